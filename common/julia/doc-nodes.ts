// Julia's own reading of Markdown, as bridge/src/views/markdown.jl hands it over.
import * as z from 'zod/mini'
import type { Name } from './locations'

export type DocNode =
  | string
  | { tag: 'group' | 'span' | 'paragraph' | 'heading' | 'quote' | 'bold' | 'italic'; children: DocNode[] }
  | { tag: 'link'; children: DocNode[]; url: string }
  | ({ tag: 'ref'; children: DocNode[] } & Name)
  | { tag: 'admonition'; children: DocNode[]; category: string; title: string }
  | { tag: 'footnote'; children: DocNode[]; id: string }
  | { tag: 'code'; text: string; language: string }
  | { tag: 'maths'; text: string }
  | { tag: 'list'; start: number | null; items: DocNode[][] }
  | { tag: 'table'; align: string[]; rows: DocNode[][][] }
  | { tag: 'rule' | 'break' }

const text = z.string()

export const docNodes: z.ZodMiniType<DocNode[]> = z.lazy(() => {
  const children = docNodes
  const element = z.discriminatedUnion('tag', [
    z.object({ tag: z.enum(['group', 'span', 'paragraph', 'heading', 'quote', 'bold', 'italic']), children }),
    z.object({ tag: z.literal('link'), children, url: text }),
    z.object({ tag: z.literal('ref'), children, module: text, name: text }),
    z.object({ tag: z.literal('admonition'), children, category: text, title: text }),
    z.object({ tag: z.literal('footnote'), children, id: text }),
    z.object({ tag: z.literal('code'), text, language: text }),
    z.object({ tag: z.literal('maths'), text }),
    z.object({ tag: z.literal('list'), start: z.nullable(z.number()), items: z.array(children) }),
    z.object({ tag: z.literal('table'), align: z.array(text), rows: z.array(z.array(children)) }),
    z.object({ tag: z.enum(['rule', 'break']) }),
  ])
  return z.array(z.union([text, element]))
})
