// Draws Julia's tree of a docstring as elements, so that none of its text is ever read as HTML.
import './docstrings.css'
import { createElement, Fragment, lazy, Suspense, type ReactNode } from 'react'
import type { DocNode } from '@common/julia/doc-nodes'
import { api } from '@renderer/api'
import { JuliaCode } from '@renderer/ui/JuliaCode'
import { TONE_ICONS, type Tone } from '@renderer/ui/tone'
import { attempt } from '@renderer/workbench/notifications'
import { visit } from '../navigation/trail'

const Maths = lazy(() => import('./Maths'))

const INLINE_TAGS = { span: 'span', paragraph: 'p', heading: 'h4', bold: 'strong', italic: 'em' }
const TONES: Record<string, Tone> = { warning: 'warning', danger: 'error', tip: 'good', compat: 'neutral' }
const ALIGNMENTS = { l: 'left', c: 'center', r: 'right' } as const

function CodeBlock({ text, language }: { text: string; language: string }): ReactNode {
  if (!/^(julia|jldoctest|jl\b|@example|@repl|$)/.test(language)) return text
  if (!/^julia> /m.test(text)) return <JuliaCode text={text} />
  // In a session only the input is Julia: the prompt's line and those indented under it.
  return text.split(/^julia> (.*(?:\n {7}.*)*)/m).map((part, index) => (
    <Fragment key={index}>
      {index % 2 === 1 && <b className="doc-prompt">julia&gt; </b>}
      {index % 2 === 1 ? <JuliaCode text={part} /> : part}
    </Fragment>
  ))
}

function Link({ title, go, children }: { title: string; go(): unknown; children: ReactNode }): ReactNode {
  return (
    <a
      role="link"
      className="link"
      tabIndex={0}
      title={title}
      onClick={() => attempt(go)}
      onKeyDown={({ key }) => key === 'Enter' && attempt(go)}
    >
      {children}
    </a>
  )
}

const blocks = (nodes: DocNode[]): ReactNode => nodes.map((node, index) => <Node key={index} node={node} isBlock />)
const inlines = (nodes: DocNode[]): ReactNode => nodes.map((node, index) => <Node key={index} node={node} />)

function Node({ node, isBlock = false }: { node: DocNode; isBlock?: boolean }): ReactNode {
  if (typeof node === 'string') return node
  switch (node.tag) {
    case 'group':
      return blocks(node.children)
    case 'quote':
      return <blockquote>{blocks(node.children)}</blockquote>
    case 'code':
      return isBlock ? (
        <pre>
          <CodeBlock {...node} />
        </pre>
      ) : (
        <code>{node.text}</code>
      )
    case 'maths':
      return (
        <Suspense fallback={<code>{node.text}</code>}>
          <Maths text={node.text} isBlock={isBlock} />
        </Suspense>
      )
    case 'ref':
      return (
        <Link title={`${node.module}.${node.name}`} go={() => visit({ module: node.module, name: node.name })}>
          {inlines(node.children)}
        </Link>
      )
    case 'link':
      if (!/^https?:\/\//i.test(node.url)) return inlines(node.children)
      return (
        <Link title={node.url} go={() => api.desktop.openLink(node.url)}>
          {inlines(node.children)}
        </Link>
      )
    case 'admonition': {
      const tone = Object.hasOwn(TONES, node.category) ? (TONES[node.category] as Tone) : 'info'
      const Icon = TONE_ICONS[tone]
      return (
        <div role="note" data-tone={tone}>
          <b>
            <Icon />
            {node.title}
          </b>
          {blocks(node.children)}
        </div>
      )
    }
    case 'footnote':
      if (!isBlock) return <sup>[{node.id}]</sup>
      return (
        <div className="doc-footnote">
          <sup>[{node.id}]</sup>
          <div>{blocks(node.children)}</div>
        </div>
      )
    case 'list': {
      const items = node.items.map((item, index) => <li key={index}>{blocks(item)}</li>)
      return node.start === null ? <ul>{items}</ul> : <ol start={node.start}>{items}</ol>
    }
    case 'table': {
      const rows = node.rows.map((cells, row) => (
        <tr key={row}>
          {cells.map((cell, key) =>
            createElement(
              row === 0 ? 'th' : 'td',
              { key, style: { textAlign: ALIGNMENTS[node.align[key] as 'l'] } },
              inlines(cell),
            ),
          )}
        </tr>
      ))
      return (
        <table tabIndex={0}>
          <tbody>{rows}</tbody>
        </table>
      )
    }
    case 'rule':
      return <hr />
    case 'break':
      return <br />
    default:
      return createElement(INLINE_TAGS[node.tag], null, inlines(node.children))
  }
}

export const DocNodes = ({ nodes }: { nodes: DocNode[] }): ReactNode => <div className="docstring">{blocks(nodes)}</div>
