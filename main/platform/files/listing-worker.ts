import { opendirSync, type Dirent } from 'node:fs'
import { parentPort, workerData } from 'node:worker_threads'
import { packedNames } from './entries'

/** Twice as quick as `readdir`, which sorts what it reads. */
function* entriesOf(path: string): Generator<Dirent> {
  const folder = opendirSync(path, { bufferSize: 1024 })
  try {
    for (let entry = folder.readSync(); entry; entry = folder.readSync()) yield entry
  } finally {
    folder.closeSync()
  }
}

const { path, limit } = workerData as { path: string; limit?: number }
void packedNames(path, limit, entriesOf(path)).then((packed) => parentPort?.postMessage(packed))
