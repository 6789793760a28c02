// Works out paths and names that a file computes, as far as that can be done without running it.
import type { Node } from '../syntax/node'
import { calledName, declaredIn, signatureOf, unwrapped } from '../syntax/shapes'

/** These stand in a text for what is not known, for each file of a folder, and for the project's folder. */
export const [ANY, EACH_FILE, PROJECT] = ['\0', '\x01', '\x02']

/** A symbol or a number counts as its text. */
export type Value = string | Value[]

const MAX_ITEMS = 500
const MAX_LENGTH = 1000
const MAX_STEPS = 200_000
const MAX_CALL_DEPTH = 8
/** DrWatson's, which many projects also write for themselves. */
const FOLDERS = new Map(Object.entries({ projectdir: '', srcdir: '/src', scriptsdir: '/scripts', pkgdir: '' }))

export const textOf = (value: Value | undefined): string =>
  typeof value === 'string' && value.length < MAX_LENGTH ? value : ANY

export const isKnown = (text: string): boolean => !text.includes(ANY) && !text.includes(EACH_FILE)

/** Whether a text with unknown parts could be `name`. */
export function couldBe(pattern: string, name: string): boolean {
  const [first = '', ...rest] = pattern.replaceAll(EACH_FILE, ANY).split(ANY)
  const last = rest.pop()
  if (last === undefined) return name === first
  let at = name.startsWith(first) ? first.length : -1
  for (const part of rest) if (at >= 0 && (at = name.indexOf(part, at)) >= 0) at += part.length
  return at >= 0 && name.slice(at).endsWith(last)
}

function joinedPath(parts: string[]): string {
  const from = parts.findLastIndex((part) => part.startsWith('/') || part.startsWith(PROJECT))
  return parts.slice(Math.max(from, 0)).join('/')
}

export class Values {
  private readonly variables = new Map<string, Value>()
  /** The file's one-line functions. */
  private readonly functions = new Map<string, Node>()
  private steps = 0

  constructor(private readonly text: string) {}

  bind(target: Node | undefined, value: Value, variables = this.variables): void {
    if (target?.kind === 'name') variables.set(target.text, value)
    else if (target?.kind === 'tuple')
      target.args.forEach((item, at) => this.bind(item, (Array.isArray(value) && value[at]) || ANY, variables))
  }

  /** Where it may not run, the variable may keep its old value. */
  assign(assignment: Node, isCertain: boolean): void {
    const [left, right] = assignment.args as [Node, Node]
    const callee = signatureOf(left)?.callee
    if (callee) return void this.functions.set(callee.text, assignment)
    const [old, value] = [this.variables.get(left.text), this.of(right)]
    const either = Array.isArray(old) && Array.isArray(value) ? [...old, ...value].slice(0, MAX_ITEMS) : ANY
    this.bind(left, isCertain || old === undefined ? value : either)
  }

  /** After `push!(list, …)`. */
  grow(list: Node | undefined, added: Value): void {
    const old = this.variables.get(list?.text ?? '')
    if (Array.isArray(old) && old.length < MAX_ITEMS) this.bind(list, old.concat(added))
  }

  /** What a loop over it takes in turn. */
  itemsOf(node: Node | undefined, variables = this.variables): Value[] {
    const value = this.of(node, variables)
    return Array.isArray(value) && value.length > 0 ? value : [ANY]
  }

  of(node: Node | undefined, variables = this.variables, depth = 0): Value {
    if (!node || ++this.steps > MAX_STEPS) return ANY
    const of = (part: Node | undefined): Value => this.of(part, variables, depth)
    const { args } = node
    const [first] = args
    switch (node.kind) {
      case 'name':
        return variables.get(node.text) ?? ANY
      case 'number':
        return node.text
      case 'quote':
        return first && unwrapped(first).kind === 'name' ? unwrapped(first).text : ANY
      case 'char':
      case 'string':
        return this.string(node, of)
      case 'parens':
      case '$':
        return of(first)
      case 'tuple':
      case 'array':
        return args.length > MAX_ITEMS ? ANY : this.list(args, of)
      case 'macrocall':
        return { '@__DIR__': '.', '@__FILE__': './file' }[calledName(node) ?? ''] ?? ANY
      case 'operation':
        return this.operation(node, of)
      case 'call':
        return this.call(calledName(node) ?? '', node, of, depth)
      default:
        return ANY
    }
  }

  private list(items: Node[], of: (node: Node | undefined) => Value): Value[] {
    return items.flatMap((item) => (item.kind === '...' ? of(item.args[0]) : [of(item)]))
  }

  private string({ start, end, args }: Node, of: (node: Node) => Value): string {
    if (end - start > MAX_LENGTH) return ANY
    const written = (from: number, to: number): string => this.text.slice(from, to).replace(/\\([\\"$])/g, '$1')
    let [text, at] = ['', start + 1]
    for (const part of args) [text, at] = [text + written(at, part.start - 1) + textOf(of(part)), part.end]
    return text + written(at, end - 1)
  }

  private operation({ text, args }: Node, of: (node: Node) => Value): Value {
    if (!args.every((part, at) => at % 2 === 0 || part.text === text) || !/^(\*|=>|:)$/.test(text)) return ANY
    const operands = args.filter((_, at) => at % 2 === 0).map(of)
    if (text !== ':') return text === '*' ? operands.map(textOf).join('') : operands
    const [from = NaN, to = NaN] = operands.map((each) => Number(textOf(each)))
    const isShort = operands.length === 2 && to - from < MAX_ITEMS
    return isShort ? Array.from({ length: to - from + 1 }, (_, at) => String(from + at)) : ANY
  }

  private call(name: string, call: Node, of: (node: Node | undefined) => Value, depth: number): Value {
    const items = call.args.slice(1)
    const given = (): Value[] =>
      this.list(
        items.filter(({ kind }) => kind !== 'parameters' && kind !== 'keyword'),
        of,
      )
    const texts = (): string[] => given().map(textOf)
    const [own, folder] = [this.functions.get(name), FOLDERS.get(name)]
    if (own && depth < MAX_CALL_DEPTH) {
      const [variables, values] = [new Map(this.variables), given()]
      signatureOf(own.args[0])?.positional.forEach((parameter, at) => {
        const { target, takesRest } = declaredIn(parameter)
        this.bind(target, takesRest ? values.slice(at) : (values[at] ?? ANY), variables)
      })
      return this.of(own.args[1], variables, depth + 1)
    }
    if (folder !== undefined) return joinedPath([PROJECT + folder, ...texts().slice(Number(name === 'pkgdir'))])
    switch (name) {
      case 'Symbol':
      case 'string':
      case 'String':
        return texts().join('')
      case 'joinpath':
      case 'normpath':
        return joinedPath(texts())
      case 'abspath':
      case 'realpath':
        // Any other path would go by the working folder.
        return ['.', '/', PROJECT].includes(texts()[0]?.[0] ?? '') ? joinedPath(texts()) : ANY
      case 'dirname':
        return `${texts()[0]}/..`
      case 'pathof':
        return `${PROJECT}/src/file`
      case 'uppercase':
      case 'lowercase':
        return texts()[0]?.[name === 'uppercase' ? 'toUpperCase' : 'toLowerCase']() ?? ANY
      case 'readdir':
        return [
          /\bjoin\s*=\s*true/.test(this.text.slice(call.start, call.end))
            ? `${texts()[0] ?? ANY}/${EACH_FILE}`
            : EACH_FILE,
        ]
      case 'filter':
      case 'sort':
      case 'collect':
        return given().at(-1) ?? ANY
      case 'Dict':
        return given().every((pair) => pair.length === 2) ? given() : ANY
      case 'enumerate':
        return [given()[0] ?? ANY].flat().map((item, at) => [String(at + 1), item])
      case 'zip': {
        const [first = ANY, ...others] = given()
        return [first]
          .flat()
          .map((item, at) => [item, ...others.map((list) => (Array.isArray(list) && list[at]) || ANY)])
      }
      default:
        return ANY
    }
  }
}
