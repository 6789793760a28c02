import { parentPort, workerData } from 'node:worker_threads'
import { packedNames } from './entries'

void packedNames(workerData as string).then((packed) => parentPort?.postMessage(packed))
