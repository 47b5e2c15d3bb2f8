// What the builders return, and what a kind of field is given in order to turn that into a `Field`.
import { aBoolean, aFunction, anObject, anything, aString, either, isText, oneOf, oneOrMore } from '../base/options.js'
import type { Complain, Expectation, OptionsOf } from '../base/options.js'
import type { StandardSchemaV1 } from '@standard-schema/spec'
import { isDictionary, own, toList, type Dictionary } from '../base/values.js'
import type { Text, Texts } from '../messages/error-type.js'
import { filters as builtInFilters, type Filter } from '../rules/filters.js'
import type { Constraint } from '../rules/rule.js'
import type { Common, Field, Looks } from './field.js'

/** The names that an `f` knows beside the built-in ones. */
export interface Vocabulary {
  filters: Dictionary<Filter>
  constraints: Dictionary<Constraint>
  messages: Texts
}

/** Where a field stands in its form, and what it inherits there. */
export interface Position {
  /** The route or form, for errors. */
  owner: string
  /** Such as `items.*.qty`; empty for the form itself. */
  path: string
  filters: readonly Filter[]
  defaultLength: unknown
  /** Whether it lies in a group that may be sent in part. */
  partial: boolean
  /** Whether its files are kept, whatever it says itself. */
  keepsFiles: boolean
  /** The fields declared before it in each enclosing group, the innermost first. */
  earlier: ReadonlyArray<ReadonlyMap<string, Field>>
}

/** A field's checked options, and all else that its kind needs in order to build it. */
export interface Declaration<Options = Dictionary> {
  spec: FieldSpec
  /** The kind's own options. */
  options: Options
  /** Every option as it was written, constraints included. */
  written: Readonly<Dictionary>
  position: Position
  common: Common
  complain: Complain
  /** Declares a field that this one holds. */
  declare: (spec: unknown, position: Position) => Field
}

/** One builder. */
export interface Kind<Table extends Dictionary<Expectation> = Dictionary<Expectation>> {
  name: string
  /** Its own options, other than constraints. */
  options?: Table
  constraints?: Dictionary<Constraint>
  secret?: boolean
  build(declaration: Declaration<OptionsOf<Table>>): Field
}

/** Lets the compiler type a kind's `options` from its table. */
export function kind<Table extends Dictionary<Expectation>> (description: Kind<Table>): Kind {
  return description
}

/** What a builder returns. Its options are checked only as part of a form, where a mistake can be given its place. */
export class FieldSpec {
  constructor (
    readonly kind: Kind,
    readonly options: unknown,
    readonly vocabulary: Vocabulary,
    /** A group's fields, or a row. */
    readonly inner?: unknown,
    readonly partial: boolean = false,
    readonly looks: Looks = {}
  ) {}
}

export const aText: Expectation<Text> = ['a string, or an object of strings by language', isText]

export const someTexts: Expectation<Texts> = [
  'an object of texts by code', value => isDictionary(value) && Object.values(value).every(isText)
]

type FilterOption = string | Filter | ReadonlyArray<string | Filter>

const aFilter: Expectation<string | Filter> = [
  "a filter's name or a function", value => typeof value === 'string' || typeof value === 'function'
]

export const someFilters: Expectation<FilterOption> = oneOrMore(aFilter)

const aSchema: Expectation<StandardSchemaV1> = [
  'a Standard Schema', value => typeof Object(value)['~standard']?.validate === 'function'
]

const aCondition = either(aString, anObject, aFunction)

/** The options of every builder. */
export const COMMON_OPTIONS = {
  optional: aBoolean,
  default: anything,
  present: oneOf(true),
  filters: someFilters,
  label: aText,
  hint: aText,
  control: oneOf('radios', 'select', 'textarea', 'hidden'),
  autocomplete: aString,
  messages: someTexts,
  check: aFunction,
  schema: aSchema,
  definedIf: aCondition,
  definedUnless: aCondition,
  presentIf: aCondition,
  presentUnless: aCondition
}

export function resolveFilters (
  filters: FilterOption | undefined, extra: Dictionary<Filter>, complain: Complain
): Filter[] {
  const known: Dictionary<Filter> = { ...builtInFilters, ...extra }
  return toList(filters).map(filter => {
    if (typeof filter === 'function') return filter
    return own(known, filter) ?? complain(`unknown filter "${filter}" (known: ${Object.keys(known).join(', ')})`)
  })
}
