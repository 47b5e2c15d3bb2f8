// Character references. Nearly all in real pages are the few that template engines write; parse5 reads the rest.
import { defaultTreeAdapter as adapter, parseFragment } from 'parse5'

const NAMED: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: '\u00a0' }

/** Those names, and the numbers of printable ASCII. */
const USUAL = `(${Object.keys(NAMED).join('|')}|#0?[3-9]\\d|#x[2-7][\\dA-Fa-f]);`
const USUAL_REFERENCES = new RegExp(`&${USUAL}`, 'g')
const UNUSUAL_IN_TEXT = new RegExp(`&(?!${USUAL}| )|\\0`)
/** In an attribute, the `&page=` of a query is no reference either. */
const UNUSUAL_IN_VALUE = new RegExp(`&(?!${USUAL}| |[A-Za-z\\d]+=)|\\0`)

export function needsDecoding (source: string): boolean {
  return /[&\r\0]/.test(source)
}

function decodeUsual (source: string): string {
  return source.replace(/\r\n?/g, '\n').replace(USUAL_REFERENCES, (_, name: string) => {
    return NAMED[name] ?? String.fromCharCode(Number(name.replace('#', '0')))
  })
}

function parseText (source: string): string {
  const [text] = parseFragment(source).childNodes
  return text !== undefined && adapter.isTextNode(text) ? text.value : ''
}

function parseValue (source: string): string {
  const [element] = parseFragment(`<i a="${source.replaceAll('"', '&quot;')}">`).childNodes
  return element !== undefined && adapter.isElementNode(element) ? element.attrs[0]?.value ?? '' : ''
}

/** What text with no tags in it stands for. */
export function decodeText (source: string): string {
  if (!needsDecoding(source)) return source
  return UNUSUAL_IN_TEXT.test(source) ? parseText(source) : decodeUsual(source)
}

/** What an attribute's value, without its quotes, stands for. */
export function decodeValue (source: string): string {
  if (!needsDecoding(source)) return source
  return UNUSUAL_IN_VALUE.test(source) ? parseValue(source) : decodeUsual(source)
}
