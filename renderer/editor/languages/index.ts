import 'monaco-editor/languages/definitions/markdown/register.js'
import { baseName } from '@common/platform/paths'
import { registerJulia } from './julia'
import { registerToml } from './toml'

const BY_EXTENSION: [RegExp, string][] = [
  [/\.jl$/i, 'julia'],
  [/\.toml$/i, 'toml'],
  [/\.(md|markdown|jmd|qmd)$/i, 'markdown'],
]

/** A document that has never been saved is taken for Julia. */
export function languageFor(path: string | null, text: string): string {
  if (path === null || /^#!.*\bjulia\b/.test(text.slice(0, 200))) return 'julia'
  return BY_EXTENSION.find(([pattern]) => pattern.test(baseName(path)))?.[1] ?? 'plaintext'
}

export function registerLanguages(): void {
  registerJulia()
  registerToml()
}
