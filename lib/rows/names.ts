import { splitName, type Segment } from '../entries/names.js'
import { fitsInName } from '../fields/locate.js'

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

/** Whether a row can be drawn under this key. The empty one would spell `[]`, which means something else. */
export function isRowKey (key: string): boolean {
  return key !== '' && fitsInName(key)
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
