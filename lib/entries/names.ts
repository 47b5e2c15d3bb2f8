/** One part of a nested name: its key, and its spelling in the name (`[city]` or `.city`). */
export interface Segment {
  key: string
  text: string
}

const SEGMENT = /\[([^[\]]*)\]|\.([^.[\]]+)/y
/** The signs that start a name's next segment. */
export const NESTING = /[.[]/
const INDEX = /^\d{1,15}$/

/**
 * Splits `items[0].qty` into its segments; `[]` has the empty key. A name that is not well formed is one segment.
 * Stops one segment past `most`, which is enough to know that a name is too deep.
 */
export function splitName (name: string, most: number = Infinity): Segment[] {
  let at = name.search(NESTING)
  if (at <= 0) return [{ key: name, text: name }]
  const segments = [{ key: name.slice(0, at), text: name.slice(0, at) }]
  while (at < name.length && segments.length <= most) {
    SEGMENT.lastIndex = at
    const match = SEGMENT.exec(name)
    if (match === null) return [{ key: name, text: name }]
    segments.push({ key: match[1] ?? match[2] ?? '', text: match[0] })
    at = SEGMENT.lastIndex
  }
  return segments
}

/** One spelling for all names that mean the same: `a[b][]` and `a.b` are both `a.b`. */
export function canonical (name: string): string {
  if (!name.includes('[')) return name
  const keys = splitName(name).map(segment => segment.key)
  if (keys.at(-1) === '') keys.pop()
  return keys.join('.')
}

/** Whether a canonical name is `parent` itself, or lies inside that group or list. */
export function isWithin (name: string, parent: string): boolean {
  return name.startsWith(parent) && (name.length === parent.length || name[parent.length] === '.')
}

export function isIndex (key: string): boolean {
  return INDEX.test(key)
}

/** Whether a name is listed, itself or by its first segment: `utm` covers `utm[source]`. */
export function isListed (names: ReadonlySet<string>, name: string): boolean {
  if (names.has(name)) return true
  return NESTING.test(name) && names.has(name.slice(0, name.search(NESTING)))
}

/** The hidden input that carries the token of a kept file. */
export const KEPT_NAME = '_formkeeper_kept'

/** The submit buttons that add, remove and move rows. */
export const ROW_BUTTON_NAME = '_formkeeper'

/** The hidden input of a row that might otherwise send nothing. */
export const ROW_MARK_NAME = '_formkeeper_row'

/** Names that belong to the framework or the browser rather than to the form. */
export const ALWAYS_IGNORED: readonly string[] = [
  '_csrf', '_method', '_charset_', KEPT_NAME, ROW_BUTTON_NAME, ROW_MARK_NAME
]
