// The tree of a page, from its tags alone: no attributes are read, and no text is kept.
import { kindOf } from './kinds.js'
import type { Span } from './page.js'
import { parseTree } from './parse.js'
import { endTag, HEAD_CONTENT, passText, startTag } from './rules.js'
import { Stack } from './stack.js'
import { Stretches } from './stretch.js'
import { startsInTable, type Tree } from './tree.js'
import { attempt, Unsure, type Reason } from './unsure.js'

/** A tree, and what it took. */
export interface Outline extends Tree {
  /** What parse5 was given short of the whole page. */
  stretches: Span[]
  /** Why parse5 was given the whole page, if it was. */
  parsedWhole: Reason | undefined
}

const IN_HEAD_NOSCRIPT = new Set(['basefont', 'bgsound', 'head', 'html', 'link', 'meta', 'noframes', 'style'])

/** Follows whether the head is still open, since a `<noscript>` there holds none of what is written in it. */
class Head {
  isOpen = true
  #inNoscript = false

  /** Takes note of the current tag, and gives true if nothing more is to be done with it. */
  takes (stack: Stack): boolean {
    const { tokens } = stack
    const { name } = tokens
    // A template in the head does not end it.
    if (stack.entries.length > 0) return false
    if (!tokens.isBlankBefore()) {
      this.isOpen = false
    } else if (name === 'noscript') {
      if (!tokens.isEndTag && !this.#inNoscript) stack.append()
      this.#inNoscript = !tokens.isEndTag
      return true
    } else if (tokens.isEndTag) {
      this.isOpen = name !== 'br' && (this.#inNoscript || !/^(?:head|body|html)$/.test(name))
    } else if (!IN_HEAD_NOSCRIPT.has(name)) {
      this.#inNoscript = false
      this.isOpen = HEAD_CONTENT.has(name)
    }
    return false
  }
}

function readOn (stack: Stack, head: Head): void {
  const { tokens } = stack
  while (tokens.next()) {
    if (head.isOpen && head.takes(stack)) continue
    passText(stack)
    if (tokens.isEndTag) endTag(stack, kindOf(tokens.name))
    else startTag(stack, kindOf(tokens.name))
  }
  // Text ends a group of columns even here.
  if (stack.top.kind.name === 'colgroup') passText(stack)
}

export function outline (html: string): Outline {
  const stack = new Stack(html)
  const stretches = new Stretches(stack)
  const head = new Head()
  const parseWhole = (parsedWhole: Reason): Outline => {
    return { ...parseTree(html), stretches: stretches.parsed, parsedWhole }
  }
  if (startsInTable(html)) {
    stack.push(kindOf('table'), undefined)
    head.isOpen = false
  }
  for (;;) {
    const result = attempt(() => readOn(stack, head))
    if (!(result instanceof Unsure)) break
    if (!stretches.readAround()) return parseWhole(result.reason)
  }
  if (stack.templates > 0) return parseWhole('unclosed')
  for (const { element } of stack.entries) {
    if (element !== undefined) element.end = html.length
  }
  return { ...stack.tree, stretches: stretches.parsed, parsedWhole: undefined }
}
