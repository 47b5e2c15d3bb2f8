// A field as the pipeline sees it: checked options, as plain data. `declare.ts` makes these and `clean.ts` runs them.
import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { Dictionary, Eventually } from '../base/values.js'
import type { ErrorType, Subject, Text } from '../messages/error-type.js'
import type { DatePart } from '../names/boxes.js'
import type { Name } from '../names/name.js'
import type { Filter } from '../rules/filters.js'
import type { Attributes, Context, Request, Rule } from '../rules/rule.js'
import type { Branch, Keyed } from './branch.js'
import type { Choice, ChoiceSource } from './choices.js'
import type { Run } from './run.js'

export const NUMERIC_KINDS: readonly string[] = ['int', 'uint', 'float', 'decimal']
export const MOMENT_KINDS: readonly string[] = ['date', 'month', 'week', 'time', 'datetime']

/** A rule on one field, with the error that it reports. */
export interface FieldRule extends Pick<Rule, 'requires' | 'test' | 'attributes'> {
  error: ErrorType
  /** For a rule that moves: the one that judges in its place this time, if any does. */
  resolve: ((run: Run) => FieldRule | undefined) | undefined
}

/** What a schema says of how a field is drawn, and no option can. */
export interface Looks {
  /** The value that a new control starts with, if that is not the `default`. */
  initial?: unknown
  /** Whether a text is mostly one line, though it may have several. */
  isShort?: boolean
}

/** What every field has, whatever its builder. */
export interface Common {
  /** The builder's name. */
  kind: string
  subject: Subject
  hint: Text | undefined
  looks: Looks
  /** Its options as they were written. */
  options: Readonly<Dictionary>
  /** The form's filters skip it, and its value is shown nowhere. */
  secret: boolean
  /** Whether a blank is always allowed, by `optional` or by `default`. */
  optional: boolean
  /** What a blank gives where it is allowed. */
  default: unknown
  /** Whether `present` or a condition is spelled out, so that not even `false` or `[]` stands in for a blank. */
  demandsAnswer: boolean
  /** Whether it passes, and has no value, when it was not sent. */
  partial: boolean
  /** Whether it passes with nothing in it, at least for some requests. */
  mayBeBlank: boolean
  /** From `definedIf` and `definedUnless`; undefined when the field always exists. */
  isDefined: ((run: Run) => boolean) | undefined
  /** From `presentIf` and `presentUnless`. */
  isRequired: ((run: Run) => boolean) | undefined
  /** The inherited filters, then its own. */
  filters: readonly Filter[]
  schema: StandardSchemaV1 | undefined
  check: ((value: unknown, context: Context) => unknown) | undefined
}

/** What any field may be asked for. Each shape below says which of these it has. */
interface Shaped extends Common {
  rules: readonly FieldRule[]
  /** The error for a blank. */
  missing: ErrorType
  /** The error for something of another shape: several values for one, or one for several. */
  misfit: ErrorType
  /** The attributes that make a browser apply the field's rules. `mayBeBlank` is set inside something optional. */
  attributes?: (request: Request, mayBeBlank: boolean) => Attributes
  /** Spells a stored value for a control, where plain text would not read back the same. */
  write?: (value: unknown, type: string, request: Request, locale: string) => string | undefined
  file?: { maxSize: number, keep: boolean | 'add', stored: boolean }
  /** Whether it is a date that is typed into three boxes. */
  parts?: boolean
  children?: Fields
  item?: SingleField
  row?: Field
  /** A record's keys; a list has none. */
  keys?: SingleField
  /** The boolean of a row that takes the row out. */
  dropIf?: string
  /** The most values or rows that it accepts. */
  most?: number
}

/** How one kind of single value is read. */
export interface Conversion {
  /** Gives the value, an `ErrorType`, or a promise of either. Text that needs no converting has none. */
  convert?: (filtered: unknown, run: Run, unfiltered: unknown) => unknown
  /** The same, for a date in three boxes, of which at least one is not blank. */
  convertBoxes?: (boxes: Record<DatePart, string>, run: Run) => unknown
  /** A filter that runs after the app's, and that a browser's control applies too. */
  lastFilter?: Filter
  /** Which objects `convert` takes. */
  takes?: (sent: object) => boolean
  /** Which of several values counts. Without it, several are an error. */
  chooseAmong?: (sent: readonly unknown[]) => unknown
  /** The value of a blank, where that is no error. */
  blankValue?: unknown
  /** Whether a value that is not blank still leaves a group blank, as the hidden 0 before a checkbox does. */
  saysNothing?: (filtered: unknown) => boolean
  /** A browser may leave its name out, as it does for radios. */
  mayBeLeftOut?: boolean
  /** A decimal's scale. */
  places?: number | undefined
  /** A choice's values by their texts, unless they depend on the request. */
  choices?: ReadonlyMap<string, string | number>
  /** A choice's values, or the app's function for them. */
  offer?: Choice[] | ChoiceSource
}

export interface SingleField extends Shaped, Conversion {
  shape: 'single'
}

export interface SelectionField extends Shaped {
  shape: 'selection'
  item: SingleField
  /** Whether an option that is sent twice counts once. */
  distinct: boolean
}

export interface GroupField extends Shaped {
  shape: 'group'
  children: Fields
}

export interface Unique {
  /** The members in which no two rows may agree; with none, the rows as a whole. The last gets the error. */
  members: readonly Member[]
  /** The row's members and combinations that are declared after that one. */
  later: readonly Keyed[]
  error: ErrorType
}

/** A list or a record. */
export interface RowsField extends Shaped {
  shape: 'rows'
  row: Field
  unique: Unique | undefined
  /** How many fields a row has. */
  width: number
}

/** Build one with `shape` first: after a leading spread, V8 gives each its own hidden class, which is slow. */
export type Field = SingleField | SelectionField | GroupField | RowsField

export interface Member extends Keyed {
  index: number
  field: Field
  /** Whether a text, a number or a boolean goes into its slot as it is. */
  takesPlain: boolean
}

/** A rule over several members of a form or group. */
export interface Combination extends Keyed {
  /** The builder's name. */
  kind: string
  subject: Subject
  members: readonly Member[]
  /** They run on copies of the members' values. */
  filters: readonly Filter[]
  /** Whether it knows its members by their position, and puts a value of its own together from them. */
  assembles: boolean
  /** Reports its errors, and gives its own value or `NO_VALUE`. */
  judge: (values: unknown[], name: Name, run: Run) => unknown
}

/** The fields of a form or group. */
export interface Fields {
  members: readonly Member[]
  byKey: ReadonlyMap<string, Member>
  combinations: readonly Combination[]
  /** Whether there is a date in three boxes among them, at any depth. */
  hasBoxes: boolean
  /** Whether a member is declared under a key such as `user[tags]`. */
  hasNestedKeys: boolean
  /** Does what `cleanFields` does, faster. The compiler sets it. */
  compiled: ((branch: Branch, run: Run) => Eventually<Dictionary>) | undefined
}
