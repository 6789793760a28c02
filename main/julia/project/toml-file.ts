import { readFile, stat } from 'node:fs/promises'
import { basename } from 'node:path'
import type { FileProblem } from '@common/julia/project-files'
import { hasFeatureOf } from '@common/julia/versions'
import type { TextFile } from '@common/platform/contract/files'
import { messageOf, TrefoilError } from '@common/platform/errors'
import { MAX_TOML_BYTES } from '@common/platform/limits'
import { explaining } from '@main/platform/files/fs-errors'
import { decodeText } from '@main/platform/files/text-file'
import { isTable, parseJuliaToml, TomlRefusal, type Parsed, type Table } from './julia-toml'

export { isTable, type Table }

export const tableOf = (value: unknown): Table => (isTable(value) ? value : {})

export const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined)

/** A list of names, where a single name may stand for one. */
export const textsOf = (value: unknown): string[] => [value].flat().filter((item) => typeof item === 'string')

export interface TomlFile extends Partial<TextFile> {
  /** Undefined where the file could not be understood; `problem` then says why. */
  table?: Table
  problem?: FileProblem
  newer?: Parsed['newer']
}

export function readTomlBytes(path: string): Promise<Buffer> {
  const read = async (): Promise<Buffer> => {
    const stats = await stat(path)
    if (stats.isFile() && stats.size <= MAX_TOML_BYTES) return readFile(path)
    throw new TrefoilError(
      'too-large',
      `${basename(path)} is not read: it is not a regular file of up to ${MAX_TOML_BYTES / 2 ** 20} MB.`,
    )
  }
  return explaining('read', path, read())
}

export function fileProblem(code: string, file: string, message: string, line?: number): FileProblem {
  return {
    code,
    severity: 'error',
    message,
    file,
    line,
    fix: { label: line ? `Open Line ${line}` : 'Open File', open: { path: file, line } },
  }
}

export async function parseTomlFile(path: string, bytes: Buffer): Promise<TomlFile> {
  const name = basename(path)
  let file: Omit<TextFile, 'readOnly'> | undefined
  try {
    file = await decodeText(path, bytes)
    return { ...file, ...parseJuliaToml(file.text) }
  } catch (error) {
    const marker = file?.text.search(/^(<{7}|>{7})( |$)/m) ?? -1
    if (file && marker >= 0) {
      const line = file.text.slice(0, marker).split('\n').length
      return {
        ...file,
        problem: fileProblem('merge-conflict', path, `${name} has an unresolved merge conflict on line ${line}.`, line),
      }
    }
    if (!(error instanceof TomlRefusal)) return { problem: fileProblem('unreadable', path, messageOf(error)) }
    return {
      ...file,
      problem: fileProblem(
        'toml-error',
        path,
        `${name} is not valid TOML on line ${error.line}: ${error.message}.`,
        error.line,
      ),
    }
  }
}

export function readTomlFile(path: string): Promise<TomlFile> {
  return readTomlBytes(path).then(
    (bytes) => parseTomlFile(path, bytes),
    (error: unknown) => ({ problem: fileProblem('unreadable', path, messageOf(error)) }),
  )
}

/** Julia reads TOML 1.1 from 1.14 on. */
export function newerSyntaxProblems(
  path: string,
  toml: Pick<TomlFile, 'newer'> | undefined,
  julia: string | null,
): FileProblem[] {
  if (!toml?.newer || (julia !== null && hasFeatureOf(julia, '1.14'))) return []
  const { what, line } = toml.newer
  return [fileProblem('toml-error', path, `${basename(path)} has ${what} on line ${line}, which Julia refuses.`, line)]
}

/** The first line that sets `key`, under `[table]` where there is such a header. */
export function lineOf(text: string | undefined, table: string, key: string): number | undefined {
  const lines = text?.split('\n').map((line) => line.replace(/[\s"']/g, '')) ?? []
  const header = lines.findIndex((line) => line.startsWith(`[${table}]`))
  return lines.findIndex((line, index) => index > header && line.startsWith(`${key}=`)) + 1 || undefined
}
