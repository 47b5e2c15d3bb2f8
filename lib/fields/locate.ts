// From a posted name to the field that it belongs to.
import { isIndex, type Name } from '../names/name.js'
import type { Field, Fields, Member } from './field.js'

/** The most segments that are looked for in a declared key, so that a visitor's long name costs no more. */
const LONGEST_DECLARED = 8

/** The member of the form that a name starts with. One may itself be declared under a key such as `user[tags]`. */
export function memberOf ({ byKey, hasNestedKeys }: Fields, name: Name): Member | undefined {
  if (!hasNestedKeys) return byKey.get(name.upTo(1).key)
  const start = [name, name.bare, ...name.upTo(LONGEST_DECLARED).segments].find(({ text }) => byKey.has(text))
  return start && byKey.get(start.text)
}

/** The field one segment inside another. A field that holds no others answers for whatever is sent inside it. */
export function fieldInside (field: Field, key: string): Field | undefined {
  if (field.shape === 'group') return field.children.byKey.get(key)?.field
  if (field.shape !== 'rows') return field
  return field.keys !== undefined || key === '' || key === '*' || isIndex(key) ? field.row : undefined
}

/** A field that a name passes through, and the start of the name that leads there. */
export interface Step {
  field: Field
  name: Name
}

function follow (fields: Fields, name: Name): Step[] {
  const member = memberOf(fields, name)
  if (member === undefined) return []
  let { field } = member
  const steps = [{ field, name: member.name }]
  for (const start of name.segments.slice(member.name.depth)) {
    const inner = fieldInside(field, start.key)
    if (inner === undefined) return []
    if (inner !== field) steps.push({ field: inner, name: start })
    field = inner
  }
  return steps
}

/** The name, with the box of a date as a segment of its own, however it is spelt. */
export function withBox (fields: Fields, name: Name): Name {
  const box = fields.hasBoxes ? name.box : undefined
  if (box === undefined) return name
  const hasBoxes = (name: Name): boolean | undefined => follow(fields, name).at(-1)?.field.parts
  return hasBoxes(box.date) === true && (hasBoxes(name) ?? true) ? box.date.child(box.part) : name
}

/** The fields that a name passes through, from the top; empty when the form does not declare it. */
export function trail (fields: Fields, name: Name): Step[] {
  return follow(fields, withBox(fields, name))
}

/** The names of the rows that a trail passes through. */
export function rowsOn (steps: Step[]): Name[] {
  return steps.filter((_, index) => steps[index - 1]?.field.shape === 'rows').map(({ name }) => name)
}

export function innermostRow (steps: Step[]): Name | undefined {
  return rowsOn(steps).at(-1)
}

/** The field that a posted name belongs to. */
export function fieldAt (fields: Fields, name: Name): Field | undefined {
  if (fields.members.length === 0) return undefined
  return fields.byKey.get(name.text)?.field ?? trail(fields, name).at(-1)?.field
}

/** The field that reads one value sent under a name: for a selection or a plain list, its item. */
export function readerOf (field: Field | undefined): Field | undefined {
  const inner = field?.item ?? field?.row
  return inner === undefined ? field : readerOf(inner)
}

/** A field that reads single values, with the most values that it may get. */
export interface Leaf {
  field: Field
  most: number
}

export function leavesIn (field: Field, most: number = 1): Leaf[] {
  const inner = field.item ?? field.row
  // Zero times Infinity is no number.
  if (inner !== undefined) return leavesIn(inner, most * (field.most ?? Infinity) || 0)
  return field.children?.members.flatMap(member => leavesIn(member.field, most)) ?? [{ field, most }]
}

export function leavesOf ({ members }: Fields): Leaf[] {
  return members.flatMap(member => leavesIn(member.field))
}
