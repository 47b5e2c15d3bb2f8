// A path is the keys of a name's segments: `items[0].qty` has `items`, `0` and `qty`.
import { splitName } from './names.js'

export function pathOf (name: string, most?: number): string[] {
  return splitName(name, most).map(({ key }) => key)
}

/** A path's name, in brackets. */
export function nameAt (path: readonly string[]): string {
  return path.map((key, index) => index === 0 ? key : `[${key}]`).join('')
}

/** Whether a path starts like a pattern, in which `*` stands for any key. */
export function startsLike (path: readonly string[], pattern: readonly string[]): boolean {
  return pattern.every((key, index) => key === '*' || key === path[index])
}
