// Puts the common messages of Julia's lowering into plain words, and says what each is about.

export interface Complaint {
  text: string
  /** The code to point at: the first of these in the statement. */
  names: string[]
  /** Tells the right occurrence by the tokens on each side of it. */
  pick?: (before: string, after: string) => boolean
  /** The second occurrence is the mistake. */
  isRepeat?: boolean
  /** Removing it mends the code, and changes nothing else. */
  isNeedless?: boolean
}

const isListed = (before: string): boolean => /^[(,;{]$/.test(before)
const isAssigned = (_: string, after: string): boolean => /^(?:[^=!<>]*=(?!=)|[),]|in$|∈)/.test(after)

/** Julia prints a whole block over many lines. */
const shown = (code: string): string => (code.length > 60 || code.includes('\n') ? 'this' : code)

const about = (name: string | undefined, text: string, more?: Partial<Complaint>): Complaint => ({
  text,
  names: name ? [name] : [],
  ...more,
})

const repeated = (name: string | undefined, what: string, text = 'Give each a name of its own.'): Complaint =>
  about(name, `Two ${what} ${name ? `are named ${name}` : 'have the same name'}. ${text}`, {
    pick: isListed,
    isRepeat: true,
  })

/** Each gets its pattern's first group. Older Julias leave some names out. */
const KNOWN: [RegExp, (name: string) => Complaint][] = [
  [
    /^unsupported `const` declaration on local/,
    () =>
      about('const', 'Only a global variable can be const, and this one is local to a function, a loop or a block.', {
        isNeedless: true,
      }),
  ],
  [
    /^`global const` declaration not allowed inside function/,
    () => about('const', 'A function cannot define a constant. Move this to the top level.'),
  ],
  [
    /^break or continue outside loop/,
    () => ({
      text: 'break and continue work only in a for or while loop of the same function. To leave a function or a do block, use return.',
      names: ['break', 'continue'],
    }),
  ],
  [/^function argument names? not unique(?:: "(.+)")?/, (name) => repeated(name, 'arguments')],
  [/^function static parameter names? not unique(?:: "(.+)")?/, (name) => repeated(name, 'type parameters')],
  [/^keyword argument "(.+?)" repeated/, (name) => repeated(name, 'keyword arguments', 'Remove one.')],
  [/^field name "(.+)" repeated/, (name) => repeated(name, 'fields')],
  [/^duplicate field name: "(.+)"/, (name) => ({ ...repeated(name, 'fields'), pick: undefined, isRepeat: false })],
  [
    /^invalid assignment location "(.*(?:&&|\|\|).*)"$/s,
    (name) => about(name, 'An assignment after && or || needs brackets around it, as in a && (b = 1).'),
  ],
  [
    /^invalid assignment location "(.+)"$/s,
    (name) =>
      about(
        name,
        `Nothing can be assigned to ${shown(name)}. The left of = must be a name, a field or an element. To compare, use ==.`,
        {
          pick: /^[\w.]+$/.test(name) ? isAssigned : undefined,
        },
      ),
  ],
  [
    /^"(.+)" is not a valid function argument name/s,
    (name) =>
      about(
        name,
        `This defines a function, so ${shown(name)} would have to be the name of an argument. To compare, use ==.`,
      ),
  ],
  [
    /^"(.+)" expression not at top level/,
    (name) =>
      name === 'toplevel'
        ? about(undefined, 'This is allowed only at the top level of a file or a module.')
        : about(name, `${name} is allowed only at the top level of a file or a module. Move it there.`),
  ],
  [
    /^macro definition not allowed inside a local scope/,
    () => about('macro', 'A macro can be defined only at the top level of a file or a module. Move it there.'),
  ],
  [
    /^Global method definition/,
    () =>
      about(undefined, 'A function cannot add a method to a global function. Move this definition to the top level.'),
  ],
  [
    /^"\.\.\." expression outside call/,
    () => about('...', '... spreads a collection only inside a call, a tuple or an array, as in f(x...) or [x...].'),
  ],
  [
    /^"\$" expression outside quote/,
    () => about('$', '$ puts a value into a string or into quoted code, and means nothing elsewhere.'),
  ],
  [
    /^all-underscore identifier/,
    () =>
      about('_', 'A name of only underscores throws its value away, so it cannot be read. Use another name.', {
        pick: (before, after) => !isAssigned(before, after) || after === ')',
      }),
  ],
  [
    /^optional positional arguments must occur at end/,
    () => about(undefined, 'Arguments with a default must come after those without. For keywords, put ; before them.'),
  ],
  [
    /^invalid "\.\.\." on non-final/,
    () => about('...', 'Only the last argument can collect the rest with ..., so move it to the end.'),
  ],
  [
    /^"(.+)" inside type definition is reserved/s,
    (name) => about(name, 'A field can have a default value only if Base.@kwdef stands before its struct.'),
  ],
  [
    /^local variable name "(.+)" conflicts with an argument/,
    (name) => about(name, `${name} is an argument, so it is a local variable already.`),
  ],
  [
    /^variable "(.+)" declared both local and global/,
    (name) => about(name, `${name} is declared both local and global in one scope. It can be only one of them.`),
  ],
  [
    /^"return" not allowed inside comprehension/,
    () =>
      about('return', 'A comprehension or a generator cannot hold return. Write the value alone, or use a loop.', {
        pick: (before) => before !== '',
      }),
  ],
  [
    /^\{ \} \w+ syntax is discontinued/,
    () => about('{', 'Braces make no collection in Julia. Write [1, 2] for a vector, or use Set or Dict.'),
  ],
]

export function explainComplaint(message: string): Complaint {
  for (const [pattern, explain] of KNOWN) {
    const found = pattern.exec(message)
    if (found) return explain(found[1] ?? '')
  }
  return about(/"(.+?)"/.exec(message)?.[1], `Julia rejects this code: ${message}`)
}
