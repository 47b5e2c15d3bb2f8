// What `extend`, `pick`, `omit` and `partial` do to a definition's values and faults.
import type {
  CombinationTable, Fault, FieldTable, FieldValues, FormFaults, NeedsOf, WithCombined
} from './infer.js'
import type { Segments } from './names.js'
import type { Flat, Literal, NameOf, Unnamed } from './tools.js'

/** The names of a definition's fields. Its values also hold what combinations put together. */
export type FieldName<Values, Combinations> = Exclude<NameOf<keyof Values>, Literal<keyof Combinations>>

/** An object without the keys that have these names. */
export type Without<Table, Names> =
  Flat<{ [Key in keyof Table as NameOf<Key> extends Names ? never : Key]: Table[Key] }>

/** The faults that are not those of these fields or combinations, or of anything inside them. */
export type FaultsWithout<Faults extends Fault, Names extends string> = Faults extends unknown
  ? Exclude<Faults['at'], Names | `${Names}[${string}`> extends infer At extends string
    ? [At] extends [never] ? never : Fault<Unnamed<At>, Faults['code']>
    : never
  : never

/** These fields, and the combinations that go with them. */
export type Lost<Names extends string, Combinations> = Literal<Names> | {
  [Name in keyof Combinations]: [NeedsOf<Combinations[Name]> & Names] extends [never] ? never : NameOf<Name>
}[keyof Combinations]

/** Two tables as one. Where both have a name, the later one's member counts. */
export type Merged<Earlier, Later> = Flat<Without<Earlier, NameOf<keyof Later>> & Later>

/** The values after `extend`. `Combinations` is all of them, since a new field may change what one gives. */
export type ExtendedValues<Values, Fields extends FieldTable, Combinations extends CombinationTable> = WithCombined<
  Merged<Without<Values, Literal<keyof Combinations>>, FieldValues<Fields>>,
  string extends keyof Combinations ? {} : Combinations
>

/** The faults after `extend`. */
export type ExtendedFaults<Faults extends Fault, Fields extends FieldTable, Combinations extends CombinationTable> =
  Unnamed<FaultsWithout<Faults, NameOf<keyof Fields | keyof Combinations>> | FormFaults<Fields, Combinations>>

/** The segments that follow `Holder` in the names that start with it. */
type Inside<Known, Holder extends string[]> = Known extends [...Holder, infer Next, ...unknown[]] ? Next : never

/** Only a group's value has no keys but the names inside it. The rows of a list or record have no fixed names. */
type IsGroup<Value, Names> = [Literal<Names>] extends [never]
  ? false
  : Value extends object ? NameOf<keyof Value> extends Names ? true : false : false

type PartialAt<Value, Known, Holder extends string[]> = Value extends unknown
  ? IsGroup<Value, Inside<Known, Holder>> extends true ? PartialMembers<Value, Known, Holder> : Value
  : never

type PartialMembers<Values, Known, Holder extends string[]> = Flat<{
  [Key in keyof Values]?: PartialAt<Values[Key], Known, [...Holder, ...Segments<NameOf<Key>>]>
}>

/** The values after `partial`: any field of the form or of a group may be absent, while rows stay whole. */
export type PartialValues<Values, Faults extends Fault> =
  PartialMembers<Values, Segments<Extract<Faults['at'], `${string}[${string}`>>, []>
