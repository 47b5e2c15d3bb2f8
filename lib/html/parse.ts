// The tree as parse5 builds it: the authority, and the last resort.
import { defaultTreeAdapter as adapter, html as standard, parse, type DefaultTreeAdapterTypes as Dom } from 'parse5'
import { normalName, SourceTag } from './tag.js'
import type { Element, Tree } from './tree.js'

function toTree (html: string, prefix: string): Tree {
  const openForms = new Map<Dom.Element, Dom.Element>()
  const document = parse(prefix + html, {
    sourceCodeLocationInfo: true,
    // A visitor without scripts can use the controls in a <noscript>.
    scriptingEnabled: false,
    treeAdapter: { ...adapter, onElementCreated: (node, { formElement }) => { if (formElement !== null) openForms.set(node, formElement) } }
  })
  const made = new Map<Dom.Element, Element>()
  const seen = new Set<number>()
  const roots: Element[] = []
  const pending: Array<[Dom.Node, Element | undefined]> = document.childNodes.map(node => [node, undefined])
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [node, parent] = next
    if (!adapter.isElementNode(node)) continue
    const location = node.sourceCodeLocation
    const foreign = node.namespaceURI !== standard.NS.HTML
    let element: Element | undefined
    if (location?.startTag !== undefined && location.startOffset >= prefix.length && !seen.has(location.startOffset) && (foreign || !/^(?:html|head|body)$/.test(node.tagName))) {
      seen.add(location.startOffset)
      const tag = new SourceTag(html, node.tagName === 'img' ? normalName(/\w+/.exec(html.slice(location.startOffset - prefix.length))?.[0] ?? '') : normalName(node.tagName), location.startOffset - prefix.length, location.startTag.endOffset - prefix.length)
      const closing = location.endTag && { start: location.endTag.startOffset - prefix.length, end: location.endTag.endOffset - prefix.length }
      element = { tag, parent, children: [], closing, end: Math.max(tag.end, location.endOffset - prefix.length), foreign, form: undefined }
      made.set(node, element)
      ;(parent?.children ?? roots).push(element)
    }
    const children = 'content' in node ? (node as Dom.Template).content.childNodes : node.childNodes
    for (const child of children.toReversed()) pending.push([child, element ?? parent])
  }
  for (const [node, element] of made) element.form = made.get(openForms.get(node) ?? node)
  for (const element of made.values()) if (element.form === element) element.form = undefined
  return { roots, elements: [...made.values()].sort((a, b) => a.tag.start - b.tag.start) }
}

export function parseTree (html: string): Tree {
  return toTree(html, /^\s*<(?:t[rdh]|tbody|thead|tfoot)[\s>]/i.test(html) ? '<table>' : '')
}

export { readPage as parsePage } from './read.js'
