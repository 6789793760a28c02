import MarkdownIt from 'markdown-it'
import { useMemo, type ReactElement } from 'react'

// Raw HTML is escaped, and links and images become plain text: the page can neither load nor visit them.
const renderer = new MarkdownIt({ html: false })
renderer.renderer.rules.image = () => ''
renderer.renderer.rules.link_open = () => '<span>'
renderer.renderer.rules.link_close = () => '</span>'

export function Markdown({ text }: { text: string }): ReactElement {
  const html = useMemo(() => ({ __html: renderer.render(text) }), [text])
  return <div className="markdown" dangerouslySetInnerHTML={html} />
}
