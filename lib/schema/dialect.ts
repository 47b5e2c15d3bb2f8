// What differs between the dialects of JSON Schema, and the few ways in which schemas are put together.
import { filterEntries, type Dictionary } from '../base/values.js'
import type { End } from '../rules/rule.js'

/** A JSON Schema, with the keywords that are read again after they were written. */
export interface Schema extends Dictionary {
  type?: string | string[]
  enum?: unknown[]
  anyOf?: Schema[]
  description?: string
}

/** The dialects that can be written, each with its `$schema`. */
export const TARGETS = {
  'draft-2020-12': 'https://json-schema.org/draft/2020-12/schema',
  'draft-07': 'http://json-schema.org/draft-07/schema#',
  'openapi-3.0': undefined
}

export type Target = keyof typeof TARGETS

/** The keywords that have a value. */
export function stated (schema: Schema): Schema {
  return filterEntries(schema, (_, value) => value !== undefined)
}

export function isEmpty (schema: Schema): boolean {
  return Object.keys(stated(schema)).length === 0
}

/**
 * Any one of the schemas. A type that all of them have is said where a reader looks first, too.
 * Each must have its own: a generator of TypeScript makes `unknown` of one that has none, and so of them all.
 */
export function anyOf (first: Schema, ...others: Schema[]): Schema {
  if (others.length === 0) return first
  const all = [first, ...others]
  const { type } = first
  // OpenAPI 3.0 wants `items` beside every `type: 'array'`, and its `nullable` beside the type.
  const shared = typeof type === 'string' && type !== 'array' && all.every(one => one.type === type && !one.nullable)
  return shared ? { type, anyOf: all } : { anyOf: all }
}

/** Null, and nothing else. */
export function onlyNull (target: Target): Schema {
  return target === 'openapi-3.0' ? { type: 'string', nullable: true, enum: [null] } : { type: 'null' }
}

/** The schema, or null. */
export function orNull (schema: Schema, target: Target): Schema {
  const { type, enum: listed, anyOf: [first, ...others] = [] } = schema
  return {
    ...schema,
    ...listed && { enum: [...new Set([...listed, null])] },
    ...first && { anyOf: [orNull(first, target), ...others] },
    ...type !== undefined &&
      (target === 'openapi-3.0' ? { nullable: true } : { type: [...new Set([type, 'null'].flat())] })
  }
}

/** The keywords for one end of a range of numbers. */
export function bound ({ end, inclusive }: Omit<End, 'shown'>, at: number, target: Target): Schema {
  const [reached, excluded] = end === 'min' ? ['minimum', 'exclusiveMinimum'] : ['maximum', 'exclusiveMaximum']
  if (target === 'openapi-3.0') return { [reached]: at, [excluded]: inclusive ? undefined : true }
  return { [inclusive ? reached : excluded]: at }
}

/** An upload. */
export function binary (target: Target): Schema {
  if (target === 'openapi-3.0') return { type: 'string', format: 'binary' }
  return { type: 'string', contentEncoding: 'binary', contentMediaType: 'application/octet-stream' }
}

export function example (value: string, target: Target): Schema {
  return target === 'openapi-3.0' ? { example: value } : { examples: [value] }
}

/** An object with these properties. OpenAPI 3.0 refuses an empty `required`. */
export function objectOf (properties: Dictionary<Schema>, required: readonly string[], closed: boolean): Schema {
  return stated({
    type: 'object',
    properties,
    required: required.length === 0 ? undefined : required,
    additionalProperties: closed ? false : undefined
  })
}
