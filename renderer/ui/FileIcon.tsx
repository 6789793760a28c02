import { File, FileCog, FileSpreadsheet, FileText, type LucideIcon } from 'lucide-react'
import type { ReactElement } from 'react'

const ICONS: Record<string, LucideIcon> = {
  toml: FileCog,
  md: FileText,
  txt: FileText,
  csv: FileSpreadsheet,
  tsv: FileSpreadsheet,
}

export function FileIcon({ name }: { name: string }): ReactElement {
  const extension = name.slice(name.lastIndexOf('.') + 1).toLowerCase()
  if (extension === 'jl') {
    return (
      <svg className="lucide" viewBox="0 0 24 24" aria-hidden>
        <circle cx="12" cy="7" r="4.6" fill="#389826" />
        <circle cx="6.2" cy="17" r="4.6" fill="#cb3c33" />
        <circle cx="17.8" cy="17" r="4.6" fill="#9558b2" />
      </svg>
    )
  }
  const Icon = Object.hasOwn(ICONS, extension) ? (ICONS[extension] ?? File) : File
  return <Icon className="muted" />
}
