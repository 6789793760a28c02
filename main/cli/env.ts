// `trefoil env`: an environment's status and health.
import { basename, dirname } from 'node:path'
import type { Environment, Package } from '@common/environments/model'
import { PROJECT_NAME } from '../environments/locate'
import { readEnvironment } from '../environments/read'
import { Helpers } from '../julia/helpers'
import { currentLayout } from '../julia/layout'
import { nearestProject } from '../julia/project'
import type { EnvCall } from './arguments'
import { loadSettings } from './settings'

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
  ]
  // Names come from the files, and must not steer the terminal.
  return lines.map((line) => line.replace(/\p{Cc}/gu, '\ufffd')).join('\n')
}

export async function reportEnvironment({ path, json, juliaVersion }: EnvCall, resources: string): Promise<number> {
  const given = PROJECT_NAME.test(basename(path)) ? dirname(path) : path
  const folder = (await nearestProject(given)) ?? given
  const helpers = new Helpers(resources)
  const layout = await currentLayout((await loadSettings()).juliaPath, folder, helpers, juliaVersion).finally(() =>
    helpers.dispose(),
  )
  const environment = await readEnvironment(folder, layout)
  // Waits until a pipe has taken all of it, since Electron exits at once.
  await new Promise((resolve) => process.stdout.write(`${(json ? jsonReport : textReport)(environment)}\n`, resolve))
  return environment.problems.some(({ severity }) => severity === 'error') ? 1 : 0
}
