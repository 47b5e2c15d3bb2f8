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

const ATTRIBUTE = new RegExp(`${SPACE}+(${ATTRIBUTE_NAME})(?:${SPACE}*=${SPACE}*(${VALUE}))?`, 'y')

/** Reads the attributes of a tag that matched `TAG_REST` at this place. */
export function readAttributes (html: string, at: number): Attribute[] {
  const attrs: Attribute[] = []
  ATTRIBUTE.lastIndex = at
  for (let match = ATTRIBUTE.exec(html); match !== null; match = ATTRIBUTE.exec(html)) {
    const name = (match[1] as string).toLowerCase()
    const source = match[2] ?? ''
    if (attrs.some(attr => attr.name === name)) continue
    attrs.push({ name, value: unescape(source[0] === '"' || source[0] === "'" ? source.slice(1, -1) : source) ?? parseValue(source) })
  }
  return attrs
}

/** Matches a sticky expression at a place, and gives the place after it. */
export function after (expression: RegExp, html: string, at: number): number {
  expression.lastIndex = at
  if (!expression.test(html)) throw UNSURE
  return expression.lastIndex
}
