import { collect } from './collect.js'
import type { Page, Tag } from './page.js'
import { parseTree } from './parse.js'
import { descend, indexAt, type Element } from './tree.js'

/** Reads a page or a fragment. Any text is HTML, so it never throws. */
export function readPage (html: string): Page {
  const tree = parseTree(html)
  const { forms, controls, slots, rows, title, labels } = collect(html, tree)
  const elementOf = (tag: Tag): Element => tree.elements[indexAt(tree, tag.start)] as Element
  const ranks = new Map<Tag, number>()
  descend(tree.roots, true, ({ tag }) => Boolean(ranks.set(tag, ranks.size)))
  return {
    html,
    forms,
    controls,
    slots,
    rows,
    title,
    labels: () => labels,
    closing: tag => elementOf(tag).closing,
    extent: tag => ({ start: tag.start, end: elementOf(tag).end }),
    content: tag => ({ start: tag.end, end: elementOf(tag).closing?.start ?? elementOf(tag).end }),
    parent: tag => elementOf(tag).parent?.tag,
    ancestors: tag => {
      const tags = []
      for (let above = elementOf(tag).parent; above !== undefined; above = above.parent) tags.push(above.tag)
      return tags
    },
    children: tag => elementOf(tag).children.map(child => child.tag),
    tagsIn: ({ start, end }) => tree.elements.slice(indexAt(tree, start), indexAt(tree, end)).map(({ tag }) => tag),
    inTreeOrder: some => some.toSorted((a, b) => (ranks.get(a.tag) ?? 0) - (ranks.get(b.tag) ?? 0)),
    lineOf: ({ start }) => html.slice(0, start).split(/\r\n?|\n/).length
  }
}
