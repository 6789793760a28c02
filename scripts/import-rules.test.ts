import { spawnSync } from 'node:child_process'
import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../e2e/support/scratch'
import { binOf, ROOT } from './setup/shell.mjs'

/** Each file imports the one named beside it. */
function broken(imports: Record<string, string>) {
  const spelled = (path: string) => (path.includes('/') ? `@${path.replace(/\.ts$/, '')}` : path)
  const targets = Object.values(imports).filter((path) => path.includes('/'))
  const folder = scratch({
    ...Object.fromEntries(targets.map((path) => [path, 'export type A = 1\n'])),
    ...Object.fromEntries(
      Object.entries(imports).map(([from, to]) => [from, `import type { A } from '${spelled(to)}'\n`]),
    ),
  })
  for (const name of ['.dependency-cruiser.mjs', 'tsconfig.base.json'])
    copyFileSync(join(ROOT, name), join(folder, name))
  const { status, stdout } = spawnSync(process.execPath, [binOf('dependency-cruiser', 'depcruise'), '.'], {
    cwd: folder,
    encoding: 'utf8',
    env: { ...process.env, NO_COLOR: '1' },
  })
  return { passes: status === 0, rules: [...new Set(stdout.match(/(?<=error )[\w-]+(?=:)/g))] }
}

test('imports that go down, stay within a feature or use an index pass', () => {
  expect(
    broken({
      'main/hosts/cli/a.ts': 'main/features/git/index.ts',
      'main/features/git/index.ts': 'common/features/git/contract.ts',
      'main/features/testing/a.ts': 'main/features/git/index.ts',
      'main/julia/session/a.ts': 'main/platform/files/a.ts',
    }),
  ).toEqual({ passes: true, rules: [] })
})

test.each([
  ['no-import-from-above', { 'main/platform/files/a.ts': 'main/julia/session/a.ts' }],
  ['no-feature-from-below', { 'renderer/editor/a.ts': 'common/features/git/index.ts' }],
  ['no-other-side', { 'renderer/editor/a.ts': 'main/platform/files/a.ts' }],
  ['no-circle-of-folders', { 'main/julia/a/a.ts': 'main/julia/b/a.ts', 'main/julia/b/b.ts': 'main/julia/a/b.ts' }],
  [
    'no-circle-of-folders',
    {
      'main/features/a/part/a.ts': 'main/features/b/index.ts',
      'main/features/b/part/b.ts': 'main/features/a/index.ts',
    },
  ],
  ['no-circle-with-parent', { 'main/features/git/part/a.ts': 'main/features/git/a.ts' }],
  ['no-circle-with-subfolder', { 'common/julia/a.ts': 'common/julia/syntax/a.ts' }],
  ['feature-only-through-index', { 'main/features/testing/a.ts': 'main/features/git/a.ts' }],
  ['feature-only-through-index', { 'main/hosts/cli/a.ts': 'common/features/git/a.ts' }],
  ['one-way-to-run-a-program', { 'main/features/git/a.ts': 'node:child_process' }],
])('the rule %s fails %j', (rule, imports) => {
  expect(broken(imports)).toEqual({ passes: false, rules: [rule] })
})
