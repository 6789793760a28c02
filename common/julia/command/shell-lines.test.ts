import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { shellLine } from './shell-lines'

test('the line for bash passes any text through unchanged', () => {
  const words = [
    ...fc.sample(fc.string({ unit: 'grapheme' }), 100),
    "it's",
    '$(exit 1)',
    '`a`',
    'a\nb',
    '~',
    '*',
    '',
  ].filter((word) => !word.includes('\0'))
  const args = [
    '-e',
    'console.log(JSON.stringify([process.env.SET, process.env.GONE, process.argv.slice(1)]))',
    '--',
    ...words,
  ]
  const line = shellLine({ program: process.execPath, args, variables: { SET: "a 'b' $c", GONE: null } }, 'bash')
  expect(
    JSON.parse(execFileSync('bash', ['-c', line], { env: { ...process.env, GONE: 'here' }, encoding: 'utf8' })),
  ).toEqual(["a 'b' $c", null, words])
})

test('the lines for fish and PowerShell', () => {
  const command = { program: 'C:\\My Julia\\julia', args: ["--project=it's"], variables: { A: '$x', B: null } }
  expect(shellLine(command, 'fish')).toBe(String.raw`env -u B 'A=$x' 'C:\\My Julia\\julia' '--project=it\'s'`)
  expect(shellLine(command, 'powershell')).toBe(
    "${env:A} = '$x'; ${env:B} = $null; & 'C:\\My Julia\\julia' '--project=it''s'",
  )
})
