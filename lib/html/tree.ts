import type { Span, Tag } from './page.js'

/** An element that has a start tag in the source. */
export interface Element {
  tag: Tag
  parent: Element | undefined
  /** Whether an element with no start tag, such as a `<b>` that was opened again, stands between the two. */
  isWrapped: boolean
  children: Element[]
  closing: Span | undefined
  /** Where its end tag ends, or else where whatever ends it starts. */
  end: number
  /** Whether it is SVG or MathML. */
  foreign: boolean
  /** The form that was open when the parser met it. In `<table><form><tr>` that form is no ancestor. */
  form: Element | undefined
}

export interface Tree {
  roots: Element[]
  /** All of them, in source order. A parent always starts before its children. */
  elements: Element[]
}

/** An element with no content, which is not yet among its parent's children. */
export function createElement (tag: Tag, parent?: Element): Element {
  const { end } = tag
  return { tag, parent, isWrapped: false, children: [], closing: undefined, end, foreign: false, form: undefined }
}

export function appendChild (parent: Element, tag: Tag): Element {
  const child = createElement(tag, parent)
  parent.children.push(child)
  return child
}

/** Ends an element at a tag, which may be its own end tag. */
export function endElement (element: Element, at: Span & { name: string, isEndTag: boolean }): void {
  const isOwn = at.isEndTag && at.name === element.tag.name
  element.closing = isOwn ? { start: at.start, end: at.end } : undefined
  element.end = isOwn ? at.end : at.start
}

/** Some elements and all that they hold, in the order of the tree. */
export function flatten (elements: Element[]): Element[] {
  const all = []
  // No recursion, since a page can be nested deeper than the call stack.
  const pending = elements.toReversed()
  for (let element = pending.pop(); element !== undefined; element = pending.pop()) {
    all.push(element)
    for (const child of element.children.toReversed()) pending.push(child)
  }
  return all
}

/** How many of some items, which are in source order, start before a place. */
export function countBefore<T> (items: T[], at: number, startOf: (item: T) => number): number {
  let low = 0
  let high = items.length
  while (low < high) {
    const middle = (low + high) >> 1
    const item = items[middle]
    if (item !== undefined && startOf(item) < at) low = middle + 1
    else high = middle
  }
  return low
}

/** The index of the first element that starts at or after a place. */
export function indexAt ({ elements }: Tree, at: number): number {
  return countBefore(elements, at, element => element.tag.start)
}

const LEADING = /^\s*(?:<!--[^]*?-->\s*){0,20}/
const TABLE_PART = /^<(?:t[rdh]|tbody|thead|tfoot)[\t\n\f\r />]/i

/** Whether it is a fragment of a table. That is read inside a `<table>`, or the parser would drop its cells. */
export function startsInTable (html: string): boolean {
  return TABLE_PART.test(html.replace(LEADING, ''))
}
