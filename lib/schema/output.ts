// The schema of a form's `values`, as `JSON.stringify` writes them.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import { toList } from '../base/values.js'
import type { Combination, Field, Fields, SingleField } from '../fields/field.js'
import type { Origin } from '../from/origin.js'
import { anyOf, isEmpty, objectOf, onlyNull, orNull, stated, type Schema, type Target } from './dialect.js'
import {
  booleanKeywords, collectionOf, countKeywords, countsCodeUnits, enumOf, NUMBER_TYPES, numberKeywords, rangeOf,
  textKeywords
} from './keywords.js'
import { titleOf } from './notes.js'
import { allowsBlank } from './presence.js'

/** The kinds whose value has one fixed spelling. The format `time` would demand an offset. */
const SPELT = new Map<string, Schema>([
  ['date', { format: 'date' }],
  ['time', { pattern: String.raw`^\d{2}:\d{2}:\d{2}$` }],
  ['datetime', { format: 'date-time' }],
  ['month', { pattern: String.raw`^\d{4}-\d{2}$` }],
  ['week', { pattern: String.raw`^\d{4}-W\d{2}$` }],
  ['decimal', { pattern: String.raw`^-?\d+(?:\.\d+)?$` }]
])

function singleSchema (field: SingleField, target: Target): Schema {
  const { kind, choices } = field
  if (NUMBER_TYPES.has(kind)) return numberKeywords(field, target)
  if (kind === 'boolean') return booleanKeywords(field)
  if (kind === 'file') return { type: 'object', description: 'A File, which JSON cannot hold.' }
  if (choices !== undefined) return enumOf(choices.values())
  if (kind === 'choice') return anyOf({ type: 'string' }, { type: 'number' })
  const { pattern, allOf, ...lengths } = textKeywords(field, target)
  const patterns = countsCodeUnits(field) ? {} : stated({ pattern, allOf })
  return { type: 'string', ...SPELT.get(kind) ?? { minLength: 1, ...lengths, ...patterns } }
}

function hasJsonSchema (props: StandardSchemaV1.Props): props is StandardSchemaV1.Props & StandardJSONSchemaV1.Props {
  return 'jsonSchema' in props
}

/** What a field's `schema` says of its own output. If it cannot say, the output may be anything. */
function foreignSchema (props: StandardSchemaV1.Props, target: Target): Schema {
  if (!hasJsonSchema(props)) return {}
  try {
    const { $schema, ...schema } = props.jsonSchema.output({ target })
    // A reference would be resolved against our root.
    return JSON.stringify(schema).includes('"$ref"') ? {} : schema
  } catch {
    // That is how the standard says "this has no JSON Schema", as for a transform.
    return {}
  }
}

function judgedSchema (field: Field, target: Target): Schema {
  if (field.schema !== undefined) return foreignSchema(field.schema['~standard'], target)
  if (field.shape === 'single') return singleSchema(field, target)
  if (field.shape === 'group') return outputSchema(field.children, target)
  const { min, max } = rangeOf(field, 'count')
  return {
    ...collectionOf(field, valueSchema(field.shape === 'selection' ? field.item : field.row, target)),
    ...countKeywords(field, field.demandsAnswer ? Math.max(min, 1) : min, max),
    ...field.shape === 'selection' && field.distinct && { uniqueItems: true }
  }
}

/** Whether the schema plainly has room for the value, as it mostly has for a default. */
function admits ({ type, enum: listed, minLength = 1, ...rest }: Schema, value: unknown): boolean {
  if (listed !== undefined) return listed.includes(value)
  if (!isEmpty(rest) || minLength !== 1) return false
  if (typeof value === 'string') return type === 'string' && value !== ''
  if (typeof value === 'number') return type === 'number' || (type === 'integer' && Number.isInteger(value))
  return typeof value === 'boolean' && type === 'boolean'
}

/** No rule judges a default, so it may lie outside the field's schema. */
function valueSchema (field: Field, target: Target): Schema {
  const schema = judgedSchema(field, target)
  const fallback = field.file?.stored === true ? null : field.default
  if (fallback === undefined || isEmpty(schema) || admits(schema, fallback)) return schema
  if (fallback === null) return field.schema === undefined ? orNull(schema, target) : anyOf(schema, onlyNull(target))
  if (field.secret) return anyOf(schema, { type: 'string' })
  // A default that JSON cannot write, such as a BigInt from a `schema`, has left the schema empty above.
  return { anyOf: [schema, { enum: [JSON.parse(JSON.stringify(fallback))] }] }
}

function isAlwaysThere (field: Field, schema: Schema): boolean {
  if (field.partial || field.isDefined !== undefined || isEmpty(schema)) return false
  return !allowsBlank(field) || field.default !== undefined
}

/** A date or time that is put together is undefined only when all of its parts are blank. */
function isAlwaysAssembled ({ members }: Combination): boolean {
  return members.some(({ field }) => {
    const mayBeEmpty = field.mayBeBlank || field.isDefined !== undefined || field.schema !== undefined
    return !mayBeEmpty && field.shape === 'single' && field.blankValue === undefined
  })
}

/** The schema of the values of a form or group. */
function outputSchema ({ members, combinations }: Fields, target: Target): Schema {
  const read = members.map(({ key, field }) => {
    const schema = valueSchema(field, target)
    const title = stated({ title: titleOf(field) })
    return { key, schema: { ...schema, ...title }, always: isAlwaysThere(field, schema) }
  })
  const assembled = combinations.filter(({ assembles }) => assembles).map(combination => ({
    key: combination.key,
    schema: { type: 'string', ...SPELT.get(combination.kind.replace(/Parts$/, '')) },
    always: isAlwaysAssembled(combination)
  }))
  const all = [...read, ...assembled]
  const required = all.filter(({ always }) => always).map(({ key }) => key)
  return objectOf(Object.fromEntries(all.map(({ key, schema }) => [key, schema])), required, true)
}

/** The schema of a form's values. Of one that `f.from` made, its schema describes what it has judged. */
export function valuesSchema (fields: Fields, origins: readonly Origin[], target: Target): Schema {
  if (origins.length === 0) return outputSchema(fields, target)
  const members = fields.members.filter(({ key }) => !origins.some(origin => origin.judges(key, fields)))
  const own = outputSchema({ ...fields, members }, target)
  const parts = [...origins.map(({ standard }) => foreignSchema(standard, target)), own]
  const properties = Object.assign({}, ...parts.map(part => part.properties))
  const required = parts.flatMap(part => toList(part.required)).map(String)
  return objectOf(properties, required.filter(key => fields.byKey.get(key)?.field.partial === false), false)
}
