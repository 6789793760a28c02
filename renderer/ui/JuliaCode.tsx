import './julia-code.css'
import { Fragment, type ReactNode } from 'react'
import { lexLines } from '@common/julia/syntax/lexer'

/** Past this, colouring would make too many elements. */
const MAX_COLOURED_LENGTH = 20_000

/** Julia source in the editor's colours. It goes inside a `code` or `pre` element. */
export function JuliaCode({ text }: { text: string }): ReactNode {
  if (text.length > MAX_COLOURED_LENGTH) return text
  return [...lexLines(text)].map(({ line, offset, tokens }) => (
    <Fragment key={offset}>
      {offset > 0 && '\n'}
      {tokens.map(({ kind, start, end }) => (
        <span key={start} data-token={kind}>
          {line.slice(start, end)}
        </span>
      ))}
    </Fragment>
  ))
}
