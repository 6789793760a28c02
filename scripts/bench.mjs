import { join } from 'node:path'
import { main, ROOT, runToEnd } from './setup/shell.mjs'
import { prepareTestBench } from './setup/test-bench.mjs'

main(async () =>
  runToEnd(process.execPath, [join(ROOT, 'bench', 'index.mjs'), ...process.argv.slice(2)], {
    cwd: ROOT,
    env: await prepareTestBench(),
  }),
)
