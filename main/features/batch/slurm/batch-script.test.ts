import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { secondsIn } from '@common/platform/slurm'
import { modulesIn } from '@main/julia/site-modules/module-system'
import { quoted } from './batch-script'
import { gapAfter } from './queue'

test.skipIf(process.platform === 'win32')('any word reaches bash unchanged, from one line', () => {
  const unit = fc.oneof(fc.constantFrom(...'\'"$`\\ \n\r\t!*{}~#;&a1=\x01\x7f'), fc.constantFrom('é', '😀', '\u2028'))
  const words = fc.sample(fc.string({ unit }), 500)
  const line = `printf '%s\\0' ${words.map(quoted).join(' ')}`
  expect(line).not.toMatch(/[\r\n]/)
  expect(execFileSync('bash', { input: line, encoding: 'utf8' }).split('\0').slice(0, -1)).toEqual(words)
})

test('Slurm’s times are read', () => {
  expect(['0:07', '1:02:03', '2-00:00:01', 'INVALID'].map(secondsIn)).toEqual([7, 3723, 172_801, undefined])
})

test('a quiet queue is asked ever less often, down to once a minute', () => {
  let asked = 0
  for (let quiet = 0; quiet < 3_600_000; quiet += gapAfter(quiet)) asked++
  expect(asked).toBeGreaterThanOrEqual(60)
  expect(asked).toBeLessThan(72)
})

test('the terse listings of Lmod and Environment Modules give the same names', () => {
  const names = ['Julia/1.10.4-linux-x86_64', 'julia/1.11', 'gcc']
  expect(modulesIn('/apps/modules:\nJulia/\nJulia/1.10.4-linux-x86_64\njulia/\njulia/1.11\ngcc\n')).toEqual(names)
  expect(
    modulesIn('/apps/my modules:\nJulia/1.10.4-linux-x86_64(default)\njulia/1.11 <L>\n\n/more:\ngcc(@)\njulia/1.11\n'),
  ).toEqual(names)
})
