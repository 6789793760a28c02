import { chmodSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { programPath } from './support/daemons'
import { expect, test } from './support/fixtures'
import { setUpModules, startSlurm } from './support/slurm'
import { startSshd } from './support/sshd'
import type { Trefoil } from './support/trefoil'

test.describe.configure({ timeout: 240_000 })

const field = (app: Trefoil, name: string) => app.region('Jobs').getByLabel(name, { exact: true })
const choice = (app: Trefoil, name: string) => app.region('Jobs').getByRole('radio', { name, exact: true })
const jobRow = (app: Trefoil, id: number) => app.region('Jobs').getByRole('row', { name: new RegExp(`^${id} `) })
const log = (app: Trefoil) => app.page.getByRole('log')
const workers = (app: Trefoil) => app.region('Jobs').getByRole('list', { name: 'Workers' }).getByRole('listitem')

test('over SSH, a module’s Julia runs a job whose odd words arrive unchanged', async ({ box }) => {
  const modules = setUpModules(box)
  const slurm = await startSlurm(box)
  const host = await startSshd(box, { env: { ...slurm.env, ...modules.env } })
  const script = `it's a "$cript".jl`
  box.write({
    'Project.toml': '',
    [script]: `write("seen", join([ARGS; ENV["SLURM_JOB_NAME"]; ENV["SITE_NOTE"]; Threads.nthreads(); DEPOT_PATH; Base.active_project()], "\\0"))
println("halfway"); flush(stdout)
while !isfile("go") sleep(0.05) end
exit(3)
`,
  })
  const app = await box.launch([`ssh://cluster${box.project}`])
  await app.command('Show Julia Settings')
  await app.tab('Modules').click()
  await app.button('Load julia/0.1').click()
  await expect(app.region('Julia Settings').getByRole('alert')).toContainText('This version was withdrawn')
  await app.button('Load julia/1.0').click()
  await expect(app.page.getByRole('list', { name: 'What the modules add' })).toContainText(modules.depot)
  await app.command('Restart Julia')
  await app.idle()
  await app.enter('ENV["SITE_NOTE"]')
  await app.expectScreen(/"from the module"/)
  await app.command('Show Environment')
  await expect(
    app
      .region('Environment')
      .getByRole('listitem')
      .filter({ has: app.page.getByLabel('Read-only') }),
  ).toHaveText([/sitewide/, /tools/])
  await app.shot('modules')

  await app.openFile(script)
  await app.command('Submit to Slurm…')
  const name = `a "name" of $HOME's`
  await field(app, 'Job name').fill(name)
  await field(app, 'Arguments').fill(`"two words" '$(touch no) "q"' "it's" "line\n#SBATCH break" "" \\`)
  await field(app, 'Partition').selectOption('short')
  await field(app, 'CPUs per task').fill('2')
  await choice(app, 'Threaded').click()
  await expect(app.region('Jobs').locator('.view-lines')).toContainText('--cpus-per-task=2')
  await app.shot('submit')
  await app.expectAccessible()
  await app.button('Submit Job').click()
  await expect(log(app)).toContainText('halfway')
  await expect(jobRow(app, 1)).toContainText('running')
  expect(box.read('seen').split('\0')).toEqual([
    ...['two words', '$(touch no) "q"', "it's", 'line\n#SBATCH break', '', '\\', name],
    ...['from the module', '2', ...box.depots(host.home), modules.depot, box.path('Project.toml')],
  ])

  await app.tab('Submit').click()
  await app.region('Jobs').locator('.view-line').first().click()
  await app.press('End')
  await app.type('\n#SBATCH --hold')
  await app.button('Submit Job').click()
  await expect(jobRow(app, 2)).toContainText(/pending.*You have held it/)
  await jobRow(app, 1).click()
  await app.shot('queue')
  await app.expectAccessible()
  await jobRow(app, 2).click()
  await app.button('Cancel Job…').click()
  await app.button('Cancel Job').click()
  await expect(jobRow(app, 2)).toContainText('cancelled')
  box.write({ go: '' })
  await expect(jobRow(app, 1)).toContainText(/failed.*Exit code 3/)
})

test('a sweep runs as a job array, fills its table, and retries what failed', { tag: '@slow' }, async ({ box }) => {
  const slurm = await startSlurm(box)
  const files = { 'run.jl': 'ARGS[1] == "b c" && !isfile("mended") && error("not yet")\nprintln("got ", ARGS[1])\n' }
  let app = await box.open(files, slurm)
  await app.command('Parameter Sweep…')
  await app.button('Add Parameter').click()
  await app.page.getByLabel('Name', { exact: true }).fill('word')
  await app.page.getByLabel('Values').fill('a, b c, $d')
  await app.button('On Slurm…').click()
  await expect(app.region('Jobs')).toContainText('A job array of 3 runs')
  await app.button('Submit Job').click()
  await expect(app.region('Run Configurations')).toContainText('Job 1')
  await app.quit()
  await expect.poll(slurm.queued, { timeout: 60_000 }).toEqual([])

  app = await box.launch([], slurm)
  const rows = app.page.getByRole('grid', { name: 'Runs' }).locator('.list-row')
  await app.tab('Sweep').click()
  await expect(rows).toHaveText([/succeeded.*got a$/, /failed.*not yet$/, /succeeded.*got \$d$/])
  box.write({ mended: '' })
  await app.button('Retry Failed').click()
  await expect(rows.nth(1)).toHaveText(/succeeded.*got b c$/)
  await rows.nth(1).click()
  await expect(log(app)).toHaveText('got b c')
  await app.shot('array')
})

test('a REPL on a compute node runs editor code, shows variables and plots, and is interrupted', async ({ box }) => {
  const slurm = await startSlurm(box)
  const app = await box.open({ 'a.jl': 'job = ENV["SLURM_JOB_NAME"]\n' }, slurm)
  slurm.run('scontrol', 'update', 'PartitionName=short', 'State=DOWN')
  await app.command('REPL on a Compute Node…')
  await app.button('Start REPL').click()
  await expect(app.status).toContainText('Waiting for a node')
  await app.enter('typed too early')
  await app.shot('node')
  await app.expectAccessible()
  slurm.run('scontrol', 'update', 'PartitionName=short', 'State=UP')
  await expect(app.status).toContainText(/on localhost.*Idle/)

  await app.openFile('a.jl')
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText(['"trefoil-repl"'])
  await expect(app.variable('job')).toContainText('trefoil-repl')
  await app.enter(`display("image/svg+xml", "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'/>")`)
  await expect(app.region('Plots').locator('img').first()).toBeVisible()
  await app.enter('println("asleep"); sleep(600)')
  await app.expectScreen(/\nasleep$/)
  await app.command('Interrupt Julia')
  await app.idle()
  await app.enter('println("spinning"); while true end')
  await app.expectScreen(/\nspinning$/)
  await app.command('Force Interrupt')
  await app.idle()
  await app.command('Stop Julia')
  await expect.poll(slurm.queued).toEqual([])
})

test(
  'workers start here, over SSH and across an allocation, in the same project',
  { tag: '@slow' },
  async ({ box }) => {
    const slurm = await startSlurm(box)
    const host = await startSshd(box, { env: { JULIA_DEPOT_PATH: join(box.root, 'other-depot') } })
    // Julia calls ssh itself, which would look for its configuration in the real home.
    box.write({
      [join(box.root, 'bin', 'ssh')]: `#!/bin/sh\nexec ${programPath('ssh')} -F ${host.ssh} "$@"\n`,
      'Project.toml': '',
    })
    chmodSync(join(box.root, 'bin', 'ssh'), 0o755)
    const app = await box.open({}, { env: { ...slurm.env, PATH: `${box.root}/bin:${box.env.PATH}` } })
    async function expectWorkers(repl: string, count: number, question: string, answer: RegExp) {
      await app.button('Start REPL').click()
      await expect(app.region('Jobs')).toContainText(`Workers of ${repl}`)
      await expect(workers(app)).toHaveText(Array(count).fill(/process \d+, 1 threadProject\.toml$/), {
        timeout: 90_000,
      })
      await app.enter(`println(join([remotecall_fetch(() -> ${question}, id) for id in workers()], " "))`)
      await app.expectScreen(answer)
      await app.shot('workers')
      await app.command('Close REPL')
    }
    await app.command('REPL with Workers…')
    await expectWorkers('Parallel 1', 2, 'myid()', /\n2 3\n/)
    await choice(app, 'Over SSH').click()
    await field(app, 'Machines').fill('1*cluster 127.0.0.1')
    await expectWorkers(
      'Parallel 1',
      1,
      '(haskey(ENV, "SSH_CONNECTION"), basename(DEPOT_PATH[1]))',
      /\n\(true, "depot"\)\n/,
    )
    await choice(app, 'A compute node').click()
    await choice(app, 'One for each task').click()
    await field(app, 'Tasks').fill('2')
    await expectWorkers('Node 1', 2, 'ENV["SLURM_PROCID"]', /\n(0 1|1 0)\n/)
    await expect.poll(slurm.queued).toEqual([])
  },
)

test('inside an allocation, stopping a REPL on a node ends its step and not the job', async ({ box }) => {
  const slurm = await startSlurm(box)
  slurm.run('salloc', '--no-shell', '--ntasks=2', '--job-name=trefoil-repl')
  const [job] = slurm.queued()
  const steps = () => slurm.run('squeue', '-h', '--steps', '-o', '%i').trim()
  const app = await box.open({}, { env: { ...slurm.env, SLURM_JOB_ID: job, SLURM_JOBID: job } })
  await app.command('REPL on a Compute Node…')
  await app.button('Start REPL').click()
  await expect(app.status).toContainText(/on localhost.*Idle/)
  expect(steps()).toBe(`${job}.0`)
  await app.command('Stop Julia')
  await expect.poll(steps).toBe('')
  await app.tab('Queue').click()
  await jobRow(app, Number(job)).click()
  await app.button('Cancel Job…').click()
  await expect(app.dialog).toContainText('Trefoil itself runs in')
  await app.button('Keep It').click()
  // Quitting waits for all that stopping set going.
  await app.quit()
  expect(slurm.run('squeue', '-h', '-o', '%i %T')).toBe(`${job} RUNNING\n`)
})

test('with no manifest, a job waits for one to be previewed and applied', async ({ box }) => {
  const slurm = await startSlurm(box)
  const project = '[deps]\nSHA = "ea8e919c-243c-51af-8825-aaa63cd721ce"\n'
  const app = await box.open({ 'a.jl': 'using SHA\nprintln("loaded")\n', 'Project.toml': project }, slurm)
  await app.openFile('a.jl')
  await app.command('Submit to Slurm…')
  await app.button('Submit Job').click()
  await expect(app.page.getByText('The job needs a manifest')).toBeVisible({ timeout: 90_000 })
  await app.shot('manifest-first')
  expect([existsSync(box.path('Manifest.toml')), slurm.queued()]).toEqual([false, []])
  await app.button('Apply').click()
  await expect(app.page.getByRole('button', { name: 'Undo' })).toBeVisible()
  await expect(jobRow(app, 1)).toContainText('completed', { timeout: 120_000 })
  await expect(log(app)).toContainText('loaded')
})

test('with no Slurm or modules, their views say so', { tag: '@slow' }, async ({ box }) => {
  box.withoutJulia = true
  const app = await box.open({}, { env: { PATH: join(box.root, 'nothing'), MODULEPATH: box.root } })
  await app.command('Show Jobs')
  await expect(app.region('Jobs')).toContainText('Slurm was not found')
  await app.shot('no-slurm')
  await app.command('Show Julia Settings')
  await app.tab('Modules').click()
  await expect(app.region('Julia Settings')).toContainText('neither Lmod nor Environment Modules')
})
