import { uuidOf } from './registry'

/**
 * The files of packages in `folder`, for a load path. No published package can be installed in a
 * test, so these have the names, and the habits in question, of real ones.
 */
export function standIns(folder: string, packages: Record<string, string>, uuids: Record<string, string> = {}) {
  const uuid = (name: string) => uuids[name] ?? STDLIBS[name] ?? uuidOf(name)
  return Object.fromEntries(
    Object.entries(packages).flatMap(([name, code]) => {
      const needs = [...code.matchAll(/^\s*(?:using|import) (\w+)/gm)].map(([, each]) => `${each} = "${uuid(each)}"\n`)
      return [
        [
          `${folder}/${name}/Project.toml`,
          `name = "${name}"\nuuid = "${uuid(name)}"\n[deps]\n${[...new Set(needs)].join('')}`,
        ],
        [`${folder}/${name}/src/${name}.jl`, `__precompile__(false)\nmodule ${name}\n${code}\nend\n`],
      ]
    }),
  )
}

const STDLIBS: Record<string, string> = {
  Test: '8dfed614-e22c-5e08-85e1-65c5234f0b40',
  Serialization: '9e88b42a-f829-5b0c-bbe9-9e923198166b',
}

/** An environment in `folder` that holds such packages, installed. */
export function environmentWith(folder: string, packages: Record<string, string>, uuids: Record<string, string> = {}) {
  const entries = Object.keys(packages).map((name) => [name, uuids[name] ?? uuidOf(name)])
  return {
    ...standIns(folder, packages, uuids),
    [`${folder}/Project.toml`]: `[deps]\n${entries.map(([name, uuid]) => `${name} = "${uuid}"\n`).join('')}`,
    [`${folder}/Manifest.toml`]: entries
      .map(([name, uuid]) => `[[${name}]]\nuuid = "${uuid}"\npath = "${name}"\n`)
      .join(''),
  }
}
