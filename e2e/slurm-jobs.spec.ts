// The service for Slurm, through the window's own calls, for what its form cannot type or would be slow to.
import { chmodSync, existsSync, mkdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { ComputeNode } from '../main/julia/session/compute-node'
import { programPath, startProgram } from './support/daemons'
import { expect, test } from './support/fixtures'
import { startSlurm, startTwoClusters } from './support/slurm'
import type { Trefoil } from './support/trefoil'

test.describe.configure({ timeout: 240_000 })

const RESOURCES = {
  account: '',
  partition: '',
  time: '',
  nodes: 1,
  tasks: 1,
  cpus: 1,
  memory: '',
  gpus: '',
  options: [],
}

async function call(app: Trefoil, method: string, input?: unknown) {
  const reply = await app.page.evaluate(([name, given]) => window.trefoil.call('slurm', name, given), [method, input])
  if (reply.error) throw new Error(reply.error.message)
  return reply.value
}

async function submit(
  app: Trefoil,
  configuration: object,
  launch = 'plain',
  resources = {},
  edit = (script: string) => script,
) {
  const request = {
    configuration: { id: 'a', name: 'job', ...configuration },
    launch,
    resources: { ...RESOURCES, ...resources },
  }
  return call(app, 'submit', { request, script: edit(await call(app, 'batchScript', request)) })
}

const endings = async (app: Trefoil) =>
  (await call(app, 'jobs', { now: true })).jobs
    .toReversed()
    .map(({ state, exitCode }) => [state, exitCode].join(' ').trim())

test(
  'Distributed and MPI launches run in an odd folder, with the environment made ready',
  { tag: '@slow' },
  async ({ box }) => {
    const slurm = await startSlurm(box)
    const project = join(box.root, `a 100%j "$odd" \\one's`)
    box.write({
      [join(project, 'Project.toml')]: '[deps]\nLocal = "22222222-2222-4222-8222-222222222222"\n',
      [join(project, 'Manifest.toml')]:
        '[[Local]]\npath = "Local"\nuuid = "22222222-2222-4222-8222-222222222222"\nversion = "0.1.0"\n',
      [join(project, 'Local', 'Project.toml')]:
        'name = "Local"\nuuid = "22222222-2222-4222-8222-222222222222"\nversion = "0.1.0"\n',
      [join(project, 'Local', 'src', 'Local.jl')]: 'module Local\nrank() = ENV["SLURM_PROCID"]\nend\n',
      [join(project, 'spread.jl')]:
        'using Distributed\n@everywhere using Local\nprintln("ranks ", sort([remotecall_fetch(Local.rank, id) for id in workers()]))\n',
      [join(project, 'ranks.jl')]:
        'write("rank" * ENV["SLURM_PROCID"], join([ENV["SLURM_JOB_NAME"], ENV["NOTE"], ARGS...], "\\0"))\n',
    })
    const app = await box.launch([project], slurm)
    const spread = await submit(app, { script: 'spread.jl' }, 'distributed', { tasks: 2 })
    expect(existsSync(join(box.depot, 'compiled'))).toBe(true)
    const odd = 'a\r\nb \'c\' "d" $e `f` \\ é\t|'
    await submit(app, { script: 'ranks.jl', name: odd, args: [odd], variables: { NOTE: odd } }, 'mpi', { tasks: 2 })
    expect((await call(app, 'jobs', { now: true })).jobs[0].name).toBe(odd)
    await expect.poll(() => endings(app), { timeout: 120_000 }).toEqual(['COMPLETED 0', 'COMPLETED 0'])
    expect(await call(app, 'output', spread)).toContain('ranks ["0", "1"]')
    for (const rank of ['rank0', 'rank1']) expect(box.read(join(project, rank)).split('\0')).toEqual([odd, odd, odd])
    await expect(submit(app, { script: 'ranks.jl' }, 'plain', { partition: 'nowhere' })).rejects.toThrow(
      /invalid partition/i,
    )
  },
)

test(
  'how jobs ended is known after Slurm has forgotten them, and it is asked only while that matters',
  { tag: '@slow' },
  async ({ box }) => {
    const slurm = await startSlurm(box)
    const asked = join(box.root, 'asked')
    mkdirSync(join(box.root, 'bin'))
    box.write({
      [asked]: '',
      [join(box.root, 'bin', 'squeue')]: `#!/bin/sh\necho >> ${asked}\nexec ${programPath('squeue')} "$@"\n`,
    })
    chmodSync(join(box.root, 'bin', 'squeue'), 0o755)
    const options = { env: { ...slurm.env, PATH: `${box.root}/bin:${box.env.PATH}` } }
    let app = await box.open(
      { 'a.jl': 'touch(ARGS[1]); ARGS[1] in ("0", "7") ? exit(parse(Int, ARGS[1])) : sleep(600)\n' },
      options,
    )
    const ids = []
    for (const word of ['0', '7', 'cancelled', 'late']) ids.push(await submit(app, { script: 'a.jl', args: [word] }))
    ids.push(await submit(app, { script: 'a.jl' }, 'plain', {}, () => '#!/bin/sh\ntrue\n'))
    await expect.poll(() => ['cancelled', 'late'].every((name) => existsSync(box.path(name)))).toBe(true)
    await app.quit()
    expect(box.read(asked)).toBe('')

    slurm.run('scancel', ids[2])
    slurm.run('scontrol', 'update', `JobId=${ids[3]}`, 'EndTime=now')
    await expect.poll(() => slurm.run('squeue', '-h', '-t', 'all'), { timeout: 200_000 }).toBe('')
    app = await box.launch([], options)
    expect(await endings(app)).toEqual(['COMPLETED 0', 'FAILED 7', 'CANCELLED', 'TIMEOUT', 'ENDED'])

    const foreign = slurm.run('sbatch', '--parsable', '--wrap', 'echo from a terminal; sleep 600').trim()
    await expect.poll(() => endings(app)).toContain('RUNNING')
    await expect.poll(() => call(app, 'output', foreign)).toBe('from a terminal\n')
  },
)

const HELD = { options: ['--hold'] }
const states = async (app: Trefoil) =>
  Object.fromEntries((await call(app, 'jobs', { now: true })).jobs.map(({ id, state }) => [id, state]))

test('a job on another cluster is followed and cancelled there, and its namesake here is left', async ({ box }) => {
  const { here, other, env } = await startTwoClusters(box)
  here.run('sbatch', '--hold', '--wrap', 'true')
  const options = { env: { ...env, SLURM_CLUSTERS: 'other', SCANCEL_STATE: 'RUNNING' } }
  let app = await box.open({ 'a.jl': '' }, { env })
  const id = await submit(app, { script: 'a.jl' }, 'plain', { options: ['--hold', '--clusters=other'] })
  expect(await states(app)).toEqual({ 1: 'PENDING', '1@other': 'PENDING' })
  await call(app, 'cancel', id)
  expect([here.queued(), other.queued()]).toEqual([['1'], []])
  await app.quit()

  other.run('sbatch', '--hold', '--wrap', 'true')
  here.run('sbatch', '--hold', '--wrap', 'true')
  app = await box.launch([], options)
  expect(await states(app)).toEqual({ 1: 'PENDING', 2: 'PENDING', '1@other': 'CANCELLED', '2@other': 'PENDING' })
  await call(app, 'cancel', '2')
  expect([here.queued(), other.queued()]).toEqual([['1'], ['2']])
})

test('a number that has gone to another job is not cancelled, nor taken for the first', async ({ box }) => {
  const slurm = await startSlurm(box)
  const app = await box.open({ 'a.jl': '' }, slurm)
  const id = await submit(app, { script: 'a.jl' }, 'plain', HELD)
  slurm.run('sbatch', '--hold', '--chdir=/', '--wrap', 'true')
  expect(await states(app)).toEqual({ 1: 'PENDING', 2: 'PENDING' })
  await slurm.reset()
  for (const name of ['first', 'second']) slurm.run('sbatch', '--hold', `--job-name=${name}`, '--wrap', 'true')
  for (const each of [id, '2']) await expect(call(app, 'cancel', each)).rejects.toThrow('to another job')
  expect(slurm.queued().sort()).toEqual(['1', '2'])
  expect(await states(app)).toEqual({ 1: 'ENDED', '1 (2)': 'PENDING', 2: 'PENDING' })
  await call(app, 'cancel', '1 (2)')
  expect(slurm.queued()).toEqual(['2'])
})

test('a sweep of 1,500 runs is one job, under Slurm’s default limit on arrays', async ({ box }) => {
  const slurm = await startSlurm(box)
  const app = await box.open({ 'a.jl': 'println("got ", ARGS[1])\n' }, slurm)
  const sweep = { script: 'a.jl', parameters: [{ name: 'n', as: 'argument', values: '10:10:15000' }], parallel: 2 }
  const id = await submit(app, sweep, 'plain', HELD)
  const rows = async () => (await call(app, 'jobs', { now: true })).jobs
  expect(await rows()).toMatchObject([{ id, detail: expect.stringMatching(/^1500 pending/) }])
  slurm.run('scontrol', 'update', 'JobId=2', 'Dependency=')
  slurm.run('scontrol', 'release', '1_7,2_7')
  await expect.poll(async () => (await rows())[0].detail, { timeout: 60_000 }).toContain('2 completed')
  const folder = dirname((await rows())[0].script)
  expect(['7.log', '1007.log'].map((name) => box.read(join(folder, name)))).toEqual(['got 70\n', 'got 10070\n'])
  await call(app, 'cancel', id)
  expect(slurm.queued()).toEqual([])
})

test('a sweep that cannot be submitted whole leaves nothing in the queue', async ({ box }) => {
  const slurm = await startSlurm(box, { settings: 'MaxArraySize=11' })
  // As a site's limit on jobs would, this refuses the second array.
  const sbatch = join(box.root, 'bin', 'sbatch')
  box.write({
    [sbatch]: `#!/bin/sh\ncase "$*" in *afterany*) echo over the limit >&2; exit 1; esac\nexec ${programPath('sbatch')} "$@"\n`,
  })
  chmodSync(sbatch, 0o755)
  const app = await box.open({ 'a.jl': '' }, { env: { ...slurm.env, PATH: `${dirname(sbatch)}:${box.env.PATH}` } })
  const sweep = { script: 'a.jl', parameters: [{ name: 'n', as: 'argument', values: '1:12' }] }
  await expect(submit(app, sweep, 'plain', HELD)).rejects.toThrow('over the limit')
  const withoutOffset = (script: string) => script.replace(/^SLURM_ARRAY.*/m, '')
  await expect(submit(app, sweep, 'plain', HELD, withoutOffset)).rejects.toThrow('too many for one job array')
  expect(slurm.queued()).toEqual([])
})

test('where srun does not give up a REPL’s place, its own job is cancelled, or else only its step', async ({ box }) => {
  const slurm = await startSlurm(box)
  const before = process.env
  process.env = { ...before, ...slurm.env, TERM: 'xterm' }
  box.onDispose(() => (process.env = before))
  async function startAndRelease(inherited: object) {
    const node = new ComputeNode(RESOURCES)
    const launch = {
      program: 'true',
      args: [],
      cwd: box.root,
      env: { ...process.env, ...inherited },
      columns: 80,
      rows: 24,
    }
    const { program, args, env } = await node.wrap(launch)
    const srun = startProgram(
      box,
      program,
      args.map((word) => (word === '--pty' ? '--unbuffered' : word)),
      env,
    )
    await expect.poll(() => node.read(srun.stdout)).toBeTruthy()
    await node.release()
    await srun.exited
    return slurm.run('squeue', '-h', '-t', 'all', '-j', node.arrival!.job, '-o', '%T').trim()
  }
  expect(await startAndRelease({})).toMatch(/CANCELLED|COMPLETING/)
  slurm.run('salloc', '--no-shell', '--job-name=trefoil-repl')
  expect(await startAndRelease({ SLURM_JOB_ID: '2' })).toBe('RUNNING')
})
