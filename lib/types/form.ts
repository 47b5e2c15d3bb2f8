// A definition, and the type of `request.form` for it or for an inline config.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import type { FormInput } from '../entries/input.js'
import type { Messages } from '../messages/app-messages.js'
import type { ConditionsOf, Narrowed } from './conditions.js'
import type { AfterCheck, FormConfig, IsGuarded, Members, NotingCallbacks, TypedOptions } from './config.js'
import type {
  ExtendedFaults, ExtendedValues, FaultsWithout, FieldName, Lost, Merged, PartialValues, Without
} from './derive.js'
import type {
  CombinationTable, Fault, FieldTable, FieldValues, FormFaults, NarrowedValues, Undeclared
} from './infer.js'
import type { FormResult, GuardedForm } from './result.js'
import type { Literal, NameOf, Once, Unnamed } from './tools.js'

export type { FormConfig, SharedOptions } from './config.js'
export type { FormResult } from './result.js'

/** The second argument of `parse` and `parseAsync`. */
export interface ParseOptions {
  /** The language of the messages, and how `localized` fields are read. Default `en`. */
  locale?: string
  /** Read once for each object or path, and then remembered. */
  messages?: Messages
  /** Handed to the form's callbacks. */
  request?: unknown
}

/** A definition that has lost the fields and combinations in `Names`. */
type Reduced<
  Names extends string,
  Values,
  Faults extends Fault,
  Guarded extends boolean,
  Combinations extends CombinationTable,
  Filter extends string,
  Conditions
> = Once<Names, FormDefinition<
  Without<Values, Names>, Unnamed<FaultsWithout<Faults, Names>>, Guarded, Without<Combinations, Names>, Filter,
  Without<Conditions, Names>
>>

/**
 * A reusable form: valid as `config.formkeeper`, usable with no server, a Standard Schema and a Standard JSON Schema.
 * `Guarded` says whether its `onFailure` keeps a failed form from the handler, `Filter` names the filters that
 * extensions added, and `Conditions` has those such as `{ by: 'email' }`, which narrow the values.
 */
export interface FormDefinition<
  Values = Record<string, unknown>,
  Faults extends Fault = Fault,
  Guarded extends boolean = boolean,
  Combinations extends CombinationTable = CombinationTable,
  Filter extends string = string,
  Conditions = {}
> {
  /**
   * Validates a plain object, a query string, `URLSearchParams` or `FormData`, with no server.
   * Throws if the form has to wait, as for an async `check` or a file's `accept`.
   */
  parse(input: unknown, options?: ParseOptions): FormResult<Narrowed<Values, Conditions>, Faults>

  /** As `parse`, for a form that may have to wait. */
  parseAsync(input: unknown, options?: ParseOptions): Promise<FormResult<Narrowed<Values, Conditions>, Faults>>

  /** A new definition with the fields, combinations, `check` and options of another one too. */
  extend<
    More, MoreFaults extends Fault, MoreGuarded extends boolean, Added extends CombinationTable,
    MoreFilter extends string, MoreConditions
  >(
    other: FormDefinition<More, MoreFaults, MoreGuarded, Added, MoreFilter, MoreConditions>
  ): Once<More, FormDefinition<
    Merged<Values, More>,
    Unnamed<FaultsWithout<Faults, NameOf<keyof More>> | MoreFaults>,
    [MoreGuarded] extends [true] ? true : Guarded,
    Merged<Combinations, Added>,
    Filter,
    Merged<Without<Conditions, keyof More>, MoreConditions>
  >>

  /** A new definition. `fields` and `combinations` are merged, both `check`s run, and other options are replaced. */
  extend<
    Fields extends FieldTable = {},
    Added extends CombinationTable = {},
    const OnFailure = undefined,
    Check = undefined
  >(
    config: NotingCallbacks<
      OnFailure,
      Check,
      & Partial<Members<Fields, Added, Without<Values, Literal<keyof Combinations>> & FieldValues<Fields>>>
      & TypedOptions<
        NoInfer<ExtendedValues<Values, Fields, Merged<Combinations, Added>>>,
        NoInfer<ExtendedFaults<Faults, Fields, Added>>,
        Filter
      >
    >
  ): Once<Check, FormDefinition<
    ExtendedValues<Values, Fields, Merged<Combinations, Added>>,
    AfterCheck<Check, ExtendedFaults<Faults, Fields, Added>>,
    [OnFailure] extends [undefined] ? Guarded : IsGuarded<OnFailure>,
    Merged<Combinations, Added>,
    Filter,
    Merged<Without<Conditions, keyof Fields>, ConditionsOf<Fields>>
  >>

  /** A new definition with only these fields. A combination that loses a field goes; the form's `check` stays. */
  pick<Name extends FieldName<Values, Combinations>>(names: readonly Name[]): Reduced<
    Lost<Exclude<FieldName<Values, Combinations>, Name>, Combinations>,
    Values, Faults, Guarded, Combinations, Filter, Conditions
  >

  /** A new definition without these fields. A combination that loses a field goes; the form's `check` stays. */
  omit<Name extends FieldName<Values, Combinations>>(names: readonly Name[]): Reduced<
    Lost<Name, Combinations>, Values, Faults, Guarded, Combinations, Filter, Conditions
  >

  /** A new definition for PATCH: a name that was not sent passes, and is absent from `values`. Rows stay whole. */
  partial(): FormDefinition<PartialValues<Values, Faults>, Faults, Guarded, Combinations, Filter>

  /** For libraries that take a Standard Schema or a Standard JSON Schema. */
  readonly '~standard':
    & StandardSchemaV1.Props<FormInput, Narrowed<Values, Conditions>>
    & StandardJSONSchemaV1.Props<FormInput, Narrowed<Values, Conditions>>

  /** For the compiler alone. */
  readonly '~form'?: { values: Narrowed<Values, Conditions>, faults: Faults, guarded: Guarded }
}

/** What any definition has, whatever its fields. */
export interface SomeDefinition {
  /** Validates input with no server. */
  parse(input: FormInput): { readonly failed: boolean }
  /** For the compiler alone. */
  readonly '~form'?: { values: unknown, faults: Fault, guarded: boolean }
}

/** Stands where a form was expected, so that the compiler's message names the mistake. */
export interface Misspelt<Names> {
  /** No form has this member. */
  'This form uses an unknown field or option': Names
}

type InHandler<Values, Faults extends Fault, Guarded> =
  [Guarded] extends [true] ? GuardedForm<Values, Faults> : FormResult<Values, Faults>

type OptionIn<Config, Name> = Name extends keyof Config ? Config[Name] : undefined

type CombinationsIn<Config> = Config extends { combinations: infer Table extends CombinationTable } ? Table : {}

type MistakesIn<Config, Fields extends FieldTable, Combinations> =
  | Exclude<keyof Config, keyof FormConfig>
  | Undeclared<Fields, FieldValues<Fields>>
  | Undeclared<Combinations, FieldValues<Fields>>

/** Fastify infers an inline config as it is written, so its mistakes can show only where the form is used. */
type InlineResult<Config, Fields extends FieldTable, Combinations extends CombinationTable> =
  [MistakesIn<Config, Fields, Combinations>] extends [never]
    ? InHandler<
      NarrowedValues<Fields, Combinations>,
      AfterCheck<OptionIn<Config, 'check'>, FormFaults<Fields, Combinations>>,
      IsGuarded<OptionIn<Config, 'onFailure'>>
    >
    : Misspelt<Unnamed<MistakesIn<Config, Fields, Combinations>>>

/** The type of `request.form` for a definition or an inline config. */
export type ResultFor<Config> =
  Config extends SomeDefinition & { '~form'?: infer Form extends NonNullable<SomeDefinition['~form']> }
    ? InHandler<Form['values'], Form['faults'], Form['guarded']>
    : Config extends { fields: infer Fields extends FieldTable }
      ? InlineResult<Config, Fields, CombinationsIn<Config>>
      : FormResult

type CompleteValues<Result> =
  Result extends { failed: true } ? never : Result extends { values: infer Values } ? Values : never

/** The complete values of a definition: `InferValues<typeof signup>`. */
export type InferValues<Form> = CompleteValues<ResultFor<Form>>
