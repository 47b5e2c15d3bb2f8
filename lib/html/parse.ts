// The tree as parse5 builds it: the authority, and the last resort.
import { defaultTreeAdapter as adapter, html as standard, parse, type DefaultTreeAdapterTypes as Dom } from 'parse5'
import type { Span } from './page.js'
import { RAW_TEXT, Tokens } from './tokens.js'
import { createElement, flatten, startsInTable, type Element, type Tree } from './tree.js'

/** What parse5 made of a stretch of a page. */
export interface Parsed {
  tree: Tree
  /** The last element that it created, and the form that was open then. */
  last: { node: Dom.Element, form: Element | undefined } | undefined
  /** Whether an element that the prefix opened was closed before the last one was created. */
  closedPrefix: boolean
}

/** The parser merges these with their repeats, and leaves them open at their end tags. */
const OUTERMOST = new Set(['html', 'head', 'body'])

function isForeign (node: Dom.Element): boolean {
  return node.namespaceURI !== standard.NS.HTML
}

/** A `<noscript>` in the head ends at almost anything, and parse5 does not say where. It counts as empty. */
function isHeadNoscript (node: Dom.Element): boolean {
  return node.tagName === 'noscript' && node.parentNode?.nodeName === 'head'
}

function isTemplate (node: Dom.Element): node is Dom.Template {
  return 'content' in node
}

/** `shift` takes a place in what was parsed to one in the page. */
function toElement (html: string, node: Dom.Element, start: number, shift: number): Element {
  const tokens = new Tokens(html, start)
  tokens.next()
  const element = createElement(tokens.tag())
  element.foreign = isForeign(node)
  if (isHeadNoscript(node)) return element
  const { endTag, endOffset = 0 } = node.sourceCodeLocation ?? {}
  element.closing = endTag && { start: endTag.startOffset + shift, end: endTag.endOffset + shift }
  // Where the page ends in raw text, and for a form in a table, parse5 gives an end that lies before the start.
  const isUnclosed = endTag === undefined && !element.foreign && RAW_TEXT.includes(node.tagName)
  element.end = isUnclosed ? html.length : Math.max(element.end, endOffset + shift)
  return element
}

/** Gives each element its parent and its children, and returns those that have no parent. */
function link (document: Dom.Document, elements: Map<Dom.Node, Element>): Element[] {
  const roots: Element[] = []
  // No recursion, since a page can be nested deeper than the call stack.
  const pending = document.childNodes.map((node): [Dom.Node, Element | undefined] => [node, undefined])
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [node, parent] = next
    if (!adapter.isElementNode(node)) continue
    const element = elements.get(node)
    if (element !== undefined) {
      const siblings = parent?.children ?? roots
      siblings.push(element)
      element.parent = parent
      element.isWrapped = node.parentNode === null || !elements.has(node.parentNode)
    }
    const holder = element === undefined || isHeadNoscript(node) ? parent : element
    for (const child of (isTemplate(node) ? node.content : node).childNodes.toReversed()) pending.push([child, holder])
  }
  return roots
}

/** Parses a stretch of a page between other markup, which leaves no elements in the tree. */
export function parseBetween (prefix: string, html: string, { start, end }: Span, suffix: string): Parsed {
  const created: Array<{ node: Dom.Element, form: Dom.Element | null }> = []
  let createdWhenPrefixClosed = Infinity
  const document = parse(prefix + html.slice(start, end) + suffix, {
    sourceCodeLocationInfo: true,
    // A visitor without scripts can use the controls in a <noscript>.
    scriptingEnabled: false,
    treeAdapter: {
      ...adapter,
      onElementCreated: (node, { formElement }) => { created.push({ node, form: formElement }) },
      onItemPop: node => {
        const isOfPrefix = (node.sourceCodeLocation?.startOffset ?? Infinity) < prefix.length
        if (isOfPrefix) createdWhenPrefixClosed = Math.min(createdWhenPrefixClosed, created.length)
      }
    }
  })

  const shift = start - prefix.length
  const elements = new Map<Dom.Element, Element>()
  const formOf = (form: Dom.Element | null): Element | undefined => form === null ? undefined : elements.get(form)
  let reached = start
  for (const { node, form } of created) {
    const at = (node.sourceCodeLocation?.startOffset ?? -Infinity) + shift
    // An implied element has no place, and the clone of a misnested one has the place of the original.
    if (at < reached || at >= end || (OUTERMOST.has(node.tagName) && !isForeign(node))) continue
    reached = at + 1
    const element = toElement(html, node, at, shift)
    element.form = formOf(form)
    elements.set(node, element)
  }
  const roots = link(document, elements)
  const last = created.at(-1)
  return {
    // A `<frameset>` removes the body, so not all that were created are in the tree.
    tree: { roots, elements: flatten(roots).sort((a, b) => a.tag.start - b.tag.start) },
    last: last && { node: last.node, form: formOf(last.form) },
    closedPrefix: createdWhenPrefixClosed < created.length
  }
}

export function parseTree (html: string): Tree {
  return parseBetween(startsInTable(html) ? '<table>' : '', html, { start: 0, end: html.length }, '').tree
}

/** Whether the doctype, or the lack of one, lets a paragraph hold a table. */
export function isQuirky (html: string): boolean {
  const tokens = new Tokens(html)
  tokens.next()
  return parse(html.slice(0, tokens.start)).mode === standard.DOCUMENT_MODE.QUIRKS
}
