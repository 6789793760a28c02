// Reads the file in which Julia's REPL keeps what was typed.
import { open, stat } from 'node:fs/promises'
import type { HistoryEntry } from '@common/features/inspecting/contract'
import { decodeBytes } from '@main/platform/files/codec'
import { detectEncoding } from '@main/platform/files/detect-encoding'
import { unlessMissing } from '@main/platform/files/fs-errors'

/** The file only grows, so just its end is read: some 30,000 commands. */
const READ_BYTES = 2 * 2 ** 20

/** An entry is `# key: value` lines, then its code with a tab before each line. */
export function parseHistory(text: string): HistoryEntry[] {
  const entries: (Omit<HistoryEntry, 'code'> & { lines: string[] })[] = []
  for (const line of text.replace(/^\ufeff/, '').split(/\r\n|\r|\n/)) {
    const [, key, value = ''] = /^# (time|mode): (.*)/.exec(line) ?? []
    if (key && (entries.at(-1)?.lines.length ?? 1) > 0) entries.push({ mode: 'julia', time: '', lines: [] })
    const entry = entries.at(-1)
    if (entry && key) entry[key as 'time' | 'mode'] = value.trim()
    else if (line.startsWith('\t')) entry?.lines.push(line.slice(1))
  }
  const newest = new Map<string, HistoryEntry>()
  for (const { lines, mode, time } of entries.reverse()) {
    const code = lines.join('\n')
    if (code.trim() && !newest.has(`${mode} ${code}`)) newest.set(`${mode} ${code}`, { code, mode, time })
  }
  return [...newest.values()]
}

export async function readHistory(path: string): Promise<HistoryEntry[]> {
  const stats = await unlessMissing(stat(path))
  // People set JULIA_HISTORY to /dev/null to keep none.
  if (!stats?.isFile()) return []
  const file = await open(path)
  try {
    const read = async (position: number, length: number): Promise<Buffer> => {
      const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position)
      return buffer.subarray(0, bytesRead)
    }
    // Julia writes UTF-8, but an editor may have saved it otherwise. Hence also the aligned start.
    const found = (await detectEncoding(await read(0, 4096)))?.encoding
    const start = Math.max(0, stats.size - READ_BYTES)
    const end = await read(start - (start % 4), Math.min(stats.size, READ_BYTES) + 4)
    return parseHistory(found?.startsWith('utf-16') ? await decodeBytes(end, found) : end.toString())
  } finally {
    await file.close()
  }
}
