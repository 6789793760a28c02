// Health against plain Julia: environments are damaged in many ways, and `using` says which still load.
import { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { dirname, join } from 'node:path'
import fc from 'fast-check'
import { stringify } from 'smol-toml'
import { expect, test } from 'vitest'
import { minorOf } from '@common/julia/versions'
import { shareOf } from '@main/julia/setup/layout'
import { runJulia } from '../../../../e2e/support/julia'
import { depotPath, since } from '../../../../e2e/support/julia-version'
import { addEmptyRegistry, uuidOf, writeAll } from '../../../../e2e/support/registry'
import { scratch } from '../../../../e2e/support/scratch'
import { readEnvironment } from './read'
import { slugOf } from './slug'

const SHA = 'ea8e919c-243c-51af-8825-aaa63cd721ce'
const HASH = 'a'.repeat(40)
/** The project's own package needs Dev, which is developed, and Reg, which is installed. Both need Leaf. */
const NEEDS = { Own: ['Dev', 'Reg'], Dev: ['Leaf'], Reg: ['Leaf'], Leaf: [] }
type Role = keyof typeof NEEDS
type Entry = Record<string, unknown>

/** Each has names of its own, so that one Julia can load them all. */
class World {
  readonly files: Record<string, string> = {}
  readonly entries: Record<string, Entry[] | Entry> = {}
  /** Done once the files are written. */
  readonly later: (() => void)[] = []

  constructor(
    readonly root: string,
    readonly id: number,
  ) {
    for (const role of Object.keys(NEEDS) as Role[]) {
      const name = this.name(role)
      const deps = NEEDS[role].map((each) => `${this.name(each)} = "${this.uuid(each)}"\n`).join('')
      const needs = NEEDS[role].map((each) => this.name(each))
      this.files[this.project(role)] =
        `name = "${name}"\nuuid = "${this.uuid(role)}"\nversion = "1.0.0"\n[compat]\njulia = "1"\n${role === 'Own' ? `${this.name('Reg')} = "1"\n` : ''}[deps]\n${deps}SHA = "${SHA}"\n`
      this.files[this.source(role)] =
        `module ${name}\nusing ${[...needs, 'SHA'].join(', ')}\ninclude("part.jl")\n# more\nend\n`
      this.files[this.part(role)] = 'f() = 1\n'
      const source = role === 'Dev' ? { path: `../${name}` } : { 'git-tree-sha1': HASH }
      if (role !== 'Own')
        this.entries[name] = [{ deps: [...needs, 'SHA'], ...source, uuid: this.uuid(role), version: '1.0.0' }]
    }
    this.entries.SHA = [{ uuid: SHA }]
  }

  name = (role: string) => `${role}${this.id}`
  uuid = (role: string) => uuidOf(role).slice(0, -12) + String(this.id).padStart(12, '0')
  folder = (role: Role) =>
    role === 'Own' || role === 'Dev'
      ? this.name(role)
      : `depot/packages/${this.name(role)}/${slugOf(this.uuid(role), HASH)}`
  project = (role: Role) => `${this.folder(role)}/Project.toml`
  source = (role: Role) => `${this.folder(role)}/src/${this.name(role)}.jl`
  part = (role: Role) => `${this.folder(role)}/src/part.jl`
  entry = (role: Role): Entry => [this.entries[this.name(role)] ?? {}].flat()[0]
  get manifest() {
    return `${this.name('Own')}/Manifest.toml`
  }

  edit(file: string, from: string | RegExp, to: string) {
    if (file in this.files) this.files[file] = this.files[file].replace(from, to)
  }
  add = (role: Role, code: string) => this.edit(this.source(role), '# more', `${code}\n# more`)
  /** Puts something else, or nothing, in a file's or a folder's place. */
  replace(name: string, make?: (path: string) => void) {
    const path = join(this.root, name)
    this.later.push(() => {
      rmSync(path, { recursive: true, force: true })
      make?.(path)
    })
  }

  write() {
    const table = since('1.7') ? { manifest_format: '2.0', deps: this.entries } : this.entries
    writeAll(this.root, { [this.manifest]: stringify(table), ...this.files })
    for (const step of this.later) {
      try {
        step()
      } catch {
        // An earlier damage took away what this one needed.
      }
    }
  }
}

type Change = (world: World, role: Role) => unknown
const dangling = (path: string) => symlinkSync('nowhere', path)

const DAMAGES: Record<string, Change> = {
  'no folder': (w, role) => role !== 'Own' && w.replace(w.folder(role)),
  'an empty folder': (w, role) => role !== 'Own' && w.replace(w.folder(role), mkdirSync),
  'a dangling folder': (w, role) => role !== 'Own' && w.replace(w.folder(role), dangling),
  'no src': (w, role) => w.replace(dirname(w.source(role))),
  'no entry file': (w, role) => w.replace(w.source(role)),
  'a dangling entry file': (w, role) => w.replace(w.source(role), dangling),
  'a folder for an entry file': (w, role) => w.replace(w.source(role), mkdirSync),
  'an empty entry file': (w, role) => w.edit(w.source(role), /[^]*/, ''),
  'an entry file that is cut off': (w, role) => w.edit(w.source(role), /end\n$/, ''),
  'another module': (w, role) => w.edit(w.source(role), /module \w+/, `module Other${w.name(role)}`),
  'the module in a comment': (w, role) => w.edit(w.source(role), /[^]*/, '#=\n$&=#\n'),
  renamed(w, role) {
    w.edit(w.project(role), w.name(role), w.name('New'))
    w.later.push(() =>
      renameSync(join(w.root, w.source(role)), join(w.root, w.folder(role), `src/${w.name('New')}.jl`)),
    )
  },
  'another name in its project': (w, role) => role !== 'Own' && w.edit(w.project(role), w.name(role), 'Another'),
  'another UUID in its project': (w, role) => w.edit(w.project(role), w.uuid(role), w.uuid('Else')),
  'a malformed UUID in its project': (w, role) => w.edit(w.project(role), w.uuid(role), 'abc'),
  'a malformed version in its project': (w, role) => w.edit(w.project(role), '"1.0.0"', '"one"'),
  'a project that is not TOML': (w, role) => w.edit(w.project(role), /$/, 'oops\n'),
  'an inline table over two lines': (w, role) => w.edit(w.project(role), /$/, '[tool]\na = {b = 1,\n c = 2}\n'),
  'no project file': (w, role) => role !== 'Own' && w.replace(w.project(role)),
  'a dangling project file': (w, role) => w.replace(w.project(role), dangling),
  'no included file': (w, role) => w.replace(w.part(role)),
  'an undeclared import': (w, role) => w.add(role, 'import Printf: @printf'),
  'an undeclared import, late in a list': (w, role) => w.add(role, 'using SHA,\n  Printf'),
  'an undeclared import in a submodule': (w, role) => w.add(role, 'module Inner\n  using Printf\nend'),
  'an undeclared import in an included file': (w, role) =>
    /Own|Dev/.test(role) && w.edit(w.part(role), /^/, 'using Printf\n'),
  'a new dependency'(w, role) {
    w.edit(w.project(role), /$/, 'Printf = "de0858da-6303-5e67-8744-51eddeeeb8d7"\n')
    w.add(role, 'using Printf')
  },
  'no entry': (w, role) => delete w.entries[w.name(role)],
  'an entry without its dependencies': (w, role) => delete w.entry(role).deps,
  'an entry without a source': (w, role) => ['path', 'git-tree-sha1'].map((key) => delete w.entry(role)[key]),
  'an entry without a UUID': (w, role) => delete w.entry(role).uuid,
  'an entry with another UUID': (w, role) => (w.entry(role).uuid = w.uuid('Else')),
  'an entry twice': (w, role) => role !== 'Own' && (w.entries[w.name(role)] = [w.entry(role), w.entry(role)]),
  'a namesake': (w, role) =>
    role !== 'Own' && (w.entries[w.name(role)] = [w.entry(role), { ...w.entry(role), uuid: w.uuid('Twin') }]),
  'an entry in single brackets': (w, role) => role !== 'Own' && (w.entries[w.name(role)] = w.entry(role)),
  'an entry under another name'(w, role) {
    w.entries.Another = [w.entry(role)]
    delete w.entries[w.name(role)]
  },
  'a dependency by a wrong UUID': (w, role) =>
    (w.entry(role).deps = { SHA: w.uuid('Else'), [w.name('Leaf')]: w.uuid('Leaf') }),
  'another tree hash': (w, role) => (w.entry(role)['git-tree-sha1'] = 'b'.repeat(40)),
  'a malformed tree hash': (w, role) => (w.entry(role)['git-tree-sha1'] = 'abc'),
  'a path that is a number': (w, role) => (w.entry(role).path = 7),
  'no manifest': (w) => w.replace(w.manifest),
  'a dangling manifest': (w) => w.replace(w.manifest, dangling),
}

const HARMLESS: Record<string, Change> = {
  'an import in a docstring': (w, role) => w.add(role, '"""\nusing Gone\ninclude("gone.jl")\n"""\ng() = 1'),
  'an import in a comment': (w, role) => w.add(role, '#=\nusing Gone\n=#'),
  'an import under a condition': (w, role) => w.add(role, '@static if false\nusing Gone\ninclude("gone.jl")\nend'),
  'an include under a condition': (w, role) =>
    w.add(role, 'false &&\n  # no\ninclude("gone.jl")\nfalse && include("gone.jl")'),
  'an import in a quote': (w, role) => w.add(role, 'q = quote\nusing Gone\nend\nr = :(\nusing Gone\n)'),
  'a local import': (w, role) => w.add(role, `module Near\nusing ..${w.name(role)}\nend\nusing .Near, Base.Threads`),
  'an imported operator': (w, role) => w.add(role, 'import Base.==\n\nstruct Pair2{A, B} end'),
  'a docstring on the module': (w, role) => w.edit(w.source(role), /^/, '"""\nmodule Else\n"""\n'),
  'Windows line ends': (w, role) => w.edit(w.source(role), /\n/g, '\r\n'),
  'a control character in a comment': (w, role) => w.edit(w.project(role), /^/, since('1.6') ? '# \x01\n' : ''),
  'a linked source'(w, role) {
    const [path, aside] = [join(w.root, w.source(role)), join(w.root, `${w.source(role)}.real`)]
    w.later.push(() => (renameSync(path, aside), symlinkSync(aside, path)))
  },
}

/** Findings that say outright that a package does not load. Julia 1.5 gets past an undeclared import, with a warning. */
const CERTAIN = ['source-missing', 'source-invalid', ...(since('1.6') ? ['undeclared-import'] : [])].map(
  (code) => `error ${code}`,
)

const ORACLE = `
Base.CoreLogging.disable_logging(Base.CoreLogging.Warn)
for line in eachline(stdin)
    names = split(line, '\\t')
    copy!(LOAD_PATH, [popfirst!(names), "@stdlib"])
    loads = try
        foreach(name -> Core.eval(Module(), :(import $(Symbol(name)))), names)
        true
    catch
        false
    end
    println("loads: ", loads)
end`

test('an environment with no finding loads, and one that is said not to load does not', async () => {
  const roles = Object.keys(NEEDS) as Role[]
  const changes = { ...DAMAGES, ...HARMLESS }
  const singles = Object.keys(changes).flatMap((name) => roles.map((role): [string, Role][] => [[name, role]]))
  const step = fc.tuple(fc.constantFrom(...Object.keys(changes)), fc.constantFrom(...roles))
  const cases = [[], ...singles, ...fc.sample(fc.array(step, { minLength: 2, maxLength: 3 }), 100)]

  const root = scratch()
  const depot = join(root, 'depot')
  addEmptyRegistry(depot)
  const worlds = cases.map((steps, id) => {
    const world = new World(root, id)
    for (const [name, role] of steps) changes[name](world, role)
    world.write()
    return world
  })
  // The project's own package goes by whatever its project file now calls it.
  const ownName = (w: World) => /^name = "(\w+)"/m.exec(w.files[w.project('Own')])![1]
  const input = worlds.map(
    (w) => `${[join(root, w.name('Own')), w.name('Dev'), w.name('Reg'), ownName(w)].join('\t')}\n`,
  )
  const said = runJulia(ORACLE, {
    input: input.join(''),
    env: { JULIA_DEPOT_PATH: depotPath(depot) },
    flags: ['--compiled-modules=no'],
  })
  const loads = [...said.matchAll(/^loads: (\w+)/gm)].map(([, verdict]) => verdict === 'true')
  expect(loads).toHaveLength(cases.length)

  const { share, version } = (await shareOf(process.env.TREFOIL_JULIA!))!
  const layout = { version, stdlib: join(share, 'stdlib', `v${minorOf(version)}`), depots: [depot], bundled: [] }
  const wrong: string[] = []
  for (const [id, world] of worlds.entries()) {
    const { problems } = await readEnvironment(join(root, world.name('Own')), layout)
    const found = problems
      .filter(({ severity }) => severity !== 'info')
      .map(({ severity, code }) => `${severity} ${code}`)
    const isHarmless = cases[id].every(([name]) => name in HARMLESS)
    const isRight = loads[id]
      ? !found.some((each) => CERTAIN.includes(each)) && !(isHarmless && found.length > 0)
      : found.length > 0 && !isHarmless
    if (!isRight) wrong.push(`${cases[id].join('; ')}: ${loads[id] ? 'loads' : 'fails'}, with [${found.join()}]`)
  }
  expect(wrong).toEqual([])
  expect(Math.min(...[true, false].map((verdict) => loads.filter((each) => each === verdict).length))).toBeGreaterThan(
    50,
  )
}, 240_000)
