// The type of `f`.
import type { AddedCombinationBuilders, CombinationBuilders } from './combinations.js'
import type { AfterCheck, IsGuarded, Members, NotingCallbacks, TypedOptions } from './config.js'
import type { Extension } from './extension.js'
import type { FieldBuilders } from './fields.js'
import type { FormDefinition } from './form.js'
import type { CombinationTable, FieldTable, FormFaults, FormValues } from './infer.js'
import type { Once } from './tools.js'

/** What `f.form` takes. */
interface Config<Fields extends FieldTable, Combinations extends CombinationTable, Filter extends string> extends
  Members<Fields, Combinations, keyof Fields>,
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
    Filter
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
