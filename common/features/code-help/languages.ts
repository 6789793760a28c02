// A server's languages as they are typed on one line: `python, fortran .f90 .f95`.
import type { Languages } from './servers'

const USUAL_ENDINGS = new Map(
  Object.entries({
    ...{
      julia: '.jl',
      python: '.py .pyi',
      r: '.r',
      c: '.c .h',
      cpp: '.cpp .cc .cxx .hpp',
      fortran: '.f90 .f95 .f03 .f',
    },
    ...{
      rust: '.rs',
      go: '.go',
      javascript: '.js .mjs .cjs',
      typescript: '.ts',
      shellscript: '.sh .bash',
      lua: '.lua',
    },
    ...{ toml: '.toml', json: '.json', yaml: '.yaml .yml', markdown: '.md', latex: '.tex', typst: '.typ', sql: '.sql' },
  }),
)

/** Throws, with advice, on what it cannot read. */
export function parseLanguages(text: string): Languages {
  const parts = text.split(',').filter((part) => part.trim())
  if (parts.length === 0) throw new Error('Name a language, such as “python”.')
  return Object.fromEntries(
    parts.map((part) => {
      const [given = '', ...endings] = part.trim().split(/\s+/)
      if (!/^\w[\w+#-]*$/.test(given))
        throw new Error(`Put the language’s name before its endings, as in “python .py”.`)
      const stray = endings.find((ending) => !/^\.[^*/\\]+$/.test(ending))
      if (stray) throw new Error(`“${stray}” is not an ending such as “.py”. Put a comma between languages.`)
      const name = given.toLowerCase()
      const usual = USUAL_ENDINGS.get(name)
      if (endings.length === 0 && !usual) throw new Error(`Add the endings of its files, as in “${name} .ext”.`)
      return [name, endings.length > 0 ? endings : (usual?.split(' ') ?? [])]
    }),
  )
}

export const formatLanguages = (languages: Languages): string =>
  Object.entries(languages)
    .map(([name, endings]) => (USUAL_ENDINGS.get(name) === endings.join(' ') ? name : [name, ...endings].join(' ')))
    .join(', ')
