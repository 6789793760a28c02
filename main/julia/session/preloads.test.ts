// What Trefoil loads of its own accord never stands in for the version that a project asks for.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { JULIA_MINOR, since } from '../../../e2e/support/julia-version'
import { liveJulia } from '../../../e2e/support/live-julia'
import { uuidOf, writeAll } from '../../../e2e/support/registry'

const SLOW = { timeout: 240_000 }
const SHARED = `environments/v${JULIA_MINOR}`
const UUIDS = { Revise: '295af30f-e4ad-537b-8983-00126c2a3abe', Profile: '9abbd945-dff8-562f-b5e8-e1ebf5ef1b79' }
const NEEDS = { Revise: 'Tracking', Tracking: 'Ordered', Fitting: 'Ordered' }

/** Each package has this release, and leaves a file as it loads. */
function environment(folder: string, release: number, ...names: string[]) {
  const uuid = (name: string) => UUIDS[name] ?? uuidOf(name)
  const listing = (listed: string[]) => `[deps]\n${listed.map((name) => `${name} = "${uuid(name)}"\n`).join('')}`
  const files = { [`${folder}/Project.toml`]: listing(names), [`${folder}/Manifest.toml`]: '' }
  for (const name of names) {
    const needs = NEEDS[name] ? [NEEDS[name]] : []
    files[`${folder}/Manifest.toml`] +=
      `[[${name}]]\n${needs.map((other) => `deps = ["${other}"]\n`)}uuid = "${uuid(name)}"\npath = "own/${name}"\n`
    files[`${folder}/own/${name}/Project.toml`] = `name = "${name}"\nuuid = "${uuid(name)}"\n${listing(needs)}`
    files[`${folder}/own/${name}/src/${name}.jl`] = `module ${name}
      ${needs.map((other) => `import ${other}`)}
      const RELEASE = ${release}
      __init__() = touch(joinpath(homedir(), "${name}-${release}"))
      end`
  }
  return files
}

async function started(files: Record<string, string>) {
  const julia = await liveJulia()
  writeAll(julia.folder, {
    ...environment(SHARED, 2, 'Revise', 'Tracking', 'Ordered', 'Unrelated'),
    'config/startup.jl': `has_revise() = any(id -> id.name == "Revise", keys(Base.loaded_modules))
      atreplinit(_ -> global early = has_revise())`,
    ...files,
  })
  await julia.call('repl', 'start', { id: julia.id })
  // A question is answered at the prompt, and is no command.
  await julia.ask('modules')
  return {
    ...julia,
    value: async (code: string) => (await julia.run(code)).text,
    hasLoaded: (name: string) => existsSync(join(julia.folder, name)),
  }
}

test('where the project agrees, Revise loads ahead of start-up hooks', SLOW, async () => {
  const julia = await started(environment('.', 1, 'Unrelated'))
  expect(await julia.value('(early, @isdefined(Revise), LOAD_PATH[1], haskey(ENV, "TREFOIL_REVISE"))')).toBe(
    '(true, false, "@", false)',
  )
  expect(await julia.value('import Unrelated; Unrelated.RELEASE')).toBe('1')
})

test.each([
  [['Ordered'], '(2, 1, 1)'],
  [['Revise', 'Tracking', 'Ordered'], '(1, 1, 1)'],
])('with the project’s own %s, Revise waits for a command, and loads as `using` would', SLOW, async (own, releases) => {
  const julia = await started(environment('.', 1, ...own))
  expect(['Ordered-1', 'Ordered-2', 'Revise-1', 'Revise-2'].filter(julia.hasLoaded)).toEqual([])
  expect(await julia.value('(early, has_revise())')).toBe('(false, true)')
  expect(
    await julia.value('import Revise, Ordered; (Revise.RELEASE, Revise.Tracking.Ordered.RELEASE, Ordered.RELEASE)'),
  ).toBe(releases)
})

test('Revise that cannot load for want of a package says so once, and loads when that has come', SLOW, async () => {
  const project = environment('.', 1, 'Ordered')
  const julia = await started({ ...project, './Manifest.toml': project['./Manifest.toml'].replace('own/', 'gone/') })
  await julia.call('repl', 'write', { id: julia.id, data: 'println("typed ", has_revise())\r' })
  await vi.waitFor(() => expect(julia.output()).toContain('typed false'), 120_000)
  expect(await julia.value('has_revise()')).toBe('false')
  expect(julia.output().match(/could not load Revise/g)).toHaveLength(1)
  writeAll(julia.folder, project)
  expect(await julia.value('has_revise()')).toBe('true')
})

const ACTIVATE = 'Base.ACTIVE_PROJECT[] = abspath("other")'

test.each(['block', 'file'])('a project that a %s activates later gets its own version', SLOW, async (scope) => {
  const julia = await started(environment('other', 1, 'Ordered', 'Fitting'))
  const code = `# activate\n${ACTIVATE}\nimport Fitting, Ordered\n(early, Fitting.Ordered.RELEASE, Ordered.RELEASE)`
  const request = { ticket: '', code, path: null, title: 'a', line: 1, module: 'Main', scope }
  expect(await julia.call('repl', 'run', { id: julia.id, request })).toMatchObject({ text: '(true, 1, 1)' })
})

test('so does one that an included script activates', SLOW, async () => {
  const script = `# activate\n${ACTIVATE}\nimport Ordered\nprintln("release ", Ordered.RELEASE, " on line ", @__LINE__)`
  const julia = await started({ ...environment('other', 1, 'Ordered'), 'script.jl': script, 'plain.jl': '6 * 7' })
  await julia.call('repl', 'write', { id: julia.id, data: 'include("script.jl");\r' })
  await vi.waitFor(() => expect(julia.output()).toMatch(/release \d on line \d/), 120_000)
  expect(julia.output()).toContain('release 1 on line 4')
  expect(await julia.value('include("plain.jl")')).toBe('42')
  expect(await julia.run('include("gone.jl")')).toMatchObject({
    kind: 'error',
    message: expect.stringContaining('gone.jl'),
  })
})

test('a package that is in use stays, and the user is told; one that was set aside comes back', SLOW, async () => {
  const julia = await started(environment('other', 1, 'Ordered'))
  await julia.run(`before = Base.ACTIVE_PROJECT[]; ${ACTIVATE}`)
  await julia.run('Base.ACTIVE_PROJECT[] = before')
  expect(await julia.value('import Revise, Ordered; Revise.Tracking.Ordered === Ordered')).toBe('true')
  expect(julia.output()).not.toContain('Restart Julia')
  await julia.run(ACTIVATE)
  await vi.waitFor(() => expect(julia.output()).toContain('another version of Ordered than'), 30_000)
})

test.runIf(since('1.11'))('profiling leaves the project its own copy of a standard library', SLOW, async () => {
  const julia = await started(environment('.', 1, 'Profile'))
  expect((await julia.run('1 + 1', 'profile')).report.tool).toBe('profile')
  expect(await julia.value('import Profile; Profile.RELEASE')).toBe('1')
  expect((await julia.run('1 + 1', 'profile')).report.tool).toBe('profile')
})
