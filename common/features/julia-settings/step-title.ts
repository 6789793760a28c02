import { importedPackages } from '@common/julia/syntax/imports'

const MAX_LENGTH = 200
/** Lines that only say when, or how carefully, the rest runs. */
const WRAPPER = /^(atreplinit\(\) do\b.*|try|begin|let|if .*|@async (begin|try)|#.*|)$/

/** What to call a statement of startup.jl: by what it does, and not by what it is wrapped in. */
export function stepTitle(statement: string[]): string {
  const lines = statement.map((line) => line.trim())
  const [first = ''] = lines
  if (!WRAPPER.test(first)) return first.slice(0, MAX_LENGTH)
  const packages = importedPackages(lines.join('\n'))
  const activation = packages.join() === 'Pkg' ? lines.find((line) => line.includes('Pkg.activate(')) : undefined
  const title =
    activation ?? (packages.length > 0 ? `using ${packages.join(', ')}` : lines.find((line) => !WRAPPER.test(line)))
  return (title ?? first).replace(/^@eval /, '').slice(0, MAX_LENGTH)
}
