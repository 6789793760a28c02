// Opening a folder of 100,000 files, against one of 100.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { ROOT } from '../scripts/setup/shell.mjs'
import { launch, scratch } from './support.mjs'

function folderOf(name, files, perFolder) {
  const root = join(scratch, name)
  for (let index = 0; index < files - 1; index++) {
    const folder = perFolder ? join(root, `batch-${Math.floor(index / perFolder)}`) : root
    if (index % (perFolder ?? files) === 0) mkdirSync(folder, { recursive: true })
    writeFileSync(join(folder, `run-${index}.${index % 100 ? 'csv' : 'jl'}`), '')
  }
  writeFileSync(join(root, 'main.jl'), '6 * 7\n')
  return root
}

const [small, nested, flat] = [folderOf('small', 100), folderOf('nested', 100_000, 1000), folderOf('flat', 100_000)]

/** Until the file is editable and the tree is drawn. */
async function measure(root) {
  const app = await launch('folder', [ROOT, root, join(root, 'main.jl')], 6000)
  await expect(app.page.getByRole('treeitem').first()).toBeVisible()
  const drawnAt = await app.page.evaluate(
    () =>
      performance.timeOrigin +
      Math.max(...['started', 'listed'].map((mark) => performance.getEntriesByName(mark)[0].startTime)),
  )
  await app.close()
  return drawnAt - app.startedAt
}

export const targets = {
  nested: { title: 'Opening 100,000 files in 100 folders', unit: 'ms', limit: 1.2 },
  flat: { title: 'Opening 100,000 files in one folder', unit: 'ms', limit: 1.2 },
}

export async function round() {
  const baseline = await measure(small)
  return {
    baseline: { nested: baseline, flat: baseline },
    trefoil: { nested: await measure(nested), flat: await measure(flat) },
  }
}
