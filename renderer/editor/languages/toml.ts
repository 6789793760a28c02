import { monaco } from '../monaco'

const KEY_PART = /(?:[\w-]+|"(?:[^"\\]|\\.)*"|'[^']*')/.source
const KEY = `${KEY_PART}(?:\\s*\\.\\s*${KEY_PART})*`

const VALUES: monaco.languages.IMonarchLanguageRule[] = [
  [/#.*/, 'comment'],
  [new RegExp(`${KEY}(?=\\s*=)`), 'key'],
  [/"""/, 'string', '@multiline'],
  [/'''/, 'string', '@multilineLiteral'],
  [/"(?:[^"\\]|\\.)*"?|'[^']*'?/, 'string'],
  [/(?:true|false|[+-]?(?:inf|nan))\b/, 'constant'],
  [/[+-]?\d[\w.:+-]*/, 'number'],
  [/\[/, 'punctuation', '@array'],
  [/=/, 'operator'],
  [/[\w-]+/, ''],
]

export function registerToml(): void {
  monaco.languages.register({ id: 'toml', aliases: ['TOML'] })
  monaco.languages.setMonarchTokensProvider('toml', {
    tokenizer: {
      root: [[new RegExp(`^\\s*\\[\\[?\\s*${KEY}\\s*\\]\\]?`), 'keyword'], ...VALUES],
      // A line inside an array may look like a table's header.
      array: [[/\]/, 'punctuation', '@pop'], ...VALUES],
      multiline: [
        [/\\./, 'escape'],
        [/"{3,5}/, 'string', '@pop'],
        [/[^"\\]+|./, 'string'],
      ],
      multilineLiteral: [
        [/'{3,5}/, 'string', '@pop'],
        [/[^']+|./, 'string'],
      ],
    },
  })
  monaco.languages.setLanguageConfiguration('toml', {
    comments: { lineComment: '#' },
    brackets: [
      ['[', ']'],
      ['{', '}'],
    ],
    colorizedBracketPairs: [],
    autoClosingPairs: [
      { open: '[', close: ']' },
      { open: '{', close: '}' },
      { open: '"', close: '"', notIn: ['string', 'comment'] },
    ],
  })
}
