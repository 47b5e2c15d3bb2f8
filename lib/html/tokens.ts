// The states of the HTML tokenizer, which has no malformed input: where tags, comments and raw text start and end.
import { nameAt } from './names.js'
import type { Span, Tag } from './page.js'
import { decodeText } from './references.js'
import { endsTagName, SourceTag } from './tag.js'
import { unsure } from './unsure.js'

/** The inside of a character class. HTML's white space is less than `\s`. */
export const SPACE = '\\t\\n\\f\\r '
export const NAME_END = `[${SPACE}/>]`

/** A comment, or what the tokenizer takes for one: a doctype, `<![if]>`, `<?xml ?>`, `</ x>`. */
export const COMMENT = '<!--(?:-?>|[^]*?(?:--!?>|$))|<(?:[!?]|/(?=[^a-z]))[^>]*>?'

const VALUE = `"[^"]*"?|'[^']*'?|[^${SPACE}>]*`
const ATTRIBUTE = `[^${SPACE}/>][^${SPACE}/>=]*(?:[${SPACE}]*=[${SPACE}]*(?:${VALUE}))?`

/** An attribute that has begun cannot fail, so there is no second reading. The bound keeps the engine's stack small. */
const ATTRIBUTES = new RegExp(`(?:[${SPACE}/]*${ATTRIBUTE}){0,1000}`, 'y')
const SEPARATORS = new RegExp(`[${SPACE}/]*`, 'y')
const ONE_COMMENT = new RegExp(COMMENT, 'iy')
const NOT_SPACE = new RegExp(`[^${SPACE}]`)
const COMMENTS = new RegExp(COMMENT, 'i')

/** The elements whose content is text, whatever it looks like. */
export const RAW_TEXT = ['script', 'style', 'title', 'textarea', 'iframe', 'xmp', 'noembed', 'noframes']

const RAW_TEXT_ENDS = new Map(RAW_TEXT.map(name => [name, new RegExp(`</${name}${NAME_END}`, 'gi')]))
const IN_SCRIPT = new RegExp(`<(?:!(?=--)|/script${NAME_END})`, 'gi')
const IN_ESCAPED_SCRIPT = new RegExp(`-->|</?script${NAME_END}`, 'gi')

const [SLASH, GREATER_THAN] = [0x2f, 0x3e]

function isLetter (code: number): boolean {
  return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a
}

/** Where a sticky expression that cannot fail stops. */
export function after (expression: RegExp, html: string, at: number): number {
  expression.lastIndex = at
  return expression.test(html) ? expression.lastIndex : at
}

function find (expression: RegExp, html: string, at: number): RegExpExecArray | null {
  expression.lastIndex = at
  return expression.exec(html)
}

/** Between `<!--` and `-->` in a script, a `<script>` takes the next `</script>` for itself. */
function scriptEnd (html: string, from: number): number | undefined {
  let escaped = false
  let nested = false
  for (let at = from; ;) {
    const match = find(escaped ? IN_ESCAPED_SCRIPT : IN_SCRIPT, html, at)
    if (match === null) return undefined
    const [mark] = match
    if (mark.startsWith('</') && !nested) return match.index
    escaped = mark !== '-->'
    nested = /^<s/i.test(mark)
    at = match.index + mark.length
  }
}

/** Moves from tag to tag, passing over text and comments. */
export class Tokens {
  name = ''
  isEndTag = false
  start = 0
  /** Reading goes on from here. Set it to skip something. */
  end: number
  #textStart = 0
  #selfClosing = false

  constructor (readonly html: string, from = 0) {
    this.end = from
  }

  /** Moves to the next tag, if there is one. A tag that the page ends in is none. */
  next (inDrawing = false): boolean {
    const { html } = this
    this.#textStart = this.end
    for (let start = html.indexOf('<', this.end); start !== -1;) {
      const isEndTag = html.charCodeAt(start + 1) === SLASH
      const nameStart = start + (isEndTag ? 2 : 1)
      if (isLetter(html.charCodeAt(nameStart))) return this.#readTag(start, nameStart, isEndTag)
      const isCdata = inDrawing && html.startsWith('<![CDATA[', start)
      const end = isCdata ? html.indexOf(']]>', start) : after(ONE_COMMENT, html, start)
      start = end === -1 ? -1 : html.indexOf('<', Math.max(end, start + 1))
    }
    return this.#finish(html.length)
  }

  /** The start tag that it is at. */
  tag (): Tag {
    return new SourceTag(this.html, this.name, this.start, this.end, this.#selfClosing)
  }

  span (): Span {
    return { start: this.start, end: this.end }
  }

  /** The text between the last tag and this one. */
  textBefore (): string {
    return this.#textsBefore().map(decodeText).join('')
  }

  /** Whether that is only white space. NUL is not, though the parser then drops it. */
  isBlankBefore (): boolean {
    return this.#textsBefore().every(text => !text.includes('\0') && !NOT_SPACE.test(decodeText(text)))
  }

  /** Moves from the start tag of raw text to its end tag. Gives false, and stays, at any other tag. */
  skipRawText (): boolean {
    const { html, name, end } = this
    const endTag = RAW_TEXT_ENDS.get(name)
    if (endTag === undefined) return false
    this.end = (name === 'script' ? scriptEnd(html, end) : find(endTag, html, end)?.index) ?? html.length
    return this.next() || unsure('unclosed')
  }

  #textsBefore (): string[] {
    return this.html.slice(this.#textStart, this.start).split(COMMENTS)
  }

  #readTag (start: number, nameStart: number, isEndTag: boolean): boolean {
    const { html } = this
    let at = nameStart + 1
    while (at < html.length && !endsTagName(html.charCodeAt(at))) at++
    this.name = nameAt(html, nameStart, at)
    this.#selfClosing = false
    while (at < html.length && html.charCodeAt(at) !== GREATER_THAN) {
      const end = after(ATTRIBUTES, html, at)
      at = html.charCodeAt(end) === GREATER_THAN ? end : after(SEPARATORS, html, end)
      // In `<a href=/>` the slash is a value.
      this.#selfClosing = at > end && html.charCodeAt(at - 1) === SLASH
    }
    if (at === html.length) return this.#finish(start)
    this.isEndTag = isEndTag
    this.start = start
    this.end = at + 1
    return true
  }

  #finish (textEnd: number): false {
    this.name = ''
    this.start = textEnd
    this.end = this.html.length
    return false
  }
}
