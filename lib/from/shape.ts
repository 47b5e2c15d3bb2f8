// A JSON Schema in one spelling: references followed, and unions taken apart.
import { isDictionary, own, toList, type Dictionary } from '../base/values.js'

export interface Shape {
  /** A type of JSON or of `describe`, or `choice` or `record`. Undefined for anything, and for a mixture. */
  type: string | undefined
  keywords: Dictionary
  isRequired: boolean
  /** What stands for a blank, if the schema has such a value. */
  blank: null | '' | undefined
  choices: Array<{ value: unknown, label: unknown }>
  members: Map<string, Shape>
  /** Of an array or a record. */
  item: Shape | undefined
}

interface Place {
  root: Dictionary
  /** The references that led here. One that comes again is a schema that holds itself. */
  followed: readonly string[]
}

interface Alternative extends Place {
  keywords: Dictionary
}

function lookUp (root: Dictionary, reference: string): unknown {
  const keys = reference.split('/').slice(1).map(key => key.replaceAll('~1', '/').replaceAll('~0', '~'))
  return keys.reduce<unknown>((holder, key) => isDictionary(holder) ? own(holder, key) : undefined, root)
}

/** The title of a constant in a union is a choice's, and not the field's. */
function withLabel (branch: unknown): unknown {
  const { title, description, ...rest }: Dictionary = Object(branch)
  return 'const' in rest ? { ...rest, label: title } : branch
}

/** Each has one type at most, and one `const` in place of an `enum`. */
function alternativesOf (schema: unknown, place: Place): Alternative[] {
  const { $ref, anyOf, oneOf, enum: listed, ...keywords } = isDictionary(schema) ? schema : {}
  const merged = (more: unknown, at = place): Alternative[] => alternativesOf({ ...keywords, ...Object(more) }, at)
  if (typeof $ref === 'string') {
    if (place.followed.includes($ref)) return [{ ...place, keywords: {} }]
    return merged(lookUp(place.root, $ref), { ...place, followed: [...place.followed, $ref] })
  }
  const branches = anyOf ?? oneOf ?? (Array.isArray(listed) ? listed.map(value => ({ const: value })) : undefined)
  if (Array.isArray(branches)) return branches.flatMap(branch => merged(withLabel(branch)))
  const types = 'const' in keywords ? [] : toList(keywords.type)
  return types.length > 1 ? types.flatMap(type => merged({ type })) : [{ ...place, keywords }]
}

const isNull = ({ keywords }: Alternative): boolean => keywords.type === 'null' || keywords.const === null
const isEmptyText = ({ keywords }: Alternative): boolean => keywords.const === ''

function typeOf (alternatives: Alternative[]): string | undefined {
  const [first, second] = alternatives.map(({ keywords }) => keywords)
  if (first === undefined) return undefined
  const constants = alternatives.map(({ keywords }) => typeof keywords.const)
  if (constants.every(type => type === 'boolean')) return 'boolean'
  if (constants.every(type => type === 'string' || type === 'number')) return 'choice'
  if (second !== undefined || 'prefixItems' in first) return undefined
  if (first.type === 'object' && Object.keys(Object(first.properties)).length === 0) return 'record'
  return typeof first.type === 'string' ? first.type : undefined
}

function shapeAt (schema: unknown, isRequired: boolean, outer: Place): Shape {
  const all = alternativesOf(schema, outer)
  const filled = all.filter(one => !isNull(one) && !isEmptyText(one))
  const type = typeOf(filled)
  const [{ keywords, ...place } = { ...outer, keywords: {} }] = filled
  const { properties, required, items, additionalProperties } = keywords
  const members = Object.entries(type === 'object' ? Object(properties) : {})
  const holdsItems = type === 'array' || type === 'record'
  const whenNotNull = all.some(isEmptyText) ? '' : undefined
  return {
    type,
    keywords,
    isRequired,
    blank: all.some(isNull) ? null : whenNotNull,
    choices: filled.map(({ keywords }) => ({ value: keywords.const, label: keywords.label })),
    members: new Map(members.map(([key, member]) => [key, shapeAt(member, toList(required).includes(key), place)])),
    item: holdsItems ? shapeAt(items ?? additionalProperties, true, place) : undefined
  }
}

export function shapeOf (root: Dictionary): Shape {
  return shapeAt(root, true, { root, followed: [] })
}
