import { stat } from 'node:fs/promises'
import type { Problem } from '@common/features/environments'
import type { LaunchDescription } from '@common/features/julia-settings/contract'
import { minorOf } from '@common/julia/versions'
import { messageOf } from '@common/platform/errors'
import { readEnvironment } from '@main/features/environments'
import { shownCommand } from '@main/julia/command/julia-command'
import { expandedFrom, launchOptions, planLaunch } from '@main/julia/command/plan'
import { projectSettingsPath } from '@main/julia/command/project-settings'
import type { AppContext } from '@main/julia/setup/context'
import { fingerprintOf, userStartupFile } from '@main/julia/setup/fingerprint'
import { layoutOf } from '@main/julia/setup/layout'
import { awaitsTrust } from '@main/julia/trust/risk'
import { depotWarnings } from '../depots/warnings'

const modifiedAt = (path: string): Promise<number | undefined> =>
  stat(path).then(
    ({ mtimeMs }) => mtimeMs,
    () => undefined,
  )

/** How Julia would be started for `project` now, and what is wrong with that. */
export async function describeLaunch(
  app: AppContext,
  folder: string | null,
  project: string | undefined,
): Promise<LaunchDescription> {
  const options = await launchOptions(app, folder)
  const { user, effective, origins, project: own } = options
  const problems: Problem[] = []
  const found = (severity: Problem['severity'], code: string, message: string): unknown =>
    problems.push({ severity, code, message })

  const launch = await planLaunch(app, folder, options).catch(
    (error: unknown) => void found('error', 'no-julia', `Julia was not found. ${messageOf(error)}`),
  )
  if (own.damage) found('error', 'damaged-settings', own.damage)
  if (own.pending)
    found(
      'warning',
      'unapproved-settings',
      `The project's settings for ${Object.keys(own.pending.settings).join(', ')} are not in force until you approve them.`,
    )
  if (launch && (await awaitsTrust(app, folder, project, launch)))
    found(
      'info',
      'untrusted-folder',
      'startup.jl is left out until you trust this folder, since it could load the folder’s code.',
    )
  if (launch?.julia.source === 'TREFOIL_JULIA' && effective.julia)
    found('info', 'julia-overridden', 'TREFOIL_JULIA is set, so the Julia chosen in the settings is not used.')
  const layout = await layoutOf(app, launch ?? options)
  for (const message of await depotWarnings(layout.depots, layout)) found('warning', 'depots', message)

  const environment = project === undefined ? undefined : await readEnvironment(project, layout, { withHealth: false })
  if (environment?.madeBy && layout.version && minorOf(environment.madeBy) !== minorOf(layout.version)) {
    found(
      'warning',
      'other-julia',
      `The manifest was made by Julia ${environment.madeBy}, and this is Julia ${layout.version}.`,
    )
  }
  if (effective.sysimage) {
    const image = await modifiedAt(expandedFrom(folder, effective.sysimage))
    const manifest = environment && (await modifiedAt(environment.manifestFile))
    if (image === undefined)
      found(
        'error',
        'sysimage-missing',
        `The system image ${effective.sysimage} does not exist, so Julia cannot start.`,
      )
    else if (manifest && manifest > image)
      found(
        'warning',
        'sysimage-stale',
        'The system image is older than the manifest, so it may hold other versions of packages. Build it again.',
      )
  }
  return {
    user,
    effective,
    origins,
    problems,
    site: options.modules.site,
    project: own.written,
    pending: own.pending,
    projectFile: folder && projectSettingsPath(folder),
    julia: launch?.julia ?? null,
    command: launch ? shownCommand(launch, project ?? null) : null,
    fingerprint: launch ? await fingerprintOf(launch) : null,
    startupFile: userStartupFile(options),
  }
}
