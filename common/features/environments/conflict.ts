// Puts the resolver's log into a few plain sentences.
import { suggestCompat } from '@common/julia/versions'
import type { Environment, Fix } from './model'

export interface Conflict {
  sentences: string[]
  remedies: Fix[]
}

const ID = String.raw`(\S+) \[[\da-f]{8}\]`
const BY_DEPENDENT = new RegExp(String.raw`^restricted by compatibility requirements with ${ID} to versions: (.*)`)
const BY_REQUIREMENT = new RegExp(
  String.raw`^restricted to versions (.*?) by (?:an explicit requirement|julia compat.*|${ID})`,
)

/** Drops what the resolver concluded from a restriction, and its brackets. */
function versionsIn(text: string): string {
  const versions = text.replace(/(, leaving only| — no versions left).*/, '').replace(/ or uninstalled$/, '')
  return versions
    .replace(/[[\]]/g, '')
    .replace(/(\d) ?- ?(?=[\d*])/g, '$1 to ')
    .replaceAll('to *', 'and later')
    .replace(/, ([^,]*)$/, ' or $1')
}

/** What keeps Pkg to the versions that are downloaded. */
export type OfflineCause = 'mode' | 'variable'

const GO_ONLINE = {
  mode: 'Switch Offline Mode off, and try again.',
  variable: 'Unset the variable JULIA_PKG_OFFLINE, and try again.',
}

/** Null where the failure is not a conflict between versions. */
export function explainConflict(
  log: string,
  { project, packages, julia }: Environment,
  offline?: OfflineCause,
): Conflict | null {
  const [, asked, wanted, entry] =
    /empty intersection between (\S+?)@(.+?) and project compatibility (.+)/.exec(log) ?? []
  const subject = asked ?? new RegExp(`Unsatisfiable requirements detected for package ${ID}`).exec(log)?.[1]
  if (!subject) return null
  const known = (name: string) => packages.find((each) => each.name === name)
  const facts: string[] = []
  const remedies = new Map<string, Fix>()
  const offer = (verb: 'update' | 'remove' | 'free', label: string, name: string): unknown =>
    remedies.set(label, { label, operation: { kind: 'packages', verb, specs: [{ name }] } })

  function offerToLoosen(name: string, version?: string): void {
    if (known(name)?.pinned) offer('free', `Unpin ${name}`, name)
    const current = project.compat[name]
    if (current === undefined) return
    const label = version ? `Allow ${name} ${suggestCompat(version)}` : `Drop the compat entry of ${name}`
    const edits = [
      { table: 'compat' as const, key: name, value: version ? `${current}, ${suggestCompat(version)}` : null },
    ]
    remedies.set(label, { label, operation: { kind: 'edit', title: label, edits } })
  }

  if (wanted) {
    facts.push(
      `You asked for ${subject} ${wanted}, but the project's compat entry allows only ${project.compat[subject] ?? entry}.`,
    )
    offerToLoosen(subject, wanted)
  }
  // Only the top level of the tree is about the package itself.
  for (const [, line = ''] of log.matchAll(/^ ?[├└]─(.*)$/gm)) {
    const [, dependent, needed = ''] = BY_DEPENDENT.exec(line) ?? []
    const [, required, requirer] = BY_REQUIREMENT.exec(line) ?? []
    if (line.startsWith('possible versions are: ')) {
      facts.push(
        `${subject} ${offline ? 'is downloaded' : 'exists'} in ${versionsIn(line.slice('possible versions are: '.length))}.`,
      )
    } else if (line.includes('has no known versions')) {
      if (offline)
        return {
          sentences: [`Pkg is offline, and no version of ${subject} is downloaded.`, GO_ONLINE[offline]],
          remedies: [],
        }
      facts.push(`No installed registry has a version of ${subject}.`)
      remedies.set('registries', { label: 'Update Registries', operation: { kind: 'update-registries' } })
    } else if (line.includes('by julia compatibility requirements')) {
      const fitting = versionsIn(/to versions: (.*)/.exec(line)?.[1] ?? required ?? '')
      facts.push(
        `On Julia ${julia ?? 'of this version'}, ${fitting === 'uninstalled' ? `no version of ${subject} works` : `${subject} works only in ${fitting}`}.`,
      )
    } else if (dependent) {
      const isIndirect = known(dependent) && !known(dependent)?.direct
      facts.push(
        versionsIn(needed) === 'uninstalled'
          ? `No version of ${subject} works with the allowed versions of ${dependent}.`
          : `${dependent}${isIndirect ? ', an indirect dependency,' : ''} needs ${subject} ${versionsIn(needed)}.`,
      )
      offerToLoosen(dependent)
      if (known(dependent)) offer('update', `Update ${dependent}`, dependent)
      if (known(dependent)?.direct) offer('remove', `Remove ${dependent}`, dependent)
    } else if (required && required !== '*') {
      const isOwn = !requirer || requirer === project.name || requirer === 'project'
      const who = !isOwn ? `${requirer} needs` : known(subject)?.pinned ? 'A pin holds' : 'This project asks for'
      facts.push(`${who} ${subject} ${who.includes('pin') ? 'at ' : ''}${versionsIn(required)}.`)
      if (isOwn) offerToLoosen(subject)
    } else if (line.includes('is fixed to version')) {
      facts.push(`${subject} is held at ${line.split(' ').at(-1)}, by a pin or by being developed.`)
      if (known(subject)) offer('free', `Free ${subject}`, subject)
    }
  }
  const advice =
    remedies.size > 0
      ? 'One of these steps may free it; then try again.'
      : 'Ask for other versions, or keep these packages in separate environments.'
  // Offline, the resolver has seen only part of what there is. A compat entry holds either way.
  const isPartial = offline && !wanted
  return {
    sentences: [
      `${isPartial ? 'Pkg is offline, and no downloaded' : 'No'} version of ${subject} suits everything that needs it.`,
      ...new Set(facts),
      isPartial ? `A version that is not downloaded may. ${GO_ONLINE[offline]}` : advice,
    ],
    remedies: [...remedies.values()],
  }
}
