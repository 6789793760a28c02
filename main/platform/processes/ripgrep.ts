import { startProgram, type Limits, type PipedProcess } from './program'

interface Search {
  folder: string
  args: string[]
  /** Absolute paths to search in place of the folder. Those that are found are then absolute too. */
  among?: string[]
  limit: number
  timeoutMs: number
}

export async function startRipgrep(folder: string, args: string[], limits: Limits): Promise<PipedProcess> {
  const { rgPath } = await import('@vscode/ripgrep')
  // A program cannot be started from inside the packaged app's archive.
  const program = rgPath.replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked')
  const common = ['--no-config', '--hidden', '--no-require-git', '--no-messages']
  // Last, since a later glob overrides an earlier one.
  return startProgram({ program, args: [...common, ...args, '--glob=!.git'], cwd: folder, env: process.env }, limits)
}

/** The paths that ripgrep lists, relative to `folder`, up to a limit of count and time. */
export async function ripgrepPaths({
  folder,
  args,
  among,
  limit,
  timeoutMs,
}: Search): Promise<{ paths: string[]; truncated: boolean }> {
  const child = await startRipgrep(folder, ['--null', ...args, ...(among ?? ['.'])], { timeoutMs })
  child.stdin.end()
  child.stderr.resume()
  const paths: string[] = []
  let partial = ''
  child.stdout.setEncoding('utf8').on('data', (chunk: string) => {
    const parts = (partial + chunk).split('\0')
    partial = parts.pop() ?? ''
    for (const path of parts) paths.push(among ? path : path.slice('./'.length))
    if (paths.length > limit) child.kill()
  })
  await new Promise((resolve, reject) => child.on('close', resolve).on('error', reject))
  return { paths: paths.slice(0, limit), truncated: child.killed }
}
