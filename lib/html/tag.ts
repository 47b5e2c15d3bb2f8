// The tokenizer's states inside a tag.
import { nameAt } from './names.js'
import type { Attribute, Tag } from './page.js'
import { decodeValue, needsDecoding } from './references.js'

const [QUOTE, APOSTROPHE, SLASH, EQUALS, GREATER_THAN] = [0x22, 0x27, 0x2f, 0x3d, 0x3e]

/** Searching this many attributes costs less than a set of their names. */
const FEW = 16

function isSpace (code: number): boolean {
  return code <= 0x20 && (code === 0x20 || code === 0x0a || code === 0x09 || code === 0x0d || code === 0x0c)
}

function skipSpaces (html: string, at: number): number {
  while (isSpace(html.charCodeAt(at))) at++
  return at
}

export function endsTagName (code: number): boolean {
  return code === GREATER_THAN || code === SLASH || isSpace(code)
}

function endsAttributeName (code: number): boolean {
  return code === EQUALS || endsTagName(code)
}

function isQuote (code: number): boolean {
  return code === QUOTE || code === APOSTROPHE
}

/** Where the value that starts here ends, with its quotes if it has any. */
function endOfValue (html: string, start: number): number {
  const first = html.charCodeAt(start)
  if (isQuote(first)) return html.indexOf(first === QUOTE ? '"' : "'", start + 1) + 1
  let at = start
  while (html.charCodeAt(at) !== GREATER_THAN && !isSpace(html.charCodeAt(at))) at++
  return at
}

/** Reads what lies between the name of a complete tag and its `>`. */
function readAttributes (html: string, from: number, to: number): Attribute[] {
  const attrs: Attribute[] = []
  let names: Set<string> | undefined
  const isEncoded = needsDecoding(html.slice(from, to))
  for (let at = from; at < to;) {
    const start = at++
    // White space and slashes only part the attributes.
    if (endsTagName(html.charCodeAt(start))) continue
    while (!endsAttributeName(html.charCodeAt(at))) at++
    const name = nameAt(html, start, at)
    let value = ''
    at = skipSpaces(html, at)
    if (html.charCodeAt(at) === EQUALS) {
      const valueStart = skipSpaces(html, at + 1)
      at = endOfValue(html, valueStart)
      value = isQuote(html.charCodeAt(valueStart)) ? html.slice(valueStart + 1, at - 1) : html.slice(valueStart, at)
    }
    // Of two attributes with one name, the first counts.
    if (attrs.length === FEW) names ??= new Set(attrs.map(attr => attr.name))
    if (names?.has(name) ?? attrs.some(attr => attr.name === name)) continue
    names?.add(name)
    attrs.push({ name, value: isEncoded ? decodeValue(value) : value, written: undefined })
  }
  return attrs
}

/** A start tag in the source. Most tags' attributes are never asked for, so they are read on demand. */
export class SourceTag implements Tag {
  form: Tag | undefined = undefined
  root: Tag | undefined = undefined
  isEdited = false
  /** Its name and attributes are read from where it first stood. */
  readonly #html: string
  readonly #start: number
  #attrs: Attribute[] | undefined = undefined

  constructor (
    html: string, readonly name: string, public start: number, public end: number, readonly selfClosing: boolean
  ) {
    this.#html = html
    this.#start = start
  }

  copy (): Tag {
    const copy = new SourceTag(this.#html, this.name, this.start, this.end, this.selfClosing)
    copy.form = this.form
    copy.root = this.root
    copy.#attrs = this.attrs
    return copy
  }

  get attrs (): Attribute[] {
    const from = this.#start
    this.#attrs ??= readAttributes(this.#html, from + 1 + this.name.length, from + this.end - this.start - 1)
    return this.#attrs
  }

  set attrs (attrs: Attribute[]) {
    this.#attrs = attrs
  }
}
