// A strict subset of HTML's syntax, on which a regular expression and the HTML tokenizer cannot disagree.
import type { Attribute } from './page.js'
import { parseText, parseValue } from './parse.js'

export const SPACE = '[\\t\\n\\f\\r ]'
export const TAG_NAME = '[a-z][\\w:.-]*'
const ATTRIBUTE_NAME = '[!#-&(-.0-;?-~]+'
const VALUE = '(?:"[^"]*"|\'[^\']*\'|[^\\t\\n\\f\\r "\'>][^\\t\\n\\f\\r >]*)'
const ASSIGNMENT = `(?:${SPACE}*=${SPACE}*${VALUE})?`

/** The rest of a tag after its name. */
export const TAG_REST = `(?:${SPACE}+${ATTRIBUTE_NAME}${ASSIGNMENT})*${SPACE}*/?>`
/** The same, for a tag that is no place for a message. */
export const INERT_REST = `(?:${SPACE}+(?!data-error-)${ATTRIBUTE_NAME}${ASSIGNMENT})*${SPACE}*/?>`
export const COMMENT = '<!--(?:-?>|[^]*?--!?>)'

/** Thrown at markup whose meaning only the whole parser knows. It is made once, since it needs no stack. */
export const UNSURE = new Error('The page needs the whole parser')

const NEEDS_DECODING = /[&\r\0]/
const BEYOND_ESCAPES = /&(?!(?:amp|lt|gt|quot|#39);)|[\r\0]/
const ESCAPES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'" }

/** Undoes the five escapes that template engines write; undefined when there is more to it, which is parse5's job. */
function unescape (source: string): string | undefined {
  if (!NEEDS_DECODING.test(source)) return source
  return BEYOND_ESCAPES.test(source) ? undefined : source.replace(/&[^;]+;/g, escape => ESCAPES[escape] as string)
}

export function decodeText (source: string): string {
  return unescape(source) ?? parseText(source)
}

const [QUOTE, APOSTROPHE, SLASH, EQUALS, CLOSE] = [0x22, 0x27, 0x2f, 0x3d, 0x3e] as const

/** By length and first letter. Comparing these constants later costs less than comparing slices of the page. */
const COMMON_NAMES = new Map(['input', 'label', 'option', '/option', 'select', 'p', '/p', 'type', 'name', 'value', 'id', 'class', 'for', 'hidden', 'data-error-for']
  .map(name => [name.length << 8 | name.charCodeAt(0), name]))

/** The name of a tag or an attribute that starts here, in lower case. It must have matched one of the expressions above. */
export function readName (html: string, start: number): string {
  let end = start + 1
  for (let code = html.charCodeAt(end); code > 32 && code !== EQUALS && code !== CLOSE && code !== SLASH; code = html.charCodeAt(end)) end++
  const common = COMMON_NAMES.get((end - start) << 8 | html.charCodeAt(start))
  return common !== undefined && html.startsWith(common, start) ? common : html.slice(start, end).toLowerCase()
}

function skipSpaces (html: string, at: number): number {
  for (let code = html.charCodeAt(at); code === 32 || (code >= 9 && code <= 13 && code !== 11); code = html.charCodeAt(at)) at++
  return at
}

const UNQUOTED = new RegExp(VALUE, 'y')

/** Reads the attributes of a tag that matched `TAG_REST` at this place. */
export function readAttributes (html: string, from: number, end: number): Attribute[] {
  const attrs: Attribute[] = []
  const plain = !NEEDS_DECODING.test(html.slice(from, end))
  for (let at = skipSpaces(html, from); at < end - 1 && html.charCodeAt(at) !== SLASH; at = skipSpaces(html, at)) {
    const name = readName(html, at)
    let value = ''
    at = skipSpaces(html, at + name.length)
    if (html.charCodeAt(at) === EQUALS) {
      const start = skipSpaces(html, at + 1)
      const first = html.charCodeAt(start)
      const quoted = first === QUOTE || first === APOSTROPHE
      at = quoted ? html.indexOf(first === QUOTE ? '"' : "'", start + 1) + 1 : after(UNQUOTED, html, start)
      value = quoted ? html.slice(start + 1, at - 1) : html.slice(start, at)
      if (!plain) value = unescape(value) ?? parseValue(html.slice(start, at))
    }
    if (!attrs.some(attr => attr.name === name)) attrs.push({ name, value })
  }
  return attrs
}

/** Matches a sticky expression at a place, and gives the place after it. */
export function after (expression: RegExp, html: string, at: number): number {
  expression.lastIndex = at
  if (!expression.test(html)) throw UNSURE
  return expression.lastIndex
}
