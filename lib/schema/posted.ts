// A form's fields under the names that a browser posts, for a query or a form-encoded body. There is no nesting and no
// null there, and the reader is a person, so each schema says what to send rather than all that would be accepted.
import type { Field, Member, SingleField } from '../fields/field.js'
import { binary, type Schema, type Target } from './dialect.js'
import {
  booleanKeywords, countKeywords, enumOf, NUMBER_TYPES, numberKeywords, rangeOf, textKeywords
} from './keywords.js'
import { notesOn } from './notes.js'
import { allowsBlank, mustBeSent } from './presence.js'

/** One name that can be posted. */
export interface Posted {
  name: string
  schema: Schema
  required: boolean
  isFile: boolean
}

/** What the fields that hold a field say about it. */
interface Holder {
  name: string
  required: boolean
  hint?: string
}

function singleSchema (field: SingleField, target: Target): Schema {
  const { kind, choices } = field
  if (NUMBER_TYPES.has(kind)) return numberKeywords(field, target)
  if (kind === 'boolean') return booleanKeywords(field)
  if (kind === 'file') return binary(target)
  if (choices === undefined) {
    return { type: 'string', ...field.secret && { format: 'password' }, ...textKeywords(field, target) }
  }
  const values = [...choices.values()]
  return enumOf(values.every(value => typeof value === 'number') ? values : values.map(String))
}

function postedAs (field: Field, reader: SingleField, { name, required, hint }: Holder, target: Target): Posted {
  const one = singleSchema(reader, target)
  const { min, max } = rangeOf(field, 'count')
  const schema: Schema = {
    ...field === reader ? one : { type: 'array', items: one, ...countKeywords(field, min, max) },
    ...notesOn(field, target)
  }
  if (hint !== undefined) schema.description = `${schema.description ?? ''} ${hint}`.trim()
  return { name, schema, required, isFile: reader.file !== undefined }
}

function namesOf (field: Field, holder: Holder, target: Target): Posted[] {
  const { name } = holder
  const here = { ...holder, required: holder.required && mustBeSent(field) }
  if (field.shape === 'single') return [postedAs(field, field, here, target)]
  if (field.shape === 'selection') return [postedAs(field, field.item, here, target)]
  if (field.shape === 'group') {
    const required = here.required && !allowsBlank(field)
    return field.children.members.flatMap(member => {
      return namesOf(member.field, { ...here, required, name: `${name}[${member.key}]` }, target)
    })
  }
  // A list of single values also reads its own name, repeated.
  if (field.keys === undefined && field.row.shape === 'single') return [postedAs(field, field.row, here, target)]
  const [row, hint] = field.keys === undefined
    ? ['0', 'Further rows have higher numbers.']
    : ['key', 'Each row has its own key in place of `key`.']
  return namesOf(field.row, { name: `${name}[${row}]`, required: false, hint }, target)
}

/** The names under which these fields are posted. One row stands for all. */
export function postedNames (members: readonly Member[], target: Target): Posted[] {
  return members.flatMap(({ key, field }) => namesOf(field, { name: key, required: true }, target))
}
