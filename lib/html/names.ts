import { html as standard } from 'parse5'

const COMMON_ATTRIBUTES = ['type', 'name', 'value', 'id', 'class', 'for', 'hidden', 'data-error-for', 'data-row']

function hashOf (text: string, start: number, end: number): number {
  let hash = 0
  for (let at = start; at < end; at++) hash = (hash * 31 + text.charCodeAt(at)) & 0xffffff
  return hash
}

/** A constant is compared and looked up several times as fast as a slice of the page, and names are, all the time. */
const CONSTANTS = new Map<number, string>(
  [...Object.values(standard.TAG_NAMES), ...COMMON_ATTRIBUTES]
    .filter(name => !/[A-Z]/.test(name))
    .map(name => [hashOf(name, 0, name.length), name])
)

/** The name of a tag or an attribute, as the tokenizer gives it. Only ASCII letters lose their case. */
export function nameAt (html: string, start: number, end: number): string {
  const constant = CONSTANTS.get(hashOf(html, start, end))
  if (constant?.length === end - start && html.startsWith(constant, start)) return constant
  const source = html.slice(start, end)
  if (!/[A-Z\0]/.test(source)) return source
  return source.replace(/[A-Z]+/g, letters => letters.toLowerCase()).replaceAll('\0', '\ufffd')
}
