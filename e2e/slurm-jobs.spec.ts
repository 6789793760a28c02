// The service for Slurm, through the window's own calls, for what its form cannot type or would be slow to.
import { chmodSync, existsSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { programPath } from './support/daemons'
import { expect, test } from './support/fixtures'
import { startSlurm } from './support/slurm'
import type { Trefoil } from './support/trefoil'

test.describe.configure({ timeout: 240_000 })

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
    resources: {
      account: '',
      partition: '',
      time: '',
      nodes: 1,
      tasks: 1,
      cpus: 1,
      memory: '',
      gpus: '',
      options: [],
      ...resources,
    },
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
