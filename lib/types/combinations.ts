// The builders of combinations. Each infers the names of its fields, and the codes that its `messages` add.
import type { Text, Texts } from '../messages/error-type.js'
import type { Bounds } from '../rules/bounds.js'
import type { FilterName } from '../rules/filters.js'
import type { ArgumentOf } from './extension.js'
import type { FormCombination } from './infer.js'
import type { Bound, Filters, Moment, Zoned } from './options.js'
import type { Once } from './tools.js'

/** What every builder of a combination takes. */
export interface CombinationOptions<Code extends string, Filter extends string> {
  /** The name shown to people. */
  label?: Text
  /** Texts by error code. */
  messages?: Texts<Code>
  /** The combination judges filtered copies, such as in lower case. The fields' values stay as they are. */
  filters?: Filters<FilterName | Filter>
}

type Rule<Name extends string, Code extends string> = Once<Code, FormCombination<Name, Code, never>>

type BoundCode = 'gt' | 'gte' | 'lt' | 'lte' | 'between'

/** A combination that puts a value together, which its bounds then judge. */
type Parts<Names extends readonly string[], Code extends string, Value> =
  Once<Code, FormCombination<Names[number], Code | BoundCode, Value>>

type DateNames = readonly [year: string, month: string, day: string]
type TimeNames = readonly [hour: string, minute: string] | readonly [hour: string, minute: string, second: string]

/** The builders of combinations. `Filter` is the names of the filters that extensions added. */
export interface CombinationBuilders<Filter extends string> {
  /**
   * The fields must be equal.
   * @example combinations: { confirmed: f.same(['password', 'confirm']) }
   */
  same<const Name extends string, Code extends string = never>(
    fields: readonly Name[],
    options?: CombinationOptions<Code, Filter>
  ): Rule<Name, 'same' | Code>

  /** The fields that are not blank must all differ. */
  diff<const Name extends string, Code extends string = never>(
    fields: readonly Name[],
    options?: CombinationOptions<Code, Filter>
  ): Rule<Name, 'diff' | Code>

  /** At least one of the fields must be filled in. Declare each as optional. */
  any<const Name extends string, Code extends string = never>(
    fields: readonly Name[],
    options?: CombinationOptions<Code, Filter>
  ): Rule<Name, 'any' | Code>

  /** Year, month and day make a date, which goes into `values` under the combination's name. */
  dateParts<const Names extends DateNames, Code extends string = never>(
    fields: Names,
    options?: CombinationOptions<Code, Filter> & Bounds<Bound<Moment>> & Zoned
  ): Parts<Names, 'date' | Code, string>

  /** Hour, minute and perhaps second make a time, which goes into `values` under the combination's name. */
  timeParts<const Names extends TimeNames, Code extends string = never>(
    fields: Names,
    options?: CombinationOptions<Code, Filter> & Bounds<Bound<string>>
  ): Parts<Names, 'time' | Code, string>

  /** Year, month, day, hour, minute and perhaps second make a Date, which goes into `values` under its name. */
  datetimeParts<const Names extends readonly [...DateNames, ...TimeNames], Code extends string = never>(
    fields: Names,
    options?: CombinationOptions<Code, Filter> & Bounds<Bound<Moment>> & Zoned
  ): Parts<Names, 'datetime' | Code, Date>
}

type AfterFields<Argument, Options> =
  undefined extends Argument ? [argument?: Argument, options?: Options] : [argument: Argument, options?: Options]

/** A builder for each combination that extensions added. */
export type AddedCombinationBuilders<Filter extends string, Combinations> = {
  [Added in keyof Combinations & string]: <const Name extends string, Code extends string = never>(
    fields: readonly Name[],
    ...rest: AfterFields<ArgumentOf<Combinations[Added], undefined>, CombinationOptions<Code, Filter>>
  ) => Rule<Name, Added | Code>
}
