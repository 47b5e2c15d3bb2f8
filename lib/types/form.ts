import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { FastifyReply } from 'fastify'
import type { FormInput } from '../entries/input.js'
import type { Limits } from '../entries/limits.js'
import type { FormError, FormSnapshot } from '../form/snapshot.js'
import type { Messages } from '../messages/app-messages.js'
import type { FilterName } from '../rules/filters.js'
import type { Request } from '../rules/rule.js'
import type { Range } from '../rules/sizes.js'
import type { CombinationTable, Fault, FieldTable, FormFaults, FormValues, KnownCode, KnownName, Misspelt, Undeclared, WithAnyCode } from './infer.js'
import type { Filters } from './options.js'

type Params = Readonly<Record<string, unknown>>

interface ResultMembers<Faults extends Fault> {
  /** What was sent, as typed, less passwords and files. */
  readonly input: Readonly<Record<string, unknown>>
  /** The locale of the messages, such as `de-CH`. */
  readonly locale: string
  /** Every failure, in the order of declaration. */
  readonly errors: FormError[]
  /** The names that failed `present`. */
  readonly missing: string[]
  /** All names that failed. */
  readonly invalid: string[]
  /** Whether the field or combination, or anything inside it, failed at all or with this code. */
  failedOn<N extends string>(name: KnownName<N, Faults>, code?: NoInfer<KnownCode<N, Faults>>): boolean
  errorsOn<N extends string>(name: KnownName<N, Faults>): FormError[]
  /** The texts without repeats. `action` is the section of the messages, by default the form's `name`. */
  messages<N extends string>(action?: string, name?: KnownName<N, Faults>): string[]
  messagesOn<N extends string>(name: KnownName<N, Faults>): string[]
  /** Reports what the handler learnt later, such as a taken address. The form then counts as failed. */
  addError<N extends string>(name: KnownName<N, Faults>, code: string, params?: Params): void
  /** Input and errors, without passwords or files, to carry across a redirect. */
  toJSON(): FormSnapshot
}

export interface PassedForm<Values, Faults extends Fault> extends ResultMembers<Faults> {
  readonly failed: false
  /** The filtered, converted values. */
  readonly values: Values
}

export interface FailedForm<Values, Faults extends Fault> extends ResultMembers<Faults> {
  readonly failed: true
  /** The values of the fields that passed. */
  readonly values: Partial<Values>
}

/** `request.form`, and what `parse` gives. `failed` narrows `values`. */
export type FormResult<Values = Record<string, unknown>, Faults extends Fault = Fault> = PassedForm<Values, Faults> | FailedForm<Values, Faults>

/** Where `onFailure` answers in its place, a handler has complete values, also after `addError`. */
export interface GuardedForm<Values, Faults extends Fault> extends ResultMembers<Faults> {
  readonly failed: boolean
  readonly values: Values
}

export type FailureHandler<Form = FailedForm<Record<string, unknown>, Fault>> = (request: Omit<Request, 'form'> & { form: Form } & Request, reply: FastifyReply) => unknown

/** The options of a form that the plugin takes too, as defaults. */
export interface SharedOptions<Filter extends string = FilterName, OnFailure = 'reject' | 'continue' | FailureHandler> {
  /** Run on the text of every field but passwords. */
  filters?: Filters<Filter>
  /**
   * `'reject'`: a 400 through the error handler. A function: answers in place of the handler, with status 422
   * unless it sets another. `'continue'`, the default: the handler runs and decides.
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
  limits?: Limits
}

export interface CheckContext<Faults extends Fault> {
  fail<N extends string>(this: void, field: KnownName<N, Faults>, code: string, params?: Params): void
  request: Request
}

/** What `config.formkeeper` and `f.form` take. */
export interface FormConfig<
  Fields extends FieldTable = FieldTable,
  Combinations extends CombinationTable = CombinationTable,
  Filter extends string = FilterName,
  OnFailure = 'reject' | 'continue' | FailureHandler
> extends SharedOptions<Filter, OnFailure> {
  fields: Fields
  /** The form's section in the messages. */
  name?: string
  /** Named rules over several fields. */
  combinations?: Combinations
  /** Runs last. `values` holds what passed. */
  check?(values: NoInfer<Partial<FormValues<Fields, Combinations>>>, context: NoInfer<CheckContext<FormFaults<Fields, Combinations>>>): unknown
  /** Stop at the first failure. */
  lazy?: boolean
  /** By default GET and HEAD read the query, and other methods the body. */
  source?: 'query' | 'body'
}

/** The second argument of `parse` and `parseAsync`. */
export interface ParseOptions {
  /** The language of the messages, and how `localized` fields are read. Default `en`. */
  locale?: string
  /** Read once for each object or path, and then remembered. */
  messages?: Messages
  /** Handed to the form's callbacks. */
  request?: unknown
}

/** A reusable form: valid as `config.formkeeper`, usable with no server, and a Standard Schema. */
export interface FormDefinition<Values = Record<string, unknown>, Faults extends Fault = Fault, Guarded extends boolean = boolean> extends StandardSchemaV1<FormInput, Values> {
  /** Throws if the form has to wait, as for an async `check` or a file's `accept`. */
  parse(input: FormInput, options?: ParseOptions): FormResult<Values, Faults>
  parseAsync(input: FormInput, options?: ParseOptions): Promise<FormResult<Values, Faults>>
  /** For the compiler alone. */
  readonly '~form'?: { values: Values, faults: Faults, guarded: Guarded }
}

/** What any definition has, whatever its fields. */
export interface SomeDefinition {
  parse(input: FormInput): { readonly failed: boolean }
  readonly '~form'?: { values: unknown, faults: Fault, guarded: boolean }
}

type CombinationsIn<Config> = Config extends { combinations: infer C extends CombinationTable } ? C : {}
type IsGuarded<Config> = Config extends { onFailure: 'reject' | CallableFunction } ? true : false
type Checked<Config, Faults> = Config extends { check: unknown } ? WithAnyCode<Extract<Faults, Fault>> : Extract<Faults, Fault>
type Handled<Values, Faults extends Fault, Guarded> = [Guarded] extends [true] ? GuardedForm<Values, Faults> : FormResult<Values, Faults>

/** The type of `request.form` for a definition or an inline config. */
export type ResultFor<Config> = Config extends { parse: unknown, '~form'?: { values: infer Values, faults: infer Faults extends Fault, guarded: infer Guarded } }
  ? Handled<Values, Faults, Guarded>
  : Config extends { fields: infer Fields extends FieldTable }
    ? [Exclude<keyof Config, keyof FormConfig> | Undeclared<Fields, CombinationsIn<Config>>] extends [infer Unknown]
        ? [Unknown] extends [never]
            ? Handled<FormValues<Fields, CombinationsIn<Config>>, Checked<Config, FormFaults<Fields, CombinationsIn<Config>>>, IsGuarded<Config>>
            : Misspelt<Unknown>
        : never
    : FormResult

/** The complete values of a definition: `InferValues<typeof signup>`. */
export type InferValues<Form> = ResultFor<Form> extends infer Result ? Result extends { failed: true } ? never : Result extends { values: infer Values } ? Values : never : never
