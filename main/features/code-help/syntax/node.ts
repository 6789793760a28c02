// The tree of a Julia text. It has the shape of Julia's own `Expr`, with places.

export type Kind =
  /** Also an operator as a value. A macro's has its `@` in `text`, and starts after it. */
  | 'name'
  | 'number'
  | 'char'
  /** Their arguments are what they interpolate. */
  | 'string'
  | 'command'
  /** `md"…"`: the name of its macro, such as `@md_str`, which spans the prefix. */
  | 'prefixed'
  /** Operands with the operators' names between them. `text` is the first operator. */
  | 'operation'
  /** The operator's name, then the operand. */
  | 'unary'
  /** What is called, then its arguments. `text` is `.` for a broadcast. */
  | 'call'
  /** `name = value` in a call or a tuple. */
  | 'keyword'
  /** What follows the `;` there. */
  | 'parameters'
  | '='
  /** `+=`, `.=` and the like, which `text` is. */
  | 'update'
  /** With one argument where no name is before it. */
  | '::'
  | 'where'
  | '->'
  | '.'
  | '$'
  | '...'
  | 'curly'
  | 'index'
  | 'tuple'
  | 'parens'
  /** `text` is `,` for a vector that is written with commas. */
  | 'array'
  | 'braces'
  /** The item, then iterations and conditions. */
  | 'generator'
  /** The variable and its values. `text` may be `outer`. */
  | 'iteration'
  /** `text` is `begin` or `(` where it is an expression of its own. */
  | 'block'
  /** Conditions and branches in turn, and then any `else`. `text` is `if` or `?`. */
  | 'if'
  /** The last argument of each of these is its block. */
  | 'for'
  | 'while'
  | 'let'
  | 'catch'
  | 'function'
  | 'macro'
  | 'module'
  /** `text` is `struct`, `mutable`, `abstract` or `primitive`. */
  | 'type'
  /** Its blocks, and a `catch` among them. */
  | 'try'
  /** The call, and a `->`. */
  | 'do'
  /** The macro's name, then its arguments. */
  | 'macrocall'
  | 'quote'
  | 'const'
  | 'global'
  | 'local'
  /** Also `break` and `continue`, as `text` says. */
  | 'return'
  /** `text` is `using` or `import`. It holds paths, or one `selection`. */
  | 'import'
  /** The module's path, then those after the colon. */
  | 'selection'
  /** Names. `text` is the leading dots. */
  | 'path'
  | 'as'
  /** `text` is `export` or `public`. */
  | 'export'
  /** A docstring, and what it describes. */
  | 'doc'
  /** Nothing is written where something must be. */
  | 'missing'

export interface Node {
  kind: Kind
  start: number
  end: number
  args: Node[]
  text: string
  /** A statement that is not valid Julia, or is half written. */
  isBroken?: boolean
}

export interface Span {
  start: number
  end: number
}

export interface Tree {
  root: Node
  comments: Span[]
}

export const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end

/** Calls `visit` on a node and all within it, except below those for which it returns false. */
export function visitAll(node: Node, visit: (node: Node) => boolean | void): void {
  if (visit(node) !== false) for (const part of node.args) visitAll(part, visit)
}

export function contains(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || node.args.some((part) => contains(part, test))
}

/** From `node` down to the smallest that holds the whole span. */
export function nodesAround(node: Node, { start, end }: Span): Node[] {
  const path = [node]
  for (let inner: Node | undefined = node; (inner = inner.args.find((part) => part.start <= start && end <= part.end));)
    path.push(inner)
  return path
}
