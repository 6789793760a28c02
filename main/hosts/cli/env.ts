// `trefoil env`: an environment's status and health.
import type { Environment } from '@common/features/environments'
import type { Package } from '@common/julia/project-files'
import { readEnvironment } from '@main/features/environments'
import { nearestProject } from '@main/julia/project/project'
import { currentLayout } from '@main/julia/setup/layout'
import { exitCodeFor, headless, print } from '../backend/headless'
import type { ReportCall } from './arguments'

const inManifest = ({ source }: Package): boolean => source !== 'unresolved'

function jsonReport({
  exists,
  projectFile,
  hasManifest,
  manifestFile,
  manifestFormat,
  madeBy,
  workspaceRoot,
  julia,
  packages,
  problems,
}: Environment): string {
  const report = {
    project: exists ? projectFile : null,
    manifest: hasManifest ? manifestFile : null,
    manifestFormat,
    manifestJulia: madeBy,
    workspace: workspaceRoot,
    julia,
    packages: packages
      .filter(inManifest)
      .map(({ name, uuid, version, direct, source, pinned, compat, installed, folder }) => ({
        name,
        uuid,
        version,
        direct,
        source,
        pinned,
        compat,
        installed,
        folder,
      })),
    problems: problems.map(({ code, severity, message, file, line }) => ({
      code,
      severity,
      message,
      file: file ?? null,
      line: line ?? null,
    })),
  }
  return JSON.stringify(report, null, 2)
}

function textReport({
  exists,
  projectFile,
  hasManifest,
  manifestFile,
  julia,
  packages,
  problems,
}: Environment): string {
  const direct = packages.filter((each) => each.direct)
  const width = Math.max(0, ...direct.map(({ name }) => name.length))
  const describe = ({ name, version, source, pinned, path, url }: Package): string =>
    `  ${name.padEnd(width)}  ${[version, source !== 'registry' && (path ?? url ?? source), pinned && 'pinned'].filter(Boolean).join('  ')}`
  const lines = [
    `Project   ${exists ? projectFile : 'none'}`,
    `Manifest  ${hasManifest ? manifestFile : 'none'}`,
    `Julia     ${julia ?? 'not found; give --julia-version'}`,
    '',
    `${direct.length} direct and ${packages.length - direct.length} indirect dependencies`,
    ...direct.map(describe),
    '',
    ...(problems.length
      ? problems.map(({ severity, message, code }) => `${severity}: ${message} [${code}]`)
      : ['No problems found.']),
    ...(problems.some(({ severity }) => severity !== 'info')
      ? []
      : ['Only the files were checked: no package was loaded.']),
  ]
  // Names come from the files, and must not steer the terminal.
  return lines.map((line) => line.replace(/\p{Cc}/gu, '\ufffd')).join('\n')
}

export function reportEnvironment({ folder, json, juliaVersion }: ReportCall, resources: string): Promise<number> {
  return headless(resources, async (app) => {
    const project = (await nearestProject(folder)) ?? folder
    const environment = await readEnvironment(project, await currentLayout(app, project, juliaVersion))
    await print((json ? jsonReport : textReport)(environment))
    return exitCodeFor(environment.problems)
  })
}
