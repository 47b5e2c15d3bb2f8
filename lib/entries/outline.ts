import { isDictionary } from '../base/values.js'
import { isIndex, Name } from '../names/name.js'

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

interface Entry {
  name: Name
  value: unknown
}

/**
 * Entries or a stored record as a tree of keys, whether they nest by their names, by objects, or by both.
 * A level is sorted out when it is first asked for, so the work follows the questions and not the visitor's depth.
 */
export class Outline {
  readonly #entries: Entry[] = []
  #children: Map<string, Outline> | undefined
  /** Whether something other than an object stands under this name. */
  hasValue = false

  private constructor (private readonly depth: number) {}

  static of (entries: object): Outline {
    const root = new Outline(0)
    for (const text of Object.keys(entries)) {
      root.#entries.push({ name: Name.ofEntry(text), value: Reflect.get(entries, text) })
    }
    return root
  }

  #sortOut (): Map<string, Outline> {
    const { depth } = this
    const children = new Map<string, Outline>()
    function put (key: string, entry: Entry): void {
      if (entry.value === undefined) return
      let child = children.get(key)
      if (child === undefined) children.set(key, child = new Outline(depth + 1))
      child.#entries.push(entry)
      child.hasValue ||= entry.name.bare.depth <= depth + 1 && !isDictionary(entry.value)
    }
    for (const entry of this.#entries) {
      const { name } = entry
      if (name.bare.depth > depth) {
        put(name.upTo(depth + 1).key, entry)
      } else {
        const contents = name.depth > depth ? unnumberedRows(entry.value) : contentsOf(entry.value)
        for (const [key, value] of contents) put(key, { name: name.bare.child(key), value })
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
    return this.#entries.filter(({ name }) => name.bare.depth <= this.depth).map(({ value }) => value)
  }

  /** The entries that have a name of their own inside this one, such as `tags[2]` in `tags`. */
  get named (): Entry[] {
    return this.#entries.filter(({ name }) => name.bare.depth > this.depth)
  }

  inside (key: string): Outline | undefined {
    this.#children ??= this.#sortOut()
    return this.#children.get(key)
  }

  /** The part that a name leads to from here, if anything was sent for it. */
  at (name: Name): Outline | undefined {
    return name.depth === 0 ? this : this.at(name.parent)?.inside(name.key)
  }
}
