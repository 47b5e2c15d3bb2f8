import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { Texts } from '../messages/error-type.js'
import type { Bounds } from '../rules/bounds.js'
import type { Filter } from '../rules/filters.js'
import type { Request } from '../rules/rule.js'
import type { TimeZone } from '../rules/scales.js'
import type { Range } from '../rules/sizes.js'

export type Filters<Name extends string> = Name | Filter | ReadonlyArray<Name | Filter>

/** `values` holds the earlier fields that passed. */
export type Condition = (context: { values: Readonly<Record<string, unknown>>, request: Request }) => boolean

/** The value after `schema`, when there is one. */
export type Output<Value, Schema extends StandardSchemaV1> = [Schema] extends [never] ? Value : StandardSchemaV1.InferOutput<Schema>

/** What every builder takes. All but the first two parameters are inferred from the options given. */
export interface CommonOptions<Value, FilterName extends string, Optional, Default, Schema extends StandardSchemaV1, Needs extends string, Verdict, Code extends string> {
  /** A blank gives `undefined`. */
  optional?: Optional
  /** A blank gives this. Constraints do not run on it. */
  default?: Default
  /** A blank fails. That is so unless `optional` or `default` is set; this spells it out. */
  present?: true
  /** Run on the text, after the form's filters. */
  filters?: Filters<FilterName>
  /** The name shown to people. By default `first_name` and `firstName` are "First name". */
  label?: string
  /** Texts by error code. */
  messages?: Texts<Code>
  /** Runs last, on a value that passed the rest. `false` fails `invalid`; a string fails with that code. */
  check?: (value: NoInfer<Output<Value, Schema>>, context: { request: Request }) => Verdict | PromiseLike<Verdict>
  /** A Standard Schema that the converted value goes through. Its output is the field's value. */
  schema?: Schema
  /** The field is read only if this earlier field has a value, or if this function says so. */
  definedIf?: Needs | Condition
  /** The opposite of `definedIf`. */
  definedUnless?: Needs | Condition
}

export interface TextOptions {
  /** In code points. */
  length?: Range
  /** In UTF-8 bytes. */
  bytesize?: Range
  regexp?: RegExp
  /** Only U+0021 to U+007E. `false` demands something else, here and in the five that follow. */
  ascii?: boolean
  asciiSpace?: boolean
  /** Only letters and marks, of any script. */
  alpha?: boolean
  alphaSpace?: boolean
  /** Only letters, marks and digits, of any script. */
  alnum?: boolean
  alnumSpace?: boolean
  /** Allows line breaks. */
  multiline?: boolean
}

export interface UriOptions extends TextOptions {
  /** Default: http and https. */
  schemes?: string | readonly string[]
}

export interface OrderedOptions<Bound> extends Bounds<Bound> {
  /** The request's locale decides what could be read in two ways. For text inputs, not for `type=number`. */
  localized?: boolean
}

export interface Zoned {
  /** The zone of a time that states none. Default UTC. */
  timeZone?: TimeZone
}

export interface BooleanOptions {
  /** Demands `true`. */
  accepted?: boolean
  /** Another value that means ticked, beside on, true, yes and 1. */
  value?: string
}

export type Choices<Choice> = readonly Choice[] | ((context: { request: Request }) => readonly Choice[] | PromiseLike<readonly Choice[]>)

export interface Counted {
  /** How many items there must be. */
  count?: Range
}

export interface FileOptions {
  /** As the HTML attribute: `'image/*,.pdf'`, or a list. A type that has a signature is judged by the content. */
  accept?: string | readonly string[]
  /** In bytes. Default 10 MiB. */
  maxSize?: number
  /** When the form fails elsewhere, the file is kept, so that the next post needs no new upload. */
  keep?: boolean
}

export interface CombinationOptions<Code extends string> {
  /** The name shown to people. */
  label?: string
  /** Texts by error code. */
  messages?: Texts<Code>
}
