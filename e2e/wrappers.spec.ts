// Clusters put a script in front of Julia, and people put anything in startup.jl.
import { chmodSync } from 'node:fs'
import { installRegistry, Manager } from './support/environments'
import { expect, test } from './support/fixtures'
import { JULIA } from './support/sandbox'

test('whatever a wrapper and startup.jl print, code runs, help answers, and probes and jobs work', async ({ box }) => {
  test.setTimeout(240_000)
  installRegistry(box)
  box.write({
    '../site/julia': `#!/bin/bash\necho "Loading julia for $USER"\nprintf '2\\n7\\nno line end \\377'\necho "Lmod warning" >&2\n"${JULIA}" "$@"\ncode=$?\necho "Goodbye"\nexit $code\n`,
    'test/runtests.jl': 'using Test\n@testset "sums" begin @test 1 + 1 == 2 end\n',
  })
  chmodSync(box.path('../site/julia'), 0o755)
  box.writeStartup('print("3\\nWelcome")\natexit(() -> println("See you"))\n')
  const app = await box.openReady({ 'a.jl': 'isodd(6 * 7)\n' }, { env: { TREFOIL_JULIA: box.path('../site/julia') } })
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText(['false'])
  await app.press('Mod+End')
  await app.type('\\alpha\t')
  await app.expectEditor('isodd(6 * 7)\nα')

  await app.command('Show Julia Settings')
  await expect(app.region('Julia Settings')).toContainText(box.depot)
  await app.command('Run All Tests')
  await expect(app.region('Tests').getByRole('status')).toContainText(/Passed.*1 passed/, { timeout: 90_000 })
  const manager = await Manager.open(app)
  await manager.add('Units')
  await manager.apply(['added Units 2.0.0'])
})
