// What each builder takes. `Value` is the field's value after its `schema`, and `Filter` the names of the filters
// that extensions added.
import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { LiteralError, Text, Texts } from '../messages/error-type.js'
import type { Bounds } from '../rules/bounds.js'
import type { Relative } from '../rules/clock.js'
import type { Filter as FilterFunction, FilterName } from '../rules/filters.js'
import type { Request } from '../rules/rule.js'
import type { TimeZone } from '../rules/scales.js'
import type { Range } from '../rules/sizes.js'
import type { Matching } from './conditions.js'
import type { Fault, FormField } from './infer.js'

/** One filter or a list of them, each a name or `text => text`. */
export type Filters<Name extends string> = Name | FilterFunction | ReadonlyArray<Name | FilterFunction>

/** What a field's `check`, conditions, bounds and `values` are told. Annotate a callback with it to type `values`. */
export interface FieldContext<Values = Record<string, unknown>> {
  /** The earlier fields that passed. */
  values: Readonly<Partial<Values>>
  /** With no server, it is whatever `parse` was given as `request`. */
  request: Request
}

/** As a method, so that its context may be annotated with the values that the app knows it to have. */
type Callback<Result> = { call(context: FieldContext): Result }['call']

/**
 * Values that earlier fields must have, such as `{ by: 'email' }` or `{ by: ['email', 'post'] }`; or the name of an
 * earlier field, which holds when that field passed and is not `false`, blank or `[]`; or a test.
 */
export type Condition = string | Matching | Callback<boolean>

/** A fixed bound, an earlier field's value, or a function. One that has no value is skipped. */
export type Bound<Fixed> = Fixed | { field: string } | Callback<Fixed | null | undefined>

/** Spelt as the value is, a Date, `'today'`, `'now'`, or an offset from now such as `{ years: -18 }`. */
export type Moment = (string & {}) | Date | Relative

type Verdict = boolean | string | LiteralError

type Check<Value> = { call(value: Value, context: FieldContext): Verdict | PromiseLike<Verdict> }['call']

/** How the errors of a field or a combination are worded. */
export interface WordingOptions {
  /** The name shown to people, or one for each language. By default `first_name` and `firstName` are "First name". */
  label?: Text
  /** Texts by error code: `{ taken: 'That name is taken' }`, or for each code a text in each language. */
  messages?: Texts
}

/** What every builder of a field takes. */
export interface FieldOptions<Value, Filter extends string> extends WordingOptions {
  /** Help for a drawn field and for OpenAPI: a text, or one for each language. */
  hint?: Text
  /** The control to draw, in place of the builder's own. `'textarea'` also allows line breaks. */
  control?: 'radios' | 'select' | 'textarea' | 'hidden'
  /** The `autocomplete` attribute of a drawn control, such as `'given-name'`. */
  autocomplete?: string
  /** A blank gives `undefined`. */
  optional?: boolean
  /** A blank gives this. Constraints do not run on it. */
  default?: NoInfer<Value | Readonly<Value>> | null
  /** A blank fails. On a boolean it demands yes or no, and on a selection or list one item; elsewhere it is implied. */
  present?: true
  /** The field is always read, and may be blank unless this earlier field has a value, or this function says so. */
  presentIf?: Condition
  /** The opposite of `presentIf`: the field may be blank only when this holds. */
  presentUnless?: Condition
  /** The field is read only if this earlier field has a value, or this function says so. Else it is `undefined`. */
  definedIf?: Condition
  /** The opposite of `definedIf`: the field is not read when this holds. */
  definedUnless?: Condition
  /** Run on the text, after the form's filters. */
  filters?: Filters<FilterName | Filter>
  /** A Standard Schema, such as Zod's, that the converted value goes through. Its output is the field's value. */
  schema?: StandardSchemaV1<unknown, Value>
  /**
   * Runs last, on a value that passed the rest. `false` fails `invalid`, a string fails with that code, and
   * `{ message }` with that text.
   */
  check?: Check<NoInfer<Value>>
}

/** What `f.text`, `f.password` and `f.email` take. */
export interface TextOptions<Value, Filter extends string> extends FieldOptions<Value, Filter> {
  /** In code points: `4`, `[4, 8]` or `{ min, max }`. */
  length?: Range
  /** In UTF-8 bytes: `4`, `[4, 8]` or `{ min, max }`. */
  bytesize?: Range
  /** The text must match. Anchor it yourself. */
  regexp?: RegExp
  /** Only U+0021 to U+007E. `false` demands something else. */
  ascii?: boolean
  /** Only U+0020 to U+007E. `false` demands something else. */
  asciiSpace?: boolean
  /** Only letters and marks, of any script. `false` demands something else. */
  alpha?: boolean
  /** Only letters, marks and spaces, of any script. `false` demands something else. */
  alphaSpace?: boolean
  /** Only letters, marks and digits, of any script. `false` demands something else. */
  alnum?: boolean
  /** Only letters, marks, digits and spaces, of any script. `false` demands something else. */
  alnumSpace?: boolean
  /** Allows line breaks, as a textarea needs. */
  multiline?: boolean
}

/** What `f.uri` takes. */
export interface UriOptions<Value, Filter extends string> extends TextOptions<Value, Filter> {
  /** One scheme or a list. Default: http and https. */
  schemes?: string | readonly string[]
  /** The scheme for an address that was typed without one: with `'https'`, `example.com` is `https://example.com`. */
  defaultScheme?: string
}

interface Localized {
  /** The request's locale decides what could be read in two ways. For text inputs, not for `type=number`. */
  localized?: boolean
}

interface WithUnit {
  /** Signs that may stand beside the number: `'%'`, or `['kg', 'kilo']`. */
  unit?: string | readonly string[]
}

interface Stepped<Step> {
  /** The value must be a multiple of this, exactly. */
  step?: Step
}

/** Where a local time is. */
export interface Zoned {
  /** The zone of `'today'`, and of a time that states none: a name, or a function of `{ request }`. Default UTC. */
  timeZone?: TimeZone
}

/** What `f.int`, `f.uint` and `f.float` take. */
export interface NumberOptions<Value, Filter extends string>
  extends FieldOptions<Value, Filter>, Bounds<Bound<number>>, Stepped<number>, Localized, WithUnit {}

/** What `f.decimal` takes. */
export interface DecimalOptions<Value, Filter extends string>
  extends FieldOptions<Value, Filter>, Bounds<Bound<number | string>>, Stepped<number | string>, Localized, WithUnit {
  /** The number of decimal places. The value is padded to it, and more places fail `scale`. */
  scale?: number
  /** A code such as `'EUR'`. It sets the scale, and its own sign or code may stand before or after the number. */
  currency?: string
}

/** What `f.time` takes. */
export interface TimeOptions<Value, Filter extends string>
  extends FieldOptions<Value, Filter>, Bounds<Bound<string>>, Localized {}

/** What `f.month`, `f.week` and `f.datetime` take. */
export interface CalendarOptions<Value, Filter extends string>
  extends FieldOptions<Value, Filter>, Bounds<Bound<Moment>>, Localized, Zoned {}

/** What `f.date` takes. */
export interface DateOptions<Value, Filter extends string> extends CalendarOptions<Value, Filter> {
  /** Reads three boxes: `dob[day]`, `dob.day`, `dob-day` or `dob(3i)`, and so for the month and the year. */
  parts?: boolean
}

/** What `f.boolean` takes. */
export interface BooleanOptions<Value, Filter extends string> extends FieldOptions<Value, Filter> {
  /** Demands `true`. */
  accepted?: boolean
  /** Another value that means ticked, beside on, true, yes and 1. */
  value?: string
}

/** What `f.file` takes. */
export interface FileOptions<Value, Filter extends string> extends FieldOptions<Value, Filter> {
  /** As the HTML attribute: `'image/*,.pdf'`, or a list. A type that has a signature is judged by the content. */
  accept?: string | readonly string[]
  /** The smallest file, in bytes. */
  minSize?: number
  /** The largest file, in bytes. Default 10 MiB. */
  maxSize?: number
  /**
   * When the form fails elsewhere, the file is kept, so that the next post needs no new upload.
   * In a selection, new files replace the kept ones, or with `'add'` join them.
   */
  keep?: boolean | 'add'
  /** The record may have a file already. The value is a new File, `null` if removed, or `undefined` if unchanged. */
  stored?: boolean
}

interface Labelled<Choice> {
  value: Choice
  /** Shown in place of the value: a text, or one for each language. */
  label?: Text | null | undefined
  /** The heading that it stands under, as in an `optgroup`. */
  group?: Text | null | undefined
}

type ChoiceList<Choice> = ReadonlyArray<Choice | Labelled<Choice>>

type Choices<Choice> = ChoiceList<Choice> | Callback<ChoiceList<Choice> | PromiseLike<ChoiceList<Choice>>>

/** What `f.choice` takes. */
export interface ChoiceOptions<Choice, Value, Filter extends string> extends FieldOptions<Value, Filter> {
  /** Strings, numbers or `{ value, label, group }`; or a function of `{ request, values }` for them, perhaps async. */
  values: Choices<Choice>
}

/** What `f.selection` takes. */
export interface SelectionOptions<Choice, Item, Value, Filter extends string> extends FieldOptions<Value, Filter> {
  /** The options, as for `f.choice`. Not together with `of`. */
  values?: [Item] extends [never] ? Choices<Choice> : never
  /** The single-value builder that reads each item, such as `f.int()` or `f.file()`. Default `f.text()`. */
  of?: FormField<Item, Fault<''>, never>
  /** How many items there must be: `2`, `[1, 3]` or `{ min, max }`. */
  count?: Range
  /** The most bytes of all files together. Only with `of: f.file()`. */
  totalSize?: number
}

/** What `f.group` takes. */
export interface GroupOptions<Combinations, Value, Filter extends string> extends FieldOptions<Value, Filter> {
  /** Named rules over several of the group's own fields. In a list, they run in every row. */
  combinations?: Combinations
}

/** The names of a row's fields whose values are `Wanted`. A row that is a single value has none. */
type FieldsOf<Row, Wanted> = Row extends Record<string, unknown>
  ? { [Name in keyof Row]-?: Row[Name] extends Wanted ? Name : never }[keyof Row]
  : never

/** What `f.list` takes. */
export interface ListOptions<Row, Value, Filter extends string> extends FieldOptions<Value, Filter> {
  /** How many rows there must be: `2`, `[1, 3]` or `{ min, max }`. */
  count?: Range
  /** No two rows may be equal: whole, in this field, or in these together. The later row fails `unique`. */
  unique?: boolean | FieldsOf<Row, unknown> | ReadonlyArray<FieldsOf<Row, unknown>>
  /** A boolean of the row, such as `'_destroy'`. A row that has it ticked is not judged, counted or returned. */
  dropIf?: FieldsOf<Row, boolean | null | undefined>
}

/** What can be a record's key. */
export type KeyValue = string | number | boolean | Date | null | undefined

/** What `f.record` takes. */
export interface RecordOptions<Row, Key, Value, Filter extends string> extends ListOptions<Row, Value, Filter> {
  /** The single-value builder that reads each key. Default `f.text()`. A bad key fails `key`. */
  keys?: FormField<Key, Fault<''>, never>
}
