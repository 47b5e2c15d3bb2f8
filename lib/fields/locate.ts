import { isIndex, splitName, type Segment } from '../entries/names.js'
import type { Field, Fields } from './field.js'

/** The steps of a name in this form, where a field may itself be declared with a name such as `user[tags]`. */
export function segmentsIn ({ byKey }: Fields, name: string, most?: number): Segment[] {
  if (byKey.has(name)) return [{ key: name, text: name }]
  const bare = name.endsWith('[]') ? name.slice(0, -2) : name
  return byKey.has(bare) ? [{ key: bare, text: bare }, { key: '', text: '[]' }] : splitName(name, most)
}

/** The field one step inside another. A field that has no parts answers for whatever is sent inside it. */
export function fieldInside (field: Field, key: string): Field | undefined {
  if (field.children !== undefined) return field.children.byKey.get(key)?.field
  if (field.row !== undefined) return key === '' || key === '*' || isIndex(key) ? field.row : undefined
  return field
}

/** The fields that a name passes through, from the top; empty when the form does not declare it. */
export function trail (fields: Fields, name: string): Field[] {
  const [first, ...steps] = segmentsIn(fields, name)
  let field = fields.byKey.get(first?.key as string)?.field
  const passed = field === undefined ? [] : [field]
  for (const { key } of steps) {
    field = field && fieldInside(field, key)
    if (field === undefined) return []
    if (field !== passed.at(-1)) passed.push(field)
  }
  return passed
}

/** The field that a posted name belongs to. */
export function fieldAt (fields: Fields, name: string): Field | undefined {
  return fields.byKey.get(name)?.field ?? trail(fields, name).at(-1)
}

/** The field that reads one value sent under a name: for a selection or a plain list, its item. */
export function readerOf (field: Field | undefined): Field | undefined {
  const inner = field?.item ?? field?.row
  return inner === undefined ? field : readerOf(inner)
}

/** Every field that reads single values, with the most values that it may get. */
export function leavesOf ({ members }: Fields): Array<{ field: Field, most: number }> {
  function descend (field: Field, most: number): Array<{ field: Field, most: number }> {
    const inner = field.item ?? field.row
    if (inner !== undefined) return descend(inner, most === 0 || field.most === 0 ? 0 : most * (field.most ?? Infinity))
    return field.children?.members.flatMap(member => descend(member.field, most)) ?? [{ field, most }]
  }
  return members.flatMap(member => descend(member.field, 1))
}
