const MAX_LENGTH = 300

/** The first line of an error's message, without what it quotes and without anything that looks like a secret. */
export function scrubbed(message: string): string {
  const [first = ''] = message
    .trimStart()
    .slice(0, 10 * MAX_LENGTH)
    .split(/[\r\n]/)
  return first
    .replace(/["“`].*/, '…')
    .replace(/'(?![/\\]|[A-Z]:\\)[^']*'(?=$|[\s.,:)])/g, (quoted) => (/^'[\w$]{1,24}'$/.test(quoted) ? quoted : '…'))
    .replace(/(?<=:\/\/)[^/\s]*@/g, '…@')
    .replace(/(token|secret|password|passphrase|authorization|bearer|key)(\s*[=:]\s*|(?<=bearer) ).*/i, '$1 …')
    .replace(/[\w+=-]{32,}/g, '…')
    .replace(/\p{Cc}/gu, ' ')
    .slice(0, MAX_LENGTH)
}
