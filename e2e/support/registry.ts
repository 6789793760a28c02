import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** For each version, what it needs, as a registry's ranges. Fitting and Legacy cannot agree on Units. */
const PACKAGES: Record<string, Record<string, Record<string, string>>> = {
  Units: { '1.0.0': {}, '1.1.0': {}, '2.0.0': {} },
  Fitting: { '0.9.0': { Units: '1' }, '1.0.0': { Units: '2' } },
  Legacy: { '0.3.0': { Units: '1' } },
  Revise: { '3.0.0': {} },
  Slow: { '1.0.0': {} },
}

export const uuidOf = (name: string) =>
  `${Buffer.from(name.padEnd(4, '_')).toString('hex').slice(0, 8)}-0000-4000-8000-000000000000`

export function writeAll(root: string, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), text)
  }
}

/** In a depot with no registry Pkg tries to download one, and on Julia 1.10 so does `using`. */
export const addEmptyRegistry = (depot: string) =>
  writeAll(join(depot, 'registries', 'Empty'), {
    'Registry.toml': 'name = "Empty"\nuuid = "11111111-1111-4111-8111-111111111111"\nrepo = "none"\n[packages]\n',
  })

export function git(cwd: string, ...args: string[]) {
  const env = { PATH: process.env.PATH, HOME: cwd, GIT_CONFIG_NOSYSTEM: '1' }
  return execFileSync(
    'git',
    ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', '-c', 'init.defaultBranch=master', ...args],
    { cwd, env, encoding: 'utf8' },
  ).trim()
}

export function packageFiles(name: string, version: string, needs: string[] = []) {
  return {
    'Project.toml': `name = "${name}"\nuuid = "${uuidOf(name)}"\nversion = "${version}"\n\n[deps]\n${needs.map((each) => `${each} = "${uuidOf(each)}"\n`).join('')}`,
    [`src/${name}.jl`]: `module ${name}\n${needs.map((each) => `import ${each}\n`).join('')}const RELEASE = "${version}"\nend\n`,
    'README.md': `# ${name}\n\nThe **${name}** package. <script>alert(1)</script>\n`,
    // It says that it has begun, then waits to be let go.
    ...(name === 'Slow' && {
      'deps/build.jl':
        'write(joinpath(homedir(), "building"), string(getpid()))\nwhile !isfile(joinpath(homedir(), "go")) sleep(0.1) end\n',
    }),
  }
}

/** A real registry in the folder `registry`, whose packages are git repositories under `repositories`. */
export function makeRegistry(registry: string, repositories: string, packages = PACKAGES, filesOf = packageFiles) {
  let index = `name = "Local"\nuuid = "${uuidOf('Local')}"\nrepo = ${JSON.stringify(registry)}\n\n[packages]\n`
  for (const [name, versions] of Object.entries(packages)) {
    const repository = join(repositories, name)
    const files = {
      'Package.toml': `name = "${name}"\nuuid = "${uuidOf(name)}"\nrepo = ${JSON.stringify(repository)}\n`,
      'Versions.toml': '',
      'Deps.toml': '',
      'Compat.toml': '',
    }
    mkdirSync(repository, { recursive: true })
    git(repository, 'init')
    for (const [version, needs] of Object.entries(versions)) {
      writeAll(repository, filesOf(name, version, Object.keys(needs)))
      git(repository, 'add', '.')
      git(repository, 'commit', '-m', version)
      git(repository, 'branch', `release-${version}`)
      const section = (valueOf: (needed: string) => string) =>
        `["${version}"]\n${Object.keys(needs)
          .map((needed) => `${needed} = "${valueOf(needed)}"\n`)
          .join('')}`
      files['Versions.toml'] += `["${version}"]\ngit-tree-sha1 = "${git(repository, 'rev-parse', 'HEAD^{tree}')}"\n`
      files['Deps.toml'] += section(uuidOf)
      files['Compat.toml'] += section((needed) => needs[needed])
    }
    writeAll(join(registry, name), files)
    index += `${uuidOf(name)} = { name = "${name}", path = "${name}" }\n`
  }
  writeAll(registry, { 'Registry.toml': index })
}
