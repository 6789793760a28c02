import { expect, test, vi } from 'vitest'
import { addressOf, remoteFolderOf } from '@common/platform/address'
import { writeAll } from '../../../e2e/support/registry'
import { scratch } from '../../../e2e/support/scratch'
import { configuredHosts } from './ssh-config'

test('hosts are listed across includes, without patterns, from files as people save them', async () => {
  const home = scratch()
  vi.stubEnv('HOME', home)
  expect(await configuredHosts()).toEqual([])
  writeAll(home, {
    '.ssh/config':
      '\ufeffInclude conf.d/*.conf ~/more\r\nHost one two # both\r\n\tHostName=login.example\r\n  User me\r\nHost "open\r\n' +
      'Host *.example !no -x\r\n  User other\r\nhost one\r\n  user later\r\nMatch all\r\n  HostName elsewhere\r\n',
    '.ssh/conf.d/a.conf': 'Host included\nInclude config\n',
    '.ssh/conf.d/b.off': 'Host hidden\n',
    more: 'Host "quoted"\n  HostName 10.0.0.1\n',
  })
  expect(await configuredHosts()).toEqual([
    { name: 'included', detail: '' },
    { name: 'quoted', detail: '10.0.0.1' },
    { name: 'one', detail: 'me@login.example' },
    { name: 'two', detail: 'me@login.example' },
  ])
  vi.unstubAllEnvs()
})

test('an address keeps any folder, and no host that ssh or a shell could misread', () => {
  for (const place of [
    { host: 'me@a.b:22', folder: '/a b/%20?#\n' },
    { host: '[::1]', folder: '/' },
    { host: 'a', folder: null },
  ])
    expect(remoteFolderOf(addressOf(place))).toEqual(place)
  for (const host of ['-oProxyCommand=x', 'a b', '$(x)', 'a;b', '-l@a', ''])
    expect(remoteFolderOf(`ssh://${host}/`)).toBeUndefined()
})
