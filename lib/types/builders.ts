// The type of `f`.
import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { AddedCombinationBuilders, CombinationBuilders } from './combinations.js'
import type { AfterCheck, IsGuarded, Members, NotingCallbacks, TypedOptions } from './config.js'
import type { ConditionsOf } from './conditions.js'
import type { ExtendedFaults, Without } from './derive.js'
import type { Extension } from './extension.js'
import type { FieldBuilders } from './fields.js'
import type { FormDefinition } from './form.js'
import type { ObjectSchema, SchemaFaults, SchemaValues } from './from.js'
import type { CombinationTable, Fault, FieldTable, FieldValues, FormFaults, FormValues, WithCombined } from './infer.js'
import type { Once } from './tools.js'

/** What `f.form` takes. */
interface Config<Fields extends FieldTable, Combinations extends CombinationTable, Filter extends string> extends
  Members<Fields, Combinations, FieldValues<Fields>>,
  TypedOptions<FormValues<Fields, Combinations>, FormFaults<Fields, Combinations>, Filter> {}

/** The members of `f` that build no field or combination. Its parameters are what extensions added. */
interface FormBuilders<Filter extends string, Constraints, AddedCombinations> {
  /**
   * A reusable form, with fully typed callbacks. Give it to a route as `config.formkeeper`, or call its `parse`.
   * @example f.form({ fields: { name: f.text(), age: f.int({ gte: 18 }) } })
   */
  form<
    Fields extends FieldTable,
    Combinations extends CombinationTable = {},
    const OnFailure = undefined,
    Check = undefined
  >(
    config: NotingCallbacks<OnFailure, Check, Config<Fields, Combinations, Filter>>
  ): Once<Check, FormDefinition<
    FormValues<Fields, Combinations>,
    AfterCheck<Check, FormFaults<Fields, Combinations>>,
    IsGuarded<OnFailure>,
    Combinations,
    Filter,
    ConditionsOf<Fields>
  >>

  /**
   * A form with a field for each property of a schema, such as Zod's, drizzle-zod's or ArkType's. The schema runs after
   * the fields, and `values` is its output. `fields` replace or add, for a password, a file or a decimal.
   * @example f.from(createInsertSchema(products), { fields: { price: f.decimal({ currency: 'EUR' }) } })
   */
  from<
    Schema extends ObjectSchema,
    Fields extends FieldTable = {},
    Combinations extends CombinationTable = {},
    const OnFailure = undefined,
    Check = undefined
  >(
    schema: Schema,
    config?: NotingCallbacks<
      OnFailure,
      Check,
      & Partial<Members<Fields, Combinations, NoInfer<SchemaValues<Schema, Fields>>>>
      & TypedOptions<
        NoInfer<WithCombined<SchemaValues<Schema, Fields>, Combinations>>,
        NoInfer<ExtendedFaults<SchemaFaults<Schema>, Fields, Combinations>>,
        Filter
      >
    >
  ): Once<Check, FormDefinition<
    WithCombined<SchemaValues<Schema, Fields>, Combinations>,
    Fault<ExtendedFaults<SchemaFaults<Schema>, Fields, Combinations>['at']>,
    IsGuarded<OnFailure>,
    Combinations,
    Filter,
    ConditionsOf<Without<Fields, keyof StandardSchemaV1.InferOutput<Schema>>>
  >>

  /**
   * A new `f` that knows more filters, constraints, combinations and messages. This one stays as it is.
   * @example f.extend({ constraints: { even: (value: number) => value % 2 === 0 } })
   */
  extend<More extends Extension>(extension: More & Record<Exclude<keyof More, keyof Extension>, never>): Builders<
    Filter | Extract<keyof More['filters'], string>,
    Constraints & (More['constraints'] & {}),
    AddedCombinations & (More['combinations'] & {})
  >
}

/** The type of `f`, and of what `f.extend` returns. Its parameters are what extensions added. */
export type Builders<Filter extends string = never, Constraints = {}, Combinations = {}> =
  // First, so that one with the name of a built-in builder is tried first.
  & AddedCombinationBuilders<Filter, Combinations>
  & FieldBuilders<Filter, Constraints>
  & CombinationBuilders<Filter>
  & FormBuilders<Filter, Constraints, Combinations>
