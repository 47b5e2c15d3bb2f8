// Where the outline has no rule for a tag, parse5 reads the nearest element around it that can be read by itself.
import type { Span, Tag } from './page.js'
import { parseBetween, type Parsed } from './parse.js'
import type { Open, Stack } from './stack.js'
import { NAME_END } from './tokens.js'
import { indexAt, type Element } from './tree.js'

/** Left unclosed, these change how the rest of the page is read in a way that the probe does not show. */
const LEAVES_MARKER = new RegExp(`<(?:applet|marquee|object|template|frameset)${NAME_END}`, 'i')
const FORM_TAG = new RegExp(`</?form${NAME_END}`, 'i')

/** Parsed after the stretch. It lands in any formatting element that the stretch has left unclosed. */
const PROBE = '<wbr>'

/** Searching for an end tag costs about this much less than parsing. */
const SEARCH_COST = 1 / 50

function mayBeStretch ({ kind, isSealed }: Open): boolean {
  return isSealed && (kind.start === 'drawing' || (kind.special && !kind.endsItself))
}

/** A guess at where an element ends, from counting its namesakes. parse5 then confirms it or not. */
function likelyEnd (html: string, { name, end }: Tag): number | undefined {
  const namesakes = new RegExp(`<${name}${NAME_END}|</${name}\\s*>`, 'gi')
  namesakes.lastIndex = end
  for (let depth = 1; depth > 0;) {
    const match = namesakes.exec(html)
    if (match === null) return undefined
    depth += match[0].startsWith('</') ? -1 : 1
  }
  return namesakes.lastIndex
}

/** Whether the start tags of the elements around a stretch put parse5 into the state that the page has. */
function canStandFor (context: Open[], element: Element, source: string): boolean {
  const isInTableTemplate = context.some(({ actsAs }) => actsAs !== undefined && actsAs !== 'body')
  const isInForm = element.form !== undefined || context.some(({ kind }) => kind.start === 'form')
  return !isInTableTemplate && !LEAVES_MARKER.test(source) && !(isInForm && FORM_TAG.test(source))
}

/** The element that is the whole stretch, if parse5 ended it there and nothing in it bears on what is outside. */
function rootOf ({ tree, last, closedPrefix }: Parsed, prefix: string, { start, end }: Span): Element | undefined {
  const [root, ...others] = tree.roots
  if (closedPrefix || others.length > 0 || root?.tag.start !== start || root.closing?.end !== end) return undefined
  const isProbe = last?.node.sourceCodeLocation?.startOffset === prefix.length + end - start
  const around = last?.node.parentNode
  // An element with no place is the clone of a misnested one.
  const isOutside = around?.nodeName === '#document-fragment' ||
    (around?.sourceCodeLocation?.startOffset ?? Infinity) < prefix.length
  return isProbe && isOutside ? root : undefined
}

export class Stretches {
  /** What parse5 has been given, whether or not it could be used. */
  readonly parsed: Span[] = []
  /** In characters. Once the stretches have cost as much as the page would, it gets the page. */
  #budget: number

  constructor (private readonly stack: Stack) {
    this.#budget = stack.tokens.html.length + 2000
  }

  /** Reads past the current tag, to the end of an element around it. Gives false when none will do. */
  readAround (): boolean {
    for (const open of this.stack.entries.toReversed()) {
      if (this.#budget < 0) return false
      if (open.element !== undefined && mayBeStretch(open) && this.#read(open, open.element)) return true
    }
    return false
  }

  #read (open: Open, element: Element): boolean {
    const { stack } = this
    const { html } = stack.tokens
    const span = this.#spanOf(open, element.tag)
    const context = stack.entries.slice(0, stack.entries.indexOf(open))
    if (span === undefined || !canStandFor(context, element, html.slice(span.start, span.end))) return false

    const doctype = stack.quirky ? '' : '<!doctype html>'
    const prefix = `${doctype}<body>${context.map(({ kind }) => `<${kind.name}>`).join('')}`
    this.#budget -= prefix.length + span.end - span.start
    if (this.#budget < 0) return false
    this.parsed.push(span)
    const parsed = parseBetween(prefix, html, span, PROBE)
    const root = rootOf(parsed, prefix, span)
    if (root === undefined) return false

    stack.close(open)
    stack.formatting.length = open.formattingBefore
    stack.form = parsed.last?.form ?? element.form
    stack.tokens.end = span.end
    this.#replace(element, root, parsed.tree.elements)
    return true
  }

  #spanOf ({ kind }: Open, tag: Tag): Span | undefined {
    const { tokens } = this.stack
    const end = likelyEnd(tokens.html, tag)
    this.#budget -= ((end ?? tokens.html.length) - tag.start) * SEARCH_COST
    // A select or a drawing may have been read beyond its end. Anything else must hold the current tag.
    const reached = kind.start === 'drawing' || kind.start === 'select' ? 0 : tokens.start
    return end !== undefined && end > reached ? { start: tag.start, end } : undefined
  }

  #replace (old: Element, root: Element, elements: Element[]): void {
    const { tree } = this.stack
    const siblings = old.parent?.children ?? tree.roots
    siblings[siblings.lastIndexOf(old)] = root
    root.parent = old.parent
    root.isWrapped = old.isWrapped
    tree.elements.length = indexAt(tree, old.tag.start)
    for (const element of elements) {
      element.form ??= old.form
      tree.elements.push(element)
    }
  }
}
