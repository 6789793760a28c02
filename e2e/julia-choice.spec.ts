import { spawnSync } from 'node:child_process'
import { chmodSync, realpathSync, rmSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { installRegistry, pkg } from './support/environments'
import { expect, test } from './support/fixtures'
import { addToShared, restartAndAsk, show } from './support/julia-settings'
import { packageFiles, writeAll } from './support/registry'
import { JULIA } from './support/sandbox'

test.describe.configure({ timeout: 240_000 })

test('a juliaup override starts its channel, and channels can be chosen and managed', async ({ box }) => {
  const config = {
    Default: 'release',
    InstalledVersions: {},
    InstalledChannels: { release: { Command: JULIA, Args: ['-O0'] }, '1.99': { Command: JULIA, Args: ['-O3'] } },
    Overrides: [{ Path: realpathSync(box.project), Channel: '1.99' }],
  }
  // The real juliaup needs the network, so a script records what it is asked.
  box.write({
    '../home/.julia/juliaup/juliaup.json': JSON.stringify(config),
    '../home/.juliaup/bin/juliaup': '#!/bin/sh\necho "$@" >> "$HOME/asked"\n',
  })
  chmodSync(join(box.home, '.juliaup/bin/juliaup'), 0o755)
  const app = await box.openReady({}, { env: { TREFOIL_JULIA: undefined } })
  await expect(app.status).toContainText(`Julia ${box.julia('print(VERSION)')}`)
  await app.enter('Int(Base.JLOptions().opt_level)')
  await app.expectScreen(/\n3\n/)

  const view = await show(app, 'Versions')
  await expect(view.getByRole('listitem').filter({ hasText: 'channel 1.99' })).toContainText('the override for')
  await view.getByRole('radio', { name: 'This Project' }).click()
  await view.getByRole('listitem').filter({ hasText: 'channel release' }).getByRole('button', { name: 'Use' }).click()
  await restartAndAsk(app, 'Int(Base.JLOptions().opt_level)', /\n0\n/)
  expect(JSON.parse(box.read('.trefoil/settings.json'))).toEqual({ version: 1, launch: { julia: '+release' } })

  await app.button('Add Channel…').click()
  await app.type('lts\n')
  await expect(view).toContainText('juliaup add lts: done.')
  await app.button('Update release').click()
  await expect(view).toContainText('juliaup update release: done.')
  await app.button('Remove 1.99').click()
  await app.button('Remove').click()
  await expect.poll(() => box.read('../home/asked')).toBe('add lts\nupdate release\nremove 1.99\n')
})

test('launch options reach the REPL, and the copied line starts the same Julia', { tag: '@slow' }, async ({ box }) => {
  const app = await box.openReady()
  const view = await show(app, 'Launch')
  await view.getByRole('textbox', { name: 'Threads' }).fill('2')
  await app.press('Enter')
  await view.getByRole('radiogroup', { name: 'Optimisation level' }).getByRole('radio', { name: '1' }).click()
  await view.getByRole('textbox', { name: 'Further flags' }).fill('--depwarn=error')
  await app.press('Enter')
  await app.button('Set Variable…').click()
  await app.type(`NOTE\tit's $HOME\n`)
  const line = view.getByRole('group', { name: 'The command' })
  await expect(line).toContainText(/NOTE=.*--threads=2 --optimize=1 --depwarn=error/)
  const code = 'o = Base.JLOptions(); println(Threads.nthreads(), o.opt_level, o.depwarn, ENV["NOTE"])'
  await restartAndAsk(app, code, /\n212it's \$HOME\n/)
  expect(
    spawnSync('bash', ['-c', `${await line.textContent()} -e '${code}'`], { env: box.env, encoding: 'utf8' }).stdout,
  ).toBe("212it's $HOME\n")
})

test(
  'a system image is built through PackageCompiler, used, and flagged once the manifest is newer',
  { tag: '@slow' },
  async ({ box }) => {
    installRegistry(box)
    // PackageCompiler cannot be installed offline, so this one hands back a copy of Julia's own image.
    const source =
      'module PackageCompiler\ncreate_sysimage(names; project, sysimage_path) = (println(names); cp(unsafe_string(Base.JLOptions().image_file), sysimage_path; follow_symlinks = true))\nend\n'
    writeAll(box.path('../PackageCompiler'), {
      ...packageFiles('PackageCompiler', '2.0.0'),
      'src/PackageCompiler.jl': source,
    })
    addToShared(box, `dev ${box.path('../PackageCompiler')}`)
    pkg(box, 'add Units')
    const app = await box.openReady()
    const view = await show(app, 'Launch')
    await app.button('Build').click()
    await expect(view.getByRole('log')).toContainText('[:Units]', { timeout: 90_000 })
    await restartAndAsk(app, 'basename(dirname(unsafe_string(Base.JLOptions().image_file)))', /"sysimages"/)
    const later = new Date(Date.now() + 60_000)
    utimesSync(box.path('Manifest.toml'), later, later)
    await expect(view.getByRole('alert')).toContainText('older than the manifest')

    rmSync(JSON.parse(box.read('.trefoil/settings.json')).launch.sysimage)
    await app.button('Close').click()
    await app.button('Build').click()
    await expect(view).toContainText('Build a system image: done.', { timeout: 90_000 })
  },
)

test(
  'a Julia added by hand can be chosen, and a manifest of another version is pointed out',
  { tag: '@slow' },
  async ({ box }) => {
    box.write({
      '../lab/julia': `#!/bin/sh\nMARK=lab exec "${JULIA}" "$@"\n`,
      'Manifest.toml': 'julia_version = "1.99.0"\nmanifest_format = "2.0"\n',
    })
    chmodSync(box.path('../lab/julia'), 0o755)
    const app = await box.openReady({}, { env: { TREFOIL_JULIA: undefined, TREFOIL_FALLBACK_JULIA: JULIA } })
    const view = await show(app, 'Versions')
    await expect(view.getByRole('alert')).toContainText('The manifest was made by Julia 1.99.0')
    await app.answerFileDialogs(box.path('../lab/julia'))
    await app.button('Locate…').click()
    const added = view.getByRole('listitem').filter({ hasText: 'added by hand' })
    await added.getByRole('button', { name: 'Use' }).click()
    await expect(added).toContainText('In use')
    await restartAndAsk(app, 'ENV["MARK"]', /\n"lab"\n/)
  },
)
