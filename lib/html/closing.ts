// The end tag of a label or a slot, without the tree. Their content is nearly always so plain that nothing around
// them can matter.
import { kindOf } from './kinds.js'
import type { Span, Tag } from './page.js'
import { readSelect } from './select.js'
import { Tokens } from './tokens.js'
import { createElement } from './tree.js'

const PHRASES = new Set(['span', 'b', 'i', 'em', 'strong', 'small', 'code', 'abbr', 'sup', 'font', 'output', 'label'])
const VOIDS = new Set(['br', 'img', 'input'])
const SECTIONS = new Set(['div', 'section', 'aside'])
const BLOCKS = new Set([...SECTIONS, 'p', 'ul', 'ol'])

/** Slots can nest, so with no bound this would be quadratic. */
const MOST_TAGS = 50

function isBlock (name: string): boolean {
  return BLOCKS.has(name) || kindOf(name).start === 'heading'
}

/** Whether the parser puts the one straight into the other, closing nothing on the way. */
function mayHold (parent: string, child: string): boolean {
  if (PHRASES.has(child)) return true
  if (parent === 'ul' || parent === 'ol') return child === 'li'
  return SECTIONS.has(parent) && isBlock(child)
}

/** The end tag of an element on a page that could be skimmed, or undefined when only the tree can tell. */
export function plainClosing (html: string, tag: Tag): Span | undefined {
  const tokens = new Tokens(html, tag.start)
  tokens.next()
  if (tokens.skipRawText()) return tokens.span()
  if (!PHRASES.has(tag.name) && !isBlock(tag.name)) return undefined
  const open = [tag.name]
  for (let count = 0; count < MOST_TAGS && tokens.next(); count++) {
    const { name } = tokens
    if (tokens.isEndTag) {
      if (open.pop() !== name) return undefined
      if (open.length === 0) return tokens.span()
    } else if (mayHold(open.at(-1) ?? '', name)) {
      open.push(name)
    } else if (name === 'select') {
      readSelect(tokens, createElement(tokens.tag()))
    } else if (name === 'textarea') {
      tokens.skipRawText()
    } else if (!VOIDS.has(name)) {
      return undefined
    }
  }
  return undefined
}
