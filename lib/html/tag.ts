// The tokenizer's states inside a tag.
import { nameAt } from './names.js'
import type { Attribute, Tag } from './page.js'
import { decodeValue, needsDecoding } from './references.js'

const [QUOTE, APOSTROPHE, SLASH, EQUALS, GREATER_THAN] = [0x22, 0x27, 0x2f, 0x3d, 0x3e]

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

function endsValue (code: number): boolean {
  return code === GREATER_THAN || isSpace(code)
}

/** A start tag in the source. Most tags' attributes are never asked for, so they are read on demand. */
export class SourceTag implements Tag {
  form: Tag | undefined = undefined
  root: Tag | undefined = undefined
  readonly #html: string
  #attrs: Attribute[] | undefined = undefined
  #selfClosing = false

  constructor (html: string, readonly name: string, readonly start: number, readonly end: number) {
    this.#html = html
  }

  get attrs (): Attribute[] {
    return this.#attrs ?? this.#read()
  }

  set attrs (attrs: Attribute[]) {
    if (this.#attrs === undefined) this.#read()
    this.#attrs = attrs
  }

  get selfClosing (): boolean {
    if (this.#html.charCodeAt(this.end - 2) !== SLASH) return false
    // In `<a href=/>` the slash is a value.
    if (this.#attrs === undefined) this.#read()
    return this.#selfClosing
  }

  #read (): Attribute[] {
    const html = this.#html
    const last = this.end - 1
    const attrs: Attribute[] = []
    const encoded = needsDecoding(html.slice(this.start, last))
    let at = skipSpaces(html, this.start + 1 + this.name.length)
    while (at < last) {
      const nameStart = at++
      if (html.charCodeAt(nameStart) === SLASH) {
        this.#selfClosing = at === last
      } else {
        while (!endsAttributeName(html.charCodeAt(at))) at++
        const name = nameAt(html, nameStart, at)
        let value = ''
        at = skipSpaces(html, at)
        if (html.charCodeAt(at) === EQUALS) {
          const start = skipSpaces(html, at + 1)
          const first = html.charCodeAt(start)
          if (first === QUOTE || first === APOSTROPHE) {
            at = html.indexOf(first === QUOTE ? '"' : "'", start + 1) + 1
            value = html.slice(start + 1, at - 1)
          } else {
            for (at = start; !endsValue(html.charCodeAt(at));) at++
            value = html.slice(start, at)
          }
        }
        attrs.push({ name, value: encoded ? decodeValue(value) : value })
      }
      at = skipSpaces(html, at)
    }
    this.#attrs = withoutRepeats(attrs)
    return this.#attrs
  }
}

/** Of two attributes with one name, the first counts. */
function withoutRepeats (attrs: Attribute[]): Attribute[] {
  // For the usual few, searching costs less than a set.
  if (attrs.length <= 16) return attrs.filter(attr => attrs.find(({ name }) => name === attr.name) === attr)
  const seen = new Set<string>()
  return attrs.filter(({ name }) => !seen.has(name) && seen.add(name))
}
