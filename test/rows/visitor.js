// A page as a browser sees it, read by parse5 alone, so that it shares no mistake with the code under test.
import { parse } from 'parse5'

function * elementsIn (node) {
  for (const child of node.childNodes ?? []) {
    if (child.tagName === undefined) continue
    const attrs = Object.fromEntries(child.attrs.map(({ name, value }) => [name, value]))
    yield { tag: child.tagName, attrs, text: child.childNodes[0]?.value ?? '', node: child }
    yield * elementsIn(child)
  }
}

export const elementsOf = html => [...elementsIn(parse(html))]

/** Every value of one attribute, in the order of the page. */
export const all = (html, attribute) => elementsOf(html).flatMap(({ attrs }) => attrs[attribute] ?? [])

function valueOf ({ tag, attrs, text, node }) {
  if (tag === 'textarea') return text
  if (tag === 'select') {
    const options = [...elementsIn(node)]
    const chosen = options.find(({ attrs }) => 'selected' in attrs) ?? options[0]
    return chosen.attrs.value ?? chosen.text
  }
  if (tag !== 'input' || ['submit', 'file'].includes(attrs.type)) return undefined
  if (['checkbox', 'radio'].includes(attrs.type)) return 'checked' in attrs ? attrs.value ?? 'on' : undefined
  return attrs.value ?? ''
}

/** The pairs that some elements send. */
export function pairsOf (elements) {
  return elements.filter(({ attrs }) => attrs.name !== undefined && !('disabled' in attrs))
    .map(element => [element.attrs.name, valueOf(element)])
    .filter(([, value]) => value !== undefined)
}

/** What a page sends, as a readable query. */
export const sent = html => pairsOf(elementsOf(html)).map(pair => pair.join('=')).join('&')

/** The name, or for a row button the value, of each element that has `autofocus`. */
export function focused (html) {
  return elementsOf(html).filter(({ attrs }) => 'autofocus' in attrs)
    .map(({ attrs }) => attrs.name === '_formkeeper' ? attrs.value : attrs.name)
}
