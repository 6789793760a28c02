import { join } from 'node:path'
import { expect, test } from 'vitest'
import { JULIA_MINOR } from '../../e2e/support/julia-version'
import { liveServices } from '../../e2e/support/live-julia'
import { writeAll } from '../../e2e/support/registry'
import { environmentWith } from '../../e2e/support/stand-ins'
import { Formatter } from './formatter'

// As the real one does, it looks above the file for its configuration, and matches `ignore` with the end of the path.
const JULIA_FORMATTER = `above(folder) = isfile(joinpath(folder, ".JuliaFormatter.toml")) ? joinpath(folder, ".JuliaFormatter.toml") : above(dirname(folder))
function format(path)
    ignored = match(r"ignore = \\[\\"(.*)\\"\\]", read(above(dirname(path)), String))[1]
    endswith(path, ignored) || write(path, replace(read(path, String), "=" => " = "))
end`

test('a file that .JuliaFormatter.toml ignores is left as it is', async () => {
  const { app, folder, home } = await liveServices()
  writeAll(home, environmentWith(`environments/v${JULIA_MINOR}`, { JuliaFormatter: JULIA_FORMATTER }))
  writeAll(folder, { '.JuliaFormatter.toml': 'ignore = ["gen/table.jl"]\n' })
  const formatter = new Formatter({ app, folder } as never)
  const formatted = async (name: string) => (await formatter.format(join(folder, name), 'x=1'))?.text
  try {
    expect([await formatted('src/table.jl'), await formatted('gen/table.jl')]).toEqual(['x = 1', 'x=1'])
  } finally {
    formatter.dispose()
  }
})
