// From a posted name to the field that it belongs to.
import { isIndex, splitName, type Segment } from '../entries/names.js'
import { splitPart } from '../entries/parts.js'
import type { Field, Fields } from './field.js'

/** The most segments that are looked for in a declared name, so that a visitor's long name costs no more. */
const LONGEST_DECLARED = 8

/** JSON sends a record's key once, but it is repeated in the name of everything inside its row. */
const LONGEST_KEY = 256

/** Whether a row's key can be a segment of a name. */
export function fitsInName (key: string): boolean {
  return key.length <= LONGEST_KEY && !key.includes('[') && !key.includes(']')
}

/** A field may itself be declared under a name such as `user[tags]`, which is then one segment. */
function splitDeclared ({ byKey }: Fields, name: string, most: number = Infinity): Segment[] {
  if (byKey.has(name)) return [{ key: name, text: name }]
  const bare = name.endsWith('[]') ? name.slice(0, -2) : name
  if (byKey.has(bare)) return [{ key: bare, text: bare }, { key: '', text: '[]' }]

  const segments = splitName(name, most)
  if (byKey.has(segments[0]?.text ?? '')) return segments
  // One that is too deep has been cut short, and must stay too deep.
  if (segments.length > most) return segments
  let start = ''
  for (const [index, { text }] of segments.slice(0, LONGEST_DECLARED).entries()) {
    start += text
    if (byKey.has(start)) return [{ key: start, text: start }, ...segments.slice(index + 1)]
  }
  return segments
}

/** The segments of a name in this form. The box of a date is a segment of its own, however it is spelt. */
export function segmentsIn (fields: Fields, name: string, most?: number): Segment[] {
  const segments = splitDeclared(fields, name, most)
  const box = fields.hasBoxes ? splitPart(name) : undefined
  if (box === undefined) return segments
  const ofDate = splitDeclared(fields, box.name, most)
  const isBox = follow(fields, ofDate).at(-1)?.parts === true && (follow(fields, segments).at(-1)?.parts ?? true)
  return isBox ? [...ofDate, { key: box.part, text: `[${box.part}]` }] : segments
}

/** The field one segment inside another. A field that holds no others answers for whatever is sent inside it. */
export function fieldInside (field: Field, key: string): Field | undefined {
  if (field.shape === 'group') return field.children.byKey.get(key)?.field
  if (field.shape !== 'rows') return field
  return field.keys !== undefined || key === '' || key === '*' || isIndex(key) ? field.row : undefined
}

function follow (fields: Fields, [first, ...rest]: Segment[]): Field[] {
  let field = first && fields.byKey.get(first.key)?.field
  if (field === undefined) return []
  const passed = [field]
  for (const { key } of rest) {
    field = fieldInside(field, key)
    if (field === undefined) return []
    if (field !== passed.at(-1)) passed.push(field)
  }
  return passed
}

/** The fields that a name passes through, from the top; empty when the form does not declare it. */
export function trail (fields: Fields, name: string): Field[] {
  return follow(fields, segmentsIn(fields, name))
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
