import { INITIAL_STATE, lexLine, sameState, type LexerState, type TokenKind } from '@common/julia/syntax/lexer'
import { monaco } from '../monaco'

class State implements monaco.languages.IState {
  constructor(readonly lexer: LexerState) {}

  clone(): State {
    return this
  }

  equals(other: State): boolean {
    return sameState(this.lexer, other.lexer)
  }
}

/** Monaco ignores brackets in tokens whose names hold the word "string". */
const SCOPES: Partial<Record<TokenKind, string>> = {
  docstring: 'docstring.string',
  character: 'character.string',
  escape: 'escape.string',
}

export function registerJulia(): void {
  monaco.languages.register({ id: 'julia', aliases: ['Julia', 'jl', 'jldoctest'] })
  monaco.languages.setTokensProvider('julia', {
    getInitialState: () => new State(INITIAL_STATE),
    tokenize(line, before: State) {
      const { tokens, state } = lexLine(line, before.lexer)
      return {
        endState: new State(state),
        tokens: tokens.map(({ kind, start }) => ({ startIndex: start, scopes: SCOPES[kind] ?? kind })),
      }
    },
  })
  const brackets: [string, string][] = [
    ['(', ')'],
    ['[', ']'],
    ['{', '}'],
  ]
  const quotes = ['"', '`'].map((quote) => ({ open: quote, close: quote, notIn: ['string', 'comment'] }))
  const pairs = [...brackets.map(([open, close]) => ({ open, close })), ...quotes]
  monaco.languages.setLanguageConfiguration('julia', {
    comments: { lineComment: '#', blockComment: ['#=', '=#'] },
    brackets,
    colorizedBracketPairs: [],
    autoClosingPairs: [...pairs, { open: '"""', close: '"""', notIn: ['comment'] }],
    surroundingPairs: pairs,
    wordPattern: /\d+\.\d+\w*|@?[^\s`~!@#$%^&*()\-=+[\]{}\\|;:'",.<>/?]+!?/g,
  })
}
