/** A group is never empty. */
export type Group<T> = [T, ...T[]]

/** Adds an item to the group of its key. */
export function append<K, T> (groups: Map<K, Group<T>>, key: K, item: T): void {
  const group = groups.get(key)
  if (group === undefined) groups.set(key, [item])
  else group.push(item)
}

export function groupBy<K, T> (items: Iterable<T>, keyOf: (item: T) => K): Map<K, Group<T>> {
  const groups = new Map<K, Group<T>>()
  for (const item of items) append(groups, keyOf(item), item)
  return groups
}

/** Node 20's own `flatMap` takes ten times as long, which shows where it runs for each error or row. */
export function flatMap<T, U> (items: Iterable<T>, itemsOf: (item: T) => readonly U[]): U[] {
  const all: U[] = []
  for (const item of items) for (const inner of itemsOf(item)) all.push(inner)
  return all
}
