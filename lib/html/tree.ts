import type { Span, Tag } from './page.js'

/** An element that has a start tag in the source. */
export interface Element {
  tag: Tag
  parent: Element | undefined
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
  /** All of them, in source order. */
  elements: Element[]
}

/** Visits parents before their children, and hands each child what its parent's visit gave, unless that is nothing. */
export function descend<T> (roots: Element[], first: T, visit: (element: Element, given: T) => T | undefined): void {
  // No recursion, since a page can be nested deeper than the call stack.
  const pending = roots.toReversed()
  const gifts = pending.map(() => first)
  for (let element = pending.pop(); element !== undefined; element = pending.pop()) {
    const gift = visit(element, gifts.pop() ?? first)
    if (gift === undefined) continue
    for (const child of element.children.toReversed()) {
      pending.push(child)
      gifts.push(gift)
    }
  }
}

/** The index of the first element that starts at or after a place. */
export function indexAt ({ elements }: Tree, at: number): number {
  let low = 0
  let high = elements.length
  while (low < high) {
    const middle = (low + high) >> 1
    if ((elements[middle]?.tag.start ?? at) < at) low = middle + 1
    else high = middle
  }
  return low
}
