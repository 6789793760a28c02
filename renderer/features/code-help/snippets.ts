/** By the word that offers them. `$0` is where the cursor ends. */
export const SNIPPETS: Record<string, string> = {
  function: 'function ${1:name}($2)\n\t$0\nend',
  for: 'for ${1:item} in ${2:items}\n\t$0\nend',
  while: 'while ${1:condition}\n\t$0\nend',
  if: 'if ${1:condition}\n\t$0\nend',
  try: 'try\n\t$0\ncatch ${1:problem}\n\t${2:rethrow()}\nend',
  let: 'let $1\n\t$0\nend',
  begin: 'begin\n\t$0\nend',
  struct: 'struct ${1:Name}\n\t$0\nend',
  'mutable struct': 'mutable struct ${1:Name}\n\t$0\nend',
  module: 'module ${1:Name}\n\n$0\n\nend',
  macro: 'macro ${1:name}($2)\n\t$0\nend',
  testset: '@testset "${1:name}" begin\n\t@test $0\nend',
}
