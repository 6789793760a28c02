import { appendFile, mkdir } from 'node:fs/promises'
import { join } from 'node:path'

/** Pkg's garbage collector keeps only the packages of manifests that are in this log. */
export async function logUsage(depot: string | undefined, manifestFiles: string[]): Promise<void> {
  if (!depot || manifestFiles.length === 0) return
  await mkdir(join(depot, 'logs'), { recursive: true })
  await appendFile(
    join(depot, 'logs', 'manifest_usage.toml'),
    manifestFiles.map((file) => `[[${JSON.stringify(file)}]]\ntime = ${new Date().toISOString()}\n`).join(''),
  )
}
