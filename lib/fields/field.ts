import type { Complain, Expectation } from '../base/options.js'
import type { Dictionary } from '../base/values.js'
import type { Subject, Texts } from '../messages/error-type.js'
import type { Filter } from '../rules/filters.js'
import type { Attributes, Constraint, Request } from '../rules/rule.js'
import type { Branch } from './bind.js'
import type { Run } from './run.js'

/** The names that an `f` knows beside the built-in ones. */
export interface Vocabulary {
  filters: Dictionary<Filter>
  constraints: Dictionary<Constraint<unknown>>
  messages: Texts
}

/** What a builder returns. Its options are checked only when a form is compiled, where a mistake can be given its place. */
export class FieldSpec {
  constructor (readonly kind: Kind, readonly options: unknown, readonly vocabulary: Vocabulary, readonly inner?: unknown) {}
}

/** Where a field stands in its form, and what it inherits there. */
export interface Site {
  /** The route or form, for errors. */
  owner: string
  path: string
  filters: readonly Filter[]
  defaultLength: unknown
  /** The names declared before it in each enclosing group, the innermost first. */
  earlier: ReadonlyArray<ReadonlySet<string>>
}

/** A field's checked options, and what every kind needs in order to be built from them. */
export interface Blueprint {
  spec: FieldSpec
  options: Dictionary
  site: Site
  subject: Subject
  /** The inherited filters, then its own. */
  filters: readonly Filter[]
  /** Whether a blank is allowed, by `optional` or by `default`. */
  optional: boolean
  complain: Complain
  /** Compiles a field that this one holds. */
  compile: (spec: unknown, site: Site) => Field
}

/** One builder. */
export interface Kind {
  name: string
  /** Its own options, other than constraints. */
  options?: Dictionary<Expectation>
  constraints?: Dictionary<unknown>
  /** The form's filters skip it, and its value is shown nowhere. */
  secret?: boolean
  build: (blueprint: Blueprint) => Behaviour
}

/** Gives the field's value, `FAILED`, or a promise of either. `name` is the name as posted. */
export type Reader = (raw: unknown, name: string, run: Run) => unknown

export interface Behaviour {
  read: Reader
  /** Whether nothing but blanks was sent for it, at any depth. */
  isBlank: (raw: unknown) => boolean
  /** The attributes that make a browser apply the field's rules. `mayBeBlank` is set inside something optional. */
  attributes?: (request: Request, mayBeBlank: boolean) => Attributes
  /** Spells a stored value for a control, where plain text would not read back the same. */
  write?: (value: unknown, type: string, request: Request, locale: string) => string | undefined
  /** A group's fields. */
  children?: Fields
  /** A list's row. */
  row?: Field
  /** A selection's item. */
  item?: Field
  file?: { maxSize: number, keep: boolean }
  /** A record's keys; a list has none. */
  keys?: Field
  /** The boolean of a row that takes the row out. */
  dropIf?: string
  /** Whether it is a date that is typed into three boxes. */
  parts?: boolean
  /** The most values or rows that it accepts. */
  most?: number
}

/** A field that is ready to read requests. */
export interface Field extends Behaviour {
  kind: string
  subject: Subject
  secret: boolean
  optional: boolean
  /** Whether the field exists for this request; undefined when it always does. */
  isDefined: ((run: Run) => boolean) | undefined
}

export interface Member {
  key: string
  index: number
  field: Field
  /** Whether it is neither a group nor a list. */
  flat: boolean
}

/** Reads one member of a branch into `values`, and gives what it put there. */
export type Step = (branch: Branch, run: Run, values: Dictionary) => unknown

/** The fields of a form or group. */
export interface Fields {
  members: readonly Member[]
  byKey: ReadonlyMap<string, Member>
  steps: readonly Step[]
  /** An object with a place for each value, so that it never has to grow. */
  newValues: () => Dictionary
}
