import { attribute, hasAttribute, type Span, type Tag } from '../html/page.js'
import { escapeHtml, printable, startTag } from '../html/write.js'

/** An attribute to write into new markup, or nothing for a value that is undefined. */
export function attributeText (name: string, value: string | undefined): string {
  return value === undefined ? '' : ` ${name}="${escapeHtml(value)}"`
}

const tokensIn = (text: string | undefined): string[] => text?.match(/\S+/g) ?? []

/** The changes to one page. Whatever they do not touch stays byte for byte. */
export class Edits {
  readonly #html: string
  readonly #tags = new Set<Tag>()
  readonly #texts: Array<Span & { text: string }> = []
  #ids: Set<string> | undefined

  constructor (html: string) {
    this.#html = html
  }

  /** Sets an attribute, or with `undefined` removes it. */
  set (tag: Tag, name: string, value: string | undefined): void {
    const current = attribute(tag, name)
    if (current === value) return
    if (value === undefined) tag.attrs = tag.attrs.filter(attr => attr.name !== name)
    else if (current === undefined) tag.attrs.push({ name, value })
    else if (current === printable(value)) return
    else tag.attrs = tag.attrs.map(attr => attr.name === name ? { name, value } : attr)
    this.#tags.add(tag)
  }

  /** Adds or removes an attribute such as `checked`, whatever value it has. */
  toggle (tag: Tag, name: string, on: boolean): void {
    if (on !== hasAttribute(tag, name)) this.set(tag, name, on ? '' : undefined)
  }

  /** Adds to a list such as `class`, keeping what is there. */
  addTokens (tag: Tag, name: string, tokens: string | undefined): void {
    if (tokens === undefined || tokens === '') return
    const all = new Set(tokensIn(attribute(tag, name)))
    const { size } = all
    for (const token of tokensIn(tokens)) all.add(token)
    if (all.size > size) this.set(tag, name, [...all].join(' '))
  }

  replace (start: number, end: number, markup: string): void {
    this.#texts.push({ start, end, text: markup })
  }

  /** Of several insertions at one place, the earlier comes first. */
  insert (at: number, markup: string): void {
    this.replace(at, at, markup)
  }

  /** An id that occurs nowhere in the page. */
  newId (hint: string): string {
    // Few pages have any, and a search that starts with a rare letter shows that soonest.
    this.#ids ??= new Set(this.#html.includes('keeper') ? this.#html.match(/formkeeper-[\w-]+/g) : [])
    const stem = `formkeeper-${hint.replace(/\W+/g, '-').replace(/^-|-$/g, '') || 'field'}`
    let id = stem
    for (let count = this.#ids.size; this.#ids.has(id); count++) id = `${stem}-${count}`
    this.#ids.add(id)
    return id
  }

  /** The tag's own id, or else a new one. */
  idOf (tag: Tag, hint: string): string {
    const id = attribute(tag, 'id') || this.newId(hint)
    this.set(tag, 'id', id)
    return id
  }

  apply (): string {
    const all = this.#texts
    for (const tag of this.#tags) all.push({ start: tag.start, end: tag.end, text: startTag(tag, tag.attrs) })
    let result = ''
    let at = 0
    for (const { start, end, text } of all.sort((a, b) => a.start - b.start || a.end - b.end)) {
      // What lies in a stretch that was replaced has gone with it.
      if (start < at) continue
      result += this.#html.slice(at, start) + text
      at = end
    }
    return result + this.#html.slice(at)
  }
}
