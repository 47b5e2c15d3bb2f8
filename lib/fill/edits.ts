import { attribute, type Span, type Tag } from '../html/page.js'

const SPECIAL = /[&<>"\r\0\ud800-\udfff]/
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\r': '&#13;' }

/** Text as a page can hold it: HTML has no way to write NUL or half a surrogate pair. */
function printable (text: string): string {
  return text.toWellFormed().replaceAll('\0', '\ufffd')
}

/** Makes text safe between tags and inside double quotes. */
export function escapeHtml (text: string): string {
  return SPECIAL.test(text) ? printable(text).replace(/[&<>"\r]/g, sign => ESCAPES[sign] as string) : text
}

/** Written whole, because the source may repeat an attribute or end in `value=`. */
function startTag (tag: Tag, html: string): string {
  let text = `<${tag.name}`
  let bare = false
  for (const { name, value } of tag.attrs) {
    if (bare && name.startsWith('=')) text += '=""'
    bare = value === '' && name !== 'value'
    text += bare ? ` ${name}` : ` ${name}="${escapeHtml(value)}"`
  }
  return text + (html[tag.end - 2] === '/' && /["'\s]/.test(html[tag.end - 3] as string) ? ' />' : '>')
}

/** The changes to one page. Whatever they do not touch stays byte for byte. */
export class Edits {
  readonly #tags = new Set<Tag>()
  readonly #texts: Array<Span & { text: string }> = []
  #ids: Set<string> | undefined

  constructor (private readonly html: string) {}

  /** Sets an attribute, or with `undefined` removes it. */
  set (tag: Tag, name: string, value: string | undefined): void {
    const current = attribute(tag, name)
    if (current === value || (current !== undefined && value !== undefined && current === printable(value))) return
    if (current === undefined) tag.attrs.push({ name, value: value as string })
    else if (value === undefined) tag.attrs = tag.attrs.filter(attr => attr.name !== name)
    else tag.attrs = tag.attrs.map(attr => attr.name === name ? { name, value } : attr)
    this.#tags.add(tag)
  }

  toggle (tag: Tag, name: string, on: boolean): void {
    if (on !== (attribute(tag, name) !== undefined)) this.set(tag, name, on ? '' : undefined)
  }

  /** Adds to a list such as `class`, keeping what is there. */
  addTokens (tag: Tag, name: string, tokens: string): void {
    const current = attribute(tag, name)?.match(/\S+/g) ?? []
    const all = new Set([...current, ...tokens.match(/\S+/g) ?? []])
    if (all.size > new Set(current).size) this.set(tag, name, [...all].join(' '))
  }

  replace (start: number, end: number, text: string): void {
    this.#texts.push({ start, end, text })
  }

  /** An id that occurs nowhere in the page. */
  newId (hint: string): string {
    const ids = this.#ids ??= new Set(this.html.match(/formkeeper-[\w-]+/g))
    const stem = `formkeeper-${hint.replace(/\W+/g, '-').replace(/^-|-$/g, '') || 'field'}`
    let id = stem
    for (let count = ids.size; ids.has(id); count++) id = `${stem}-${count}`
    ids.add(id)
    return id
  }

  /** The tag's own id, or else a new one. */
  idOf (tag: Tag, hint: string): string {
    const id = attribute(tag, 'id') || this.newId(hint)
    this.set(tag, 'id', id)
    return id
  }

  apply (): string {
    const { html } = this
    const all = this.#texts
    for (const tag of this.#tags) all.push({ start: tag.start, end: tag.end, text: startTag(tag, html) })
    let result = ''
    let at = 0
    for (const { start, end, text } of all.sort((a, b) => a.start - b.start || a.end - b.end)) {
      result += html.slice(at, start) + text
      at = end
    }
    return result + html.slice(at)
  }
}
