import { doctorReport, doctorText } from '@main/features/julia-settings'
import { nearestProject } from '@main/julia/project/project'
import { exitCodeFor, headless, print } from '../backend/headless'
import type { ReportCall } from './arguments'

export function runDoctor({ folder, json, withJlls }: ReportCall, resources: string): Promise<number> {
  return headless(resources, async (app) => {
    const host = { context: { app, folder }, signal: new AbortController().signal, output: () => undefined }
    const report = await doctorReport(host, (await nearestProject(folder)) ?? folder, withJlls)
    report.problems.push(
      ...app.notices.take().map((message) => ({ code: 'damaged-settings', severity: 'warning' as const, message })),
    )
    await print(json ? JSON.stringify(report, null, 2) : doctorText(report))
    return exitCodeFor(report.problems)
  })
}
