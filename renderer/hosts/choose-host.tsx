import { Server } from 'lucide-react'
import { addressOf, isHost } from '@common/platform/address'
import { api } from '@renderer/api'
import { pick, searchAmong, type Search } from '@renderer/workbench/picker'

function searchOf(hosts: { name: string; detail: string }[]): Search<string> {
  const known = searchAmong(hosts.map(({ name, detail }) => ({ value: name, label: name, detail, icon: <Server /> })))
  return (query) => {
    const typed = query.replace(/^ssh(\s+|:\/\/)/, '')
    const isNew = isHost(typed) && !hosts.some(({ name }) => name === typed)
    return [...known(typed), ...(isNew ? [{ value: typed, label: typed, detail: 'As typed', icon: <Server /> }] : [])]
  }
}

export async function connectToHost(): Promise<void> {
  const host = await pick({
    title: 'Connect to Host',
    placeholder: 'Choose from your SSH configuration, or type user@host',
    search: api.remote.hosts().then(searchOf),
  })
  if (host) await api.desktop.openProject(addressOf({ host, folder: null }))
}
