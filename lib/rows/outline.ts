import { isDictionary } from '../base/values.js'
import { isIndex } from '../entries/names.js'
import { pathOf } from '../entries/paths.js'

/** Whether the rest of a name is just `[]`, under which rows are known by their position. */
export function isUnnumbered (rest: readonly string[]): boolean {
  return rest.length === 1 && rest[0] === ''
}

/** What one value holds, by key. A lone value is a list of one, as a parser gives it. */
export function contentsOf (value: unknown): Array<[string, unknown]> {
  if (value === undefined || value === null || value === '') return []
  if (isDictionary(value)) return Object.entries(value)
  const items = Array.isArray(value) || value instanceof Set ? [...value] : [value]
  return items.map((item, index) => [String(index), item])
}

/** The rows of an entry such as `tags[]`, where even an empty text is one. */
export function unnumberedRows (value: unknown): Array<[string, unknown]> {
  return contentsOf(Array.isArray(value) ? value : [value])
}

/** The numbers among some keys, as a list reads them: rising, and with `07` the same as `7`. */
export function rowNumbers (keys: readonly string[]): string[] {
  return [...new Set(keys.filter(isIndex).map(Number))].sort((a, b) => a - b).map(String)
}

/**
 * Entries or a stored record as a tree of keys, whether they nest by their names, by objects, or by both.
 * A level is sorted out when it is first asked for, so the work follows the questions and not the visitor's depth.
 */
export class Outline {
  readonly #entries: Array<{ rest: string[], value: unknown }> = []
  #children: Map<string, Outline> | undefined

  /** Of each name, it reads one segment more than `depth`. */
  static of (entries: object, depth?: number): Outline {
    const root = new Outline()
    for (const [name, value] of Object.entries(entries)) root.#add(pathOf(name, depth), value)
    return root
  }

  #add (rest: string[], value: unknown): void {
    if (value !== undefined) this.#entries.push({ rest, value })
  }

  #sortOut (): Map<string, Outline> {
    const children = new Map<string, Outline>()
    function put (key: string, rest: string[], value: unknown): void {
      if (value === undefined) return
      const child = children.get(key) ?? new Outline()
      children.set(key, child)
      child.#add(rest, value)
    }
    for (const { rest, value } of this.#entries) {
      const [key] = rest
      if (key === undefined || isUnnumbered(rest)) {
        const contents = key === undefined ? contentsOf(value) : unnumberedRows(value)
        for (const [inner, item] of contents) put(inner, [], item)
      } else {
        put(key, rest.slice(1), value)
      }
    }
    return children
  }

  /** The keys one level down, in the order posted. */
  get keys (): string[] {
    this.#children ??= this.#sortOut()
    return [...this.#children.keys()]
  }

  /** What stands under exactly this name, or this name and `[]`. */
  get values (): unknown[] {
    return this.#entries.filter(({ rest }) => rest.length === 0 || isUnnumbered(rest)).map(({ value }) => value)
  }

  /** The part that a path leads to, if anything was sent for it. */
  at (path: readonly string[]): Outline | undefined {
    return path.reduce<Outline | undefined>((outline, key) => {
      if (outline === undefined) return undefined
      outline.#children ??= outline.#sortOut()
      return outline.#children.get(key)
    }, this)
  }
}
