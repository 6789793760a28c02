// Runs the `git` program.
import { devNull } from 'node:os'
import { TrefoilError } from '@common/platform/errors'
import { MAX_FILE_BYTES } from '@common/platform/limits'
import { findOnPath } from './executables'
import { userEnvironment } from './login-shell'
import { ProgramFailure, runProgram, type ProgramCall } from './program'

const LOOK_TIMEOUT_MS = 20_000

/** Inherited from a hook or a shell, these would lead git to another repository's parts, or to other files. */
const MISLEADING = [
  ...['DIR', 'WORK_TREE', 'IMPLICIT_WORK_TREE', 'COMMON_DIR', 'INDEX_FILE', 'PREFIX', 'NAMESPACE', 'CONFIG'],
  ...['OBJECT_DIRECTORY', 'ALTERNATE_OBJECT_DIRECTORIES', 'QUARANTINE_PATH', 'GRAFT_FILE', 'SHALLOW_FILE'],
  ...['LITERAL_PATHSPECS', 'GLOB_PATHSPECS', 'NOGLOB_PATHSPECS', 'ICASE_PATHSPECS'],
]
const UNSET = Object.fromEntries(MISLEADING.map((name) => [`GIT_${name}`, undefined]))

export class GitFailure extends Error {
  constructor(
    message: string,
    readonly exitCode: number | null,
  ) {
    super(message)
  }
}

async function run(call: ProgramCall, options: { input?: string; timeoutMs?: number }): Promise<Buffer> {
  try {
    return await runProgram(call, { ...options, maxOutputBytes: MAX_FILE_BYTES })
  } catch (error) {
    if (!(error instanceof ProgramFailure)) throw error
    const { exitCode, timedOut, stdout, stderr } = error.ending
    const said = (stderr || stdout)
      .trim()
      .replace(/^(fatal|error): /, '')
      .slice(0, 2000)
    throw new GitFailure(timedOut ? 'git took too long.' : said || error.message, exitCode)
  }
}

export class Git {
  private constructor(
    private readonly program: string,
    private readonly env: NodeJS.ProcessEnv,
    readonly folder: string,
  ) {}

  static async in(folder: string): Promise<Git> {
    const env = { ...(await userEnvironment()), ...UNSET }
    const program = await findOnPath('git', env.PATH)
    if (!program) throw new TrefoilError('not-found', 'The git program was not found. Install it from git-scm.com.')
    return new Git(program, env, folder)
  }

  at(folder: string): Git {
    return new Git(this.program, this.env, folder)
  }

  /** For a terminal to start. */
  call(args: string[], env?: NodeJS.ProcessEnv): ProgramCall {
    return { program: this.program, args, cwd: this.folder, env: { ...this.env, ...env } }
  }

  /** As the user would in a terminal, but with no one to answer a question. */
  async act(args: string[], input = ''): Promise<string> {
    return (await run(this.call(args, { GIT_TERMINAL_PROMPT: '0', GIT_EDITOR: 'true' }), { input })).toString()
  }

  /** For what Trefoil does unasked: no monitor, hook, filter or fetch that the repository names can run. */
  async look(args: string[], { readsFiles = false } = {}): Promise<Buffer> {
    const settings = ['core.fsmonitor=', `core.hooksPath=${devNull}`, ...(readsFiles ? await this.filtersOff() : [])]
    const env = { GIT_OPTIONAL_LOCKS: '0', GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none', LC_ALL: 'C' }
    const call = this.call([...settings.flatMap((setting) => ['-c', setting]), ...args], env)
    return run(call, { timeoutMs: LOOK_TIMEOUT_MS })
  }

  /** The user's own too: Git LFS runs commands from the repository's configuration. */
  private async filtersOff(): Promise<string[]> {
    const keys = (await this.look(['config', '--list', '--name-only', '-z'])).toString().split('\0')
    const filters = new Set(keys.flatMap((key) => /^(filter\.[^]*)\.\w+$/.exec(key)?.[1] ?? []))
    // `-c` has no way to spell such a name.
    if ([...filters].some((filter) => /[=\ufffd]/.test(filter)))
      throw new Error('This repository has a filter that cannot be switched off, so its state is not read.')
    return [...filters].flatMap((filter) => [
      `${filter}.clean=`,
      `${filter}.smudge=`,
      `${filter}.process=`,
      `${filter}.required=false`,
    ])
  }
}
