// `request.form`, and what `parse` gives.
import type { FormError, FormSnapshot } from '../form/snapshot.js'
import type { LiteralError } from '../messages/error-type.js'
import type { Fault } from './infer.js'
import type { KnownCode, KnownName, NameWithRows, Path, RowKey } from './names.js'

/** What the placeholders of a message stand for. */
export type Params = Readonly<Record<string, unknown>>

/** What a result has, whether it failed or not. */
export interface ResultMembers<Faults extends Fault> {
  /** What was sent, as typed, less passwords and files. */
  readonly input: Readonly<Record<string, unknown>>
  /** The locale of the messages, such as `de-CH`. */
  readonly locale: string
  /** Whether the request is a live check, which no handler will act on. A hook that acts must skip it. */
  readonly isLiveCheck: boolean
  /** Every error, in the order of declaration. */
  readonly errors: FormError[]
  /** The names that failed `present`. */
  readonly missing: string[]
  /** All names that failed. */
  readonly invalid: string[]
  /** Whether the field or combination, or anything inside it, failed at all or with this code. */
  failedOn<Name extends string>(name: KnownName<Name, Faults>, code?: NoInfer<KnownCode<Name, Faults>>): boolean
  /** The errors of the field or combination, and of anything inside it. */
  errorsOn<Name extends string>(name: KnownName<Name, Faults> | ''): FormError[]
  /** The plain texts without repeats. `action` is the section of the messages, by default the form's `name`. */
  messages<Name extends string>(action?: string, name?: KnownName<Name, Faults>): string[]
  /** The plain texts of the field or combination, and of anything inside it, without repeats. */
  messagesOn<Name extends string>(name: KnownName<Name, Faults> | ''): string[]
  /** The plain texts under names such as `items.0.qty`, as a Precognition client takes them. */
  messagesByField(): Record<string, string[]>
  /** A list's row numbers or a record's keys, as they were posted, failed and blank rows too: `[0, 2]`. */
  rows<Name extends string>(name: NameWithRows<Name, Faults>): Array<RowKey<Name, Faults>>
  /** The names of the fields whose values differ from a record's, or that have failed. */
  changed(stored: object): string[]
  /**
   * Reports what the handler learnt later, such as a taken address. The form then counts as failed.
   * It takes a posted name, `''` for the form as a whole, or a path into `values` such as `['items', 2, 'qty']`.
   * A string is a code, such as `'taken'`; for a sentence of your own, pass `{ message }`.
   */
  addError<const Name extends string | Path>(
    name: KnownName<Name, Faults> | '', code: string | LiteralError, params?: Params
  ): void
  /** For a button such as Preview: the form counts as failed, has no errors, and keeps its files. */
  keepOpen(): void
  /** Input and errors, without passwords or files, to carry across a redirect. */
  toJSON(): FormSnapshot
}

/** A form that passed. */
export interface PassedForm<Values, Faults extends Fault> extends ResultMembers<Faults> {
  /** Whether the form must be shown again. It narrows `values`: complete when `false`, partial when `true`. */
  readonly failed: false
  /** The filtered, converted values. */
  readonly values: Values
}

/** A form that has errors, or that a row button or `keepOpen()` holds open. */
export interface FailedForm<Values, Faults extends Fault> extends ResultMembers<Faults> {
  /** Whether the form must be shown again. It narrows `values`: complete when `false`, partial when `true`. */
  readonly failed: true
  /** The values of the fields that passed. */
  readonly values: Partial<Values>
}

/** `request.form`, and what `parse` gives. `failed` narrows `values`. */
export type FormResult<Values = Record<string, unknown>, Faults extends Fault = Fault> =
  | PassedForm<Values, Faults>
  | FailedForm<Values, Faults>

/** Where `onFailure` answers in its place, a handler has complete values, also after `addError`. */
export interface GuardedForm<Values, Faults extends Fault> extends ResultMembers<Faults> {
  /** `false` until the handler calls `addError` or `keepOpen`. */
  readonly failed: boolean
  /** The filtered, converted values. */
  readonly values: Values
}
