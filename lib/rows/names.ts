import { splitName, type Segment } from '../entries/names.js'

/** A name, cut around the key of the row that it lies in. */
export interface RowName {
  list: string
  /** Undefined for the list's own name. */
  row: Segment | undefined
  rest: string
}

export function nameOf (segments: readonly Segment[]): string {
  return segments.map(({ text }) => text).join('')
}

/** Whether a key can stand between the brackets of a name, and be read back. */
export function fitsInName (key: string): boolean {
  return /^[^[\]]+$/.test(key)
}

/** A row's segment in the style of another, unless its key would not read back so. */
export function segmentLike (model: Segment | undefined, key: string): string {
  return model?.text.startsWith('.') === true && /^[^.[\]]+$/.test(key) ? `.${key}` : `[${key}]`
}

/** Undefined when the name lies outside the list that has this path. What follows the row need not be well formed. */
export function cutAtRow (name: string, path: readonly string[]): RowName | undefined {
  const segments = splitName(name, path.length)
  if (!path.every((key, index) => segments[index]?.key === key)) return undefined
  const list = nameOf(segments.slice(0, path.length))
  const row = segments[path.length]
  return { list, row, rest: name.slice(list.length + (row?.text.length ?? 0)) }
}
