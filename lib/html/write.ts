import type { Attribute, Tag } from './page.js'

const SPECIAL = /[&<>"\r\0\ud800-\udfff]/
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', '\r': '&#13;' }

/** Text as a page can hold it: HTML has no way to write NUL or half a surrogate pair. */
export function printable (text: string): string {
  return text.toWellFormed().replaceAll('\0', '\ufffd')
}

/** Makes text safe between tags and inside double quotes. */
export function escapeHtml (text: string): string {
  return SPECIAL.test(text) ? printable(text).replace(/[&<>"\r]/g, sign => ESCAPES[sign] ?? sign) : text
}

/** A start tag with these attributes. Written whole, because the source may repeat one or end in `value=`. */
export function startTag (tag: Pick<Tag, 'name' | 'selfClosing'>, attrs: readonly Attribute[]): string {
  let text = `<${tag.name}`
  let bare = false
  for (const attr of attrs) {
    const { name, value } = attr
    if (bare && name.startsWith('=')) text += '=""'
    bare = value === '' && name !== 'value'
    attr.written ??= bare ? ` ${name}` : ` ${name}="${escapeHtml(value)}"`
    text += attr.written
  }
  return text + (tag.selfClosing ? ' />' : '>')
}
