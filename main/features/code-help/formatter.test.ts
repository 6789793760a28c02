import { join } from 'node:path'
import { expect, test } from 'vitest'
import { JULIA_MINOR } from '../../../e2e/support/julia-version'
import { liveServices } from '../../../e2e/support/live-julia'
import { writeAll } from '../../../e2e/support/registry'
import { environmentWith } from '../../../e2e/support/stand-ins'
import { Formatter } from './formatter'

// As the real one does, it looks above the file for its configuration, and matches `ignore` with the end of the path.
const JULIA_FORMATTER = `above(folder) = isfile(joinpath(folder, ".JuliaFormatter.toml")) ? joinpath(folder, ".JuliaFormatter.toml") : above(dirname(folder))
function format(path)
    any(endswith(path, ignored[1]) for ignored in eachmatch(r"\\"(.*?)\\"", read(above(path), String))) && return
    isdir(path) && return foreach(format, readdir(path; join = true))
    endswith(path, ".jl") && write(path, replace(read(path, String), "=" => " = "))
end`

test('a file or folder that .JuliaFormatter.toml ignores is left as it is', async () => {
  const { app, folder, home } = await liveServices()
  writeAll(home, environmentWith(`environments/v${JULIA_MINOR}`, { JuliaFormatter: JULIA_FORMATTER }))
  writeAll(folder, { '.JuliaFormatter.toml': 'ignore = ["gen/table.jl", "vendor"]\n' })
  const formatter = new Formatter({ app, folder } as never)
  const formatted = async (name: string) => (await formatter.format(join(folder, name), 'x=1'))?.text
  try {
    expect([await formatted('src/table.jl'), await formatted('gen/table.jl')]).toEqual(['x = 1', 'x=1'])
    expect(await formatted('vendor/deep/a.jl')).toBe('x=1')
  } finally {
    formatter.dispose()
  }
})
