import { expect, test } from 'vitest'
import { statementsOf } from '../../../e2e/support/code-help'
import { planRun, type Unit } from './plan'

/** `▮` is the cursor, or two of them a selection. The real Julia finds the statements. */
async function planned(unit: Unit, marked: string) {
  const text = marked.replaceAll('▮', '')
  const start = marked.indexOf('▮')
  const selection = { start, end: Math.max(start, marked.lastIndexOf('▮') - 1) }
  const { blocks, next } = planRun(unit, text, await statementsOf(text), selection)
  return {
    sent: blocks.map(({ start, end, modules }) => [...modules, text.slice(start, end)].join(' › ')),
    ahead: text.slice(next),
  }
}

test.each<[Unit, string, string, string[], string]>([
  ['block', 'is the statement around the cursor', 'if a\n  ▮b\nend\nc\n', ['if a\n  b\nend'], 'c\n'],
  ['block', 'is found from its line’s comment', 'a = 1 # wh▮y\n\n# next\nb\n', ['a = 1 # why'], 'b\n'],
  ['block', 'is none on a blank line, which is passed', 'a\n▮\nb\n', [], 'b\n'],
  ['block', 'at the end leads to the next line', '▮a\n# done\n', ['a'], '# done\n'],
  ['block', 'at the very end leads there', '▮a', ['a'], ''],
  ['block', 'comes after wide characters whole', 'a = "😀"\n▮α = "😀"\nb', ['α = "😀"'], 'b'],
  ['block', 'runs in its modules', 'module A\nmodule B\n▮x\nend\ny\nend\n', ['A › B › x'], 'y\nend\n'],
  ['block', 'is the whole module from its first line', '▮module A\nx\nend\ny', ['module A\nx\nend'], 'y'],
  ['block', 'is the selection, trimmed', 'module A\nf(▮ 1 + 2 ▮)\ny\nend', ['A › 1 + 2'], 'y\nend'],
  ['block', 'is the statement if only space is selected', 'a =▮ ▮1\nb', ['a = 1'], 'b'],
  ['call', 'is the one around the cursor', 'y = 1 + ▮f(2)\nb', ['f(2)'], 'b'],
  ['call', 'gives way to a selection', 'f(▮x▮)\nb', ['x'], 'b'],
  ['call', 'is the statement where there is none', '▮y = 1\nb', ['y = 1'], 'b'],
  ['cell', 'leads to the next cell’s first statement', 'a\n## 1\n▮b\nc\n## 2\n\nd\n', ['b\nc'], 'd\n'],
  ['cell', 'does not skip an empty cell after it', '▮a\n## 1\n## 2\nb\n', ['a'], '## 1\n## 2\nb\n'],
  ['cell', 'is the whole file if there are no marks', 'a\n▮b\n', ['a\nb'], ''],
  ['cell', 'is cut at a module’s edge', 'module A\nx\n## 1\n▮y\nend\nz\n', ['A › y', 'z'], ''],
  ['file', 'keeps its first lines, so that lines count right', '\n# a\n▮b\n\n', ['\n# a\nb'], 'b\n\n'],
  ['file', 'of only space is nothing', ' ▮\n', [], '\n'],
])('a %s %s', async (unit, _, marked, sent, ahead) => {
  expect(await planned(unit, marked)).toEqual({ sent, ahead })
})
