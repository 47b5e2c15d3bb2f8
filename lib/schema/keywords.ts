// A field's rules as keywords. They describe a value as the rules see it: filtered, converted, and not blank.
import type { Field, SingleField } from '../fields/field.js'
import type { End, Requirement } from '../rules/rule.js'
import { bound, stated, type Schema, type Target } from './dialect.js'

export const NUMBER_TYPES = new Map([['int', 'integer'], ['uint', 'integer'], ['float', 'number']])

export function requirementsOf ({ rules }: Field): Requirement[] {
  return rules.map(rule => rule.requires)
}

export function requires (field: Field, type: Requirement['type']): boolean {
  return field.rules.some(rule => rule.requires.type === type)
}

/** The range that a field's `length`, `bytesize` or `count` allows. */
export function rangeOf (field: Field, type: 'length' | 'bytesize' | 'count'): { min: number, max: number } {
  const found = requirementsOf(field).find(requirement => requirement.type === type)
  return found !== undefined && 'min' in found ? found : { min: 0, max: Infinity }
}

export function endsOf (field: Field, type: 'bounds' | 'moving' = 'bounds'): End[] {
  return requirementsOf(field).flatMap(requirement => requirement.type === type ? requirement.ends : [])
}

export function stepOf (field: Field): string | undefined {
  return requirementsOf(field).find(requirement => requirement.type === 'step')?.step
}

const unlessZero = (min: number): number | undefined => min > 0 ? min : undefined
const unlessInfinite = (max: number): number | undefined => max < Infinity ? max : undefined

/** A double holds this many digits exactly. */
const EXACT_DIGITS = 15

export function numberKeywords (field: Field, target: Target): Schema {
  const keywords: Schema = { type: NUMBER_TYPES.get(field.kind) ?? 'number' }
  if (field.kind === 'uint') keywords.minimum = 0
  for (const { end, inclusive, shown } of endsOf(field)) {
    if (field.kind === 'uint' && end === 'min' && Number(shown) < 0) continue
    // A decimal's bound may be rounded here, onto a value that it allows.
    const rounded = typeof shown === 'string' && shown.length > EXACT_DIGITS
    Object.assign(keywords, bound({ end, inclusive: inclusive || rounded }, Number(shown), target))
  }
  // A validator divides in floats, where 0.3 is no multiple of 0.1.
  if (Number.isSafeInteger(Number(stepOf(field)))) keywords.multipleOf = Number(stepOf(field))
  return stated(keywords)
}

export function booleanKeywords (field: Field): Schema {
  return requires(field, 'accepted') ? { type: 'boolean', enum: [true] } : { type: 'boolean' }
}

/** One of these values. */
export function enumOf (values: Iterable<string | number>): Schema {
  const all = [...new Set(values)]
  if (all.every(value => typeof value === 'string')) return { type: 'string', enum: all }
  if (all.every(value => typeof value === 'number')) {
    return { type: all.every(Number.isInteger) ? 'integer' : 'number', enum: all }
  }
  return { enum: all }
}

/** What a pattern can say only under the `u` flag, which OpenAPI 3.0 does not have. */
const UNICODE_ESCAPE = /\\[pPu]\{/

/** A validator compiles a pattern with no flag but `u`. */
function sourceOf ({ source, flags }: RegExp): string | undefined {
  if (/[imsv]/.test(flags) || (!flags.includes('u') && UNICODE_ESCAPE.test(source))) return undefined
  try {
    return new RegExp(source, 'u').source
  } catch {
    return undefined
  }
}

/** What may match half of an emoji, in an expression without the `u` flag. */
const SEES_HALVES = /\\[SWDBu]|\[\^|(?<!\\)(?:\\\\)*\.|[^ -~]/

/** Whether the field has an expression that, as a pattern, would judge text outside ASCII in another way. */
export function countsCodeUnits (field: Field): boolean {
  return requirementsOf(field).some(requirement => {
    return requirement.type === 'regexp' && !requirement.regexp.unicode && SEES_HALVES.test(requirement.regexp.source)
  })
}

function inAnyCase (start: string): string {
  return start.replace(/[+.]/g, '\\$&').replace(/[a-z]/g, letter => `[${letter}${letter.toUpperCase()}]`)
}

/** The pattern of an address. It holds with or without the spaces and invisible characters around one. */
export function addressPattern (field: Field): string | undefined {
  for (const requirement of requirementsOf(field)) {
    if (requirement.type === 'email') return '^[^@]+@[^@]+$'
    if (requirement.type === 'uri') return `^[^!-~]*(?:${requirement.starts.map(inAnyCase).join('|')})`
  }
}

function patternOf (requirement: Requirement): string | undefined {
  if (requirement.type === 'regexp') return sourceOf(requirement.regexp)
  if (requirement.type !== 'characters') return undefined
  return requirement.negated ? `[^${requirement.members}]` : `^[${requirement.members}]+$`
}

/** The keywords for a text's own rules, without its type. */
export function textKeywords (field: SingleField, target: Target): Schema {
  const length = rangeOf(field, 'length')
  const [pattern, ...more] = [addressPattern(field), ...requirementsOf(field).map(patternOf)]
    .filter(pattern => pattern !== undefined && !(target === 'openapi-3.0' && UNICODE_ESCAPE.test(pattern)))
  return stated({
    minLength: unlessZero(length.min),
    // No text has more characters than bytes.
    maxLength: unlessInfinite(Math.min(length.max, rangeOf(field, 'bytesize').max)),
    pattern,
    allOf: more.length === 0 ? undefined : more.map(pattern => ({ pattern }))
  })
}

/** The keywords for how many items, rows or keys there are. */
export function countKeywords (field: Field, min: number, max: number): Schema {
  const counted = field.keys === undefined ? 'Items' : 'Properties'
  return stated({ [`min${counted}`]: unlessZero(min), [`max${counted}`]: unlessInfinite(max) })
}

/** The keyword that describes each item, row or keyed value. */
export function each (field: Field, schema: Schema): Schema {
  return field.keys === undefined ? { items: schema } : { additionalProperties: schema }
}

/** A selection, a list or a record that holds these. */
export function collectionOf (field: Field, schema: Schema): Schema {
  return { type: field.keys === undefined ? 'array' : 'object', ...each(field, schema) }
}
