// What `config.formkeeper`, `f.form` and a definition's `extend` take.
import type { FastifyReply } from 'fastify'
import type { Limits } from '../entries/limits.js'
import type { LiteralError } from '../messages/error-type.js'
import type { FilterName } from '../rules/filters.js'
import type { Request } from '../rules/rule.js'
import type { Range } from '../rules/sizes.js'
import type { CombinationTable, Fault, FieldTable, FormFaults, FormValues, ReferringTo } from './infer.js'
import type { KnownCode, KnownName, Path } from './names.js'
import type { Filters } from './options.js'
import type { FailedForm, Params } from './result.js'

/** Answers in place of the route's handler when the form has failed. */
export type FailureHandler<Form = FailedForm<Record<string, unknown>, Fault>> =
  (request: Omit<Request, 'form'> & { form: Form } & Request, reply: FastifyReply) => unknown

type FailureMode = 'reject' | 'continue'

/** The options of a form that the plugin takes too, as defaults. */
export interface SharedOptions<Filter extends string = FilterName, OnFailure = FailureMode | FailureHandler> {
  /** Run on the text of every field but passwords. */
  filters?: Filters<Filter>
  /**
   * `'reject'`: a 400 through the error handler. A function: answers in place of the handler, with status 422
   * unless it sets another or redirects. `'continue'`, the default: the handler runs and decides.
   */
  onFailure?: OnFailure
  /** A post that the form cannot have produced is a 400. */
  strict?: boolean
  /** More keys that `strict` allows and fill-in leaves alone, beside `_csrf`, `_method` and `_charset_`. */
  ignore?: string | readonly string[]
  /** The `length` of text fields that state none, such as `{ max: 64 }`. */
  defaultLength?: Range
  /** The charset of a legacy page, for requests that name none. */
  encoding?: string
  /** Bounds on the size of a submission. Past one, the request gets a 413. */
  limits?: Limits
}

/** What a form's `check` is given beside the values. */
export interface CheckContext<Faults extends Fault> {
  /**
   * Reports an error under a posted name, under `''` for the form as a whole, or under a path into `values` such as
   * `['items', 2, 'qty']`. A string is a code; for a sentence of your own, pass `{ message }`.
   */
  fail<const Name extends string | Path>(
    this: void, name: KnownName<Name, Faults> | '', code: string | LiteralError, params?: Params
  ): void
  /** Whether the field or combination, or anything inside it, has failed so far, at all or with this code. */
  failedOn<Name extends string>(
    this: void,
    name: KnownName<Name, Faults>,
    code?: NoInfer<KnownCode<Name, Faults>>
  ): boolean
  /** With no server, it is whatever `parse` was given as `request`. */
  request: Request
}

type Source = 'params' | 'query' | 'body'

/** The options of a form, apart from its fields and combinations. */
export interface FormOptions<Values, Faults extends Fault, Filter extends string, OnFailure>
  extends SharedOptions<Filter, OnFailure> {
  /** The form's section in the messages. */
  name?: string
  /** Runs last, even if fields failed. `values` holds what passed. It may be async. */
  check?(values: NoInfer<Partial<Values>>, context: NoInfer<CheckContext<Faults>>): unknown
  /** Stop at the first failure. */
  lazy?: boolean
  /**
   * The part of the request to read, or a list: for each name, the first part that has it.
   * By default GET and HEAD read the query, and other methods the body.
   */
  source?: Source | readonly Source[]
  /** Answers the Precognition protocol, so that a page can check fields while the visitor fills them in. */
  live?: boolean
  /** A second post of the same page and entries, as after a double click, gets the first one's redirect. */
  once?: boolean
}

/** What `config.formkeeper` and `f.form` take. */
export interface FormConfig<
  Fields extends FieldTable = FieldTable,
  Combinations extends CombinationTable = CombinationTable,
  Filter extends string = FilterName,
  OnFailure = FailureMode | FailureHandler
> extends FormOptions<FormValues<Fields, Combinations>, FormFaults<Fields, Combinations>, Filter, OnFailure> {
  /** The fields by name, each made by a builder such as `f.text()`. They are read in this order. */
  fields: Fields
  /** Named rules over several fields, such as `f.same(['password', 'confirm'])`. */
  combinations?: Combinations
}

/** The options of a form whose values and faults are known, so that its callbacks are fully typed. */
export interface TypedOptions<Values, Faults extends Fault, Filter extends string> extends FormOptions<
  Values,
  Faults,
  FilterName | Filter,
  FailureMode | FailureHandler<FailedForm<Values, Fault<Faults['at']>>>
> {}

/** Fields and combinations that may refer only to the values in `Known`. */
export interface Members<Fields, Combinations, Known> {
  /** The fields by name, each made by a builder such as `f.text()`. They are read in this order. */
  fields: ReferringTo<Known, Fields>
  /** Named rules over several fields, such as `f.same(['password', 'confirm'])`. */
  combinations?: ReferringTo<Known, Combinations>
}

/** As `Taking`, for the two options that change a definition's type. As required keys, they keep an `undefined`. */
export type NotingCallbacks<OnFailure, Check, Expected> =
  [Check] extends [never] ? { onFailure: OnFailure } | { check: Check } : Expected

/** Whether the handler runs only for a form that passed. */
export type IsGuarded<OnFailure> = [OnFailure] extends ['reject' | CallableFunction] ? true : false

/** A form's `check` may fail any field with any code. */
export type AfterCheck<Check, Faults extends Fault> = [Check] extends [undefined] ? Faults : Fault<Faults['at']>
