/** One part of a nested name: its key, and its spelling in the name (`[city]` or `.city`). */
export interface Segment {
  key: string
  text: string
}

const STEP = /\[([^[\]]*)\]|\.([^.[\]]+)/y
const NESTING = /[.[]/
const INDEX = /^\d{1,15}$/

/**
 * Splits `items[0].qty` into its steps; `[]` has the empty key. A name that is not well formed is one step.
 * Stops one step past `most`, which is enough to know that a name is too deep.
 */
export function splitName (name: string, most: number = Infinity): Segment[] {
  let at = name.search(NESTING)
  if (at <= 0) return [{ key: name, text: name }]
  const steps = [{ key: name.slice(0, at), text: name.slice(0, at) }]
  while (at < name.length && steps.length <= most) {
    STEP.lastIndex = at
    const match = STEP.exec(name)
    if (match === null) return [{ key: name, text: name }]
    steps.push({ key: match[1] ?? match[2] as string, text: match[0] })
    at = STEP.lastIndex
  }
  return steps
}

/** One spelling for all names that mean the same: `a[b][]` and `a.b` are both `a.b`. */
export function canonical (name: string): string {
  if (!name.includes('[')) return name
  const keys = splitName(name).map(step => step.key)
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

/** Whether a name is listed, itself or by its first step: `utm` covers `utm[source]`. */
export function isListed (names: ReadonlySet<string>, name: string): boolean {
  if (names.has(name)) return true
  return NESTING.test(name) && names.has(name.slice(0, name.search(NESTING)))
}

/** The hidden input that carries the token of a kept file. */
export const KEPT_NAME = '_formkeeper_kept'

/** The submit buttons that add, remove and move rows. */
export const ROW_BUTTON_NAME = '_formkeeper'

/** Names that belong to the framework or the browser rather than to the form. */
export const ALWAYS_IGNORED: readonly string[] = ['_csrf', '_method', '_charset_', KEPT_NAME, ROW_BUTTON_NAME]
