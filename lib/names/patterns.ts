import { flatMap } from '../base/groups.js'
import type { Name } from './name.js'

/** Names in which `*` stands for any key. They are kept as a tree, so that a long list costs no more for each name. */
export class Patterns<T> {
  readonly #inside = new Map<string, Patterns<T>>()
  #value: T | undefined

  add (pattern: Name, value: T): void {
    pattern.segments.reduce((tree: Patterns<T>, { key }) => tree.#grow(key), this).#value = value
  }

  #grow (key: string): Patterns<T> {
    const tree = this.#inside.get(key) ?? new Patterns()
    this.#inside.set(key, tree)
    return tree
  }

  /** The value of the longest pattern that the name fits, or lies inside. */
  around (name: Name): T | undefined {
    let found: T | undefined
    let trees: Array<Patterns<T>> = [this]
    for (const { key } of name.segments) {
      const keys = key === '*' ? [key] : [key, '*']
      trees = flatMap(trees, tree => keys.map(key => tree.#inside.get(key)).filter(inner => inner !== undefined))
      found = trees.map(tree => tree.#value).find(value => value !== undefined) ?? found
    }
    return found
  }
}
