// The schema of the JSON that a form reads. It refuses nothing that the form accepts, as long as each value is null or
// has its field's own type. Where keywords cannot tell, it accepts, and the form has the last word.
import type { Dictionary } from '../base/values.js'
import type { Policy } from '../fields/bind.js'
import type { Field, Fields, RowsField, SelectionField, SingleField } from '../fields/field.js'
import { DATE_PARTS } from '../names/boxes.js'
import { Name } from '../names/name.js'
import { ROW_BUTTON_NAME } from '../names/reserved.js'
import { anyOf, binary, objectOf, onlyNull, orNull, type Schema, type Target } from './dialect.js'
import {
  booleanKeywords, collectionOf, countKeywords, each, enumOf, NUMBER_TYPES, numberKeywords, rangeOf
} from './keywords.js'
import { notesOn } from './notes.js'
import { allowsBlank, mustBeSent, takesNull } from './presence.js'
import { blankText, changedText, sentText } from './text.js'

/** What the schemas need to know of a form. */
export type Described = Pick<Policy, 'strict' | 'ignore'> & { fields: Fields }

interface Context {
  target: Target
  /** Whether a key that no field has is refused. */
  closed: boolean
}

/** One schema for each JSON type that a field reads. */
type Alternatives = [Schema, ...Schema[]]

function choiceAlternatives (field: SingleField, target: Target): Alternatives {
  const { choices } = field
  if (choices === undefined) return [sentText(field, target), { type: 'number' }]
  const values = [...choices.values()]
  if (values.every(value => typeof value === 'string')) return [sentText(field, target)]
  const numbers = enumOf([...choices.keys()].map(Number).filter(number => choices.has(String(number))))
  return values.every(value => typeof value === 'number') ? [numbers] : [sentText(field, target), numbers]
}

function singleAlternatives (field: SingleField, target: Target): Alternatives {
  const { kind } = field
  if (NUMBER_TYPES.has(kind)) return [numberKeywords(field, target)]
  if (kind === 'boolean') return [booleanKeywords(field)]
  if (kind === 'choice') return choiceAlternatives(field, target)
  if (kind === 'file') return [binary(target)]
  const text = sentText(field, target)
  if (kind === 'decimal') return [text, numberKeywords(field, target)]
  if (field.parts !== true) return [text]
  const box = (): Schema => orNull(anyOf({ type: 'integer' }, { type: 'string' }), target)
  return [text, objectOf(Object.fromEntries(DATE_PARTS.map(part => [part, box()])), [], false)]
}

/** What `isBlank` may take for blank. */
function blankOf (field: Field, target: Target): Schema {
  if (field.shape === 'group') {
    const properties = field.children.members.map(({ key, field }) => [key, blankOf(field, target)])
    return orNull(objectOf(Object.fromEntries(properties), [], false), target)
  }
  if (field.shape !== 'single') return orNull(collectionOf(field, blankOf(innerOf(field), target)), target)
  if (field.kind === 'boolean') return orNull({ type: 'boolean', enum: [false] }, target)
  if (NUMBER_TYPES.has(field.kind)) return onlyNull(target)
  return orNull(field.parts === true ? anyOf(blankText(field), { type: 'object' }) : blankText(field), target)
}

function innerOf (field: SelectionField | RowsField): Field {
  return field.shape === 'selection' ? field.item : field.row
}

function markedRow (flag: string): Schema {
  const description = 'A row that is taken out.'
  return { description, ...objectOf({ [flag]: { type: 'boolean', enum: [true] } }, [flag], false) }
}

/** The items or rows that may be left out before they are counted. */
function uncounted (field: SelectionField | RowsField, target: Target): Schema[] {
  const inner = innerOf(field)
  // Its output may be undefined.
  if (inner.schema !== undefined) return [{}]
  const found = allowsBlank(inner) ? [blankOf(inner, target)] : []
  if (field.dropIf !== undefined) found.push(markedRow(field.dropIf))
  if (field.shape === 'selection' && field.distinct) found.push(...respelt(field.item))
  return found
}

/** The items that may turn out to repeat an option, though they are spelt in another way. */
function respelt (item: SingleField): Schema[] {
  const values = [...item.choices?.values() ?? []]
  const types = new Set(values.map(value => typeof value))
  // Only a list of options of one type, each with one text, leaves no other spelling but the filters'.
  if (types.size !== 1 || new Set(values).size < values.length) return [{}]
  return item.filters.length === 0 ? [] : [{ type: 'string', ...changedText(item) }]
}

/** `count` judges what is left of the items or rows, and an empty field that may be blank is not counted at all. */
function countOf (field: SelectionField | RowsField, collection: Schema, target: Target): Schema {
  const range = rangeOf(field, 'count')
  const min = field.demandsAnswer ? Math.max(range.min, 1) : range.min
  const always = countKeywords(field, allowsBlank(field) ? 0 : min, Infinity)
  const mayFallShort = allowsBlank(field) && min > 1
  if (range.max === Infinity && !mayFallShort) return always

  const exceptions: Schema[] = mayFallShort ? [countKeywords(field, 0, 0)] : []
  const [first, ...others] = uncounted(field, target)
  if (first !== undefined) {
    // OpenAPI 3.0 has no `contains`, and no dialect has one for the values of an object.
    const allCount = each(field, { not: anyOf(first, ...others) })
    if (field.shape === 'selection' && field.distinct) allCount.uniqueItems = true
    exceptions.push({ description: 'Some of it is not counted.', not: allCount })
  }
  const usual = countKeywords(field, mayFallShort ? min : 0, range.max)
  if (exceptions.length === 0) return { ...always, ...usual }
  return { ...always, anyOf: [usual, ...exceptions].map(branch => ({ ...structuredClone(collection), ...branch })) }
}

function rowsSchema (field: SelectionField | RowsField, context: Context): Schema {
  const { target } = context
  const { dropIf, keys } = field
  const row = fieldSchema(innerOf(field), context, dropIf === undefined ? [] : [markedRow(dropIf)])
  const collection = collectionOf(field, row)
  // The key of a row that is taken out is not judged.
  const namesKeys = keys !== undefined && dropIf === undefined && target !== 'openapi-3.0'
  return {
    ...collection,
    ...namesKeys && { propertyNames: sentText(keys, target) },
    ...countOf(field, collection, target)
  }
}

function membersSchema ({ members }: Fields, context: Context, more: Dictionary<Schema> = {}): Schema {
  const properties = members.map(({ key, field }) => {
    return [key, { ...fieldSchema(field, context), ...notesOn(field, context.target) }]
  })
  const required = members.filter(({ field }) => mustBeSent(field)).map(({ key }) => key)
  return objectOf({ ...Object.fromEntries(properties), ...more }, required, context.closed)
}

function alternativesOf (field: Field, context: Context): Alternatives {
  if (field.shape === 'single') return singleAlternatives(field, context.target)
  if (field.shape !== 'group') return [rowsSchema(field, context)]
  const filled = membersSchema(field.children, context)
  if (!allowsBlank(field)) return [filled]
  const { properties } = blankOf(field, context.target)
  return [filled, { type: 'object', description: 'Left blank.', properties }]
}

function unread ({ type }: Schema): Schema {
  const description = 'Anything, while the field is not read.'
  if (type === 'array') return { type, items: {}, description }
  return { type: type === 'integer' ? 'number' : type, description }
}

function fieldSchema (field: Field, context: Context, more: Schema[] = []): Schema {
  const alternatives = alternativesOf(field, context)
  const byType = new Map(alternatives.map(alternative => [alternative.type, alternative]))
  const whileUnread = field.isDefined === undefined ? [] : [...byType.values()].map(unread)
  const schema = anyOf(...alternatives, ...whileUnread, ...more)
  return takesNull(field) ? orNull(schema, context.target) : schema
}

/** Whether `strict` refuses every key that is not declared, but those at the top that `ignore` names. */
function isClosed ({ strict, ignore, fields }: Described): boolean {
  return strict && [...ignore].every(name => Name.read(name).depth === 1 && !fields.byKey.has(name))
}

/** The schema of a JSON body. */
export function inputSchema (plan: Described, target: Target): Schema {
  const closed = isClosed(plan)
  // A row button never lets the form pass.
  const ignored = closed ? [...plan.ignore].filter(name => name !== ROW_BUTTON_NAME) : []
  const more = Object.fromEntries(ignored.map(name => [name, { description: 'Not a field of the form.' }]))
  return membersSchema(plan.fields, { target, closed }, more)
}
