// Character references. Nearly all in real pages are the five that template engines write; parse5 reads the rest.
import { defaultTreeAdapter as adapter, parseFragment } from 'parse5'

const NEEDS_DECODING = /[&\r\0]/
const BEYOND_ESCAPES = /&(?!(?:amp|lt|gt|quot|#39);)|[\r\0]/
const ESCAPES: Record<string, string> = { '&amp;': '&', '&lt;': '<', '&gt;': '>', '&quot;': '"', '&#39;': "'" }

export function needsDecoding (source: string): boolean {
  return NEEDS_DECODING.test(source)
}

function unescape (source: string): string | undefined {
  if (!needsDecoding(source)) return source
  return BEYOND_ESCAPES.test(source) ? undefined : source.replace(/&[^;]+;/g, escape => ESCAPES[escape] ?? escape)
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
  return unescape(source) ?? parseText(source)
}

/** What an attribute's value, without its quotes, stands for. */
export function decodeValue (source: string): string {
  return unescape(source) ?? parseValue(source)
}
