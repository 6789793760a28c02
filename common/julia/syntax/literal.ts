/** `text` as a Julia string literal that can run nothing. */
export function juliaString(text: string): string {
  const escaped = text
    .replace(/[\\"$]/g, '\\$&')
    .replace(/\p{Cc}/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)
  return `"${escaped}"`
}
