// How conditions such as `{ by: 'email' }` make `values` a union, which testing `values.by` then narrows.
import type { Flat } from './tools.js'

/** What a condition can compare. */
export type Scalar = string | number | boolean

/** For each earlier field that it names, the value that it must have, or a list of values. */
export type Matching<Values = Record<string, unknown>> = {
  readonly [Name in keyof Values]?: unknown extends Values[Name]
    ? Scalar | readonly Scalar[]
    : Comparable<Values[Name]> | ReadonlyArray<Comparable<Values[Name]>>
}

/** A selection is compared by its items. */
export type Comparable<Value> = unknown extends Value ? Scalar : Extract<Items<Value>, Scalar>

export type Items<Value> = Value extends ReadonlyArray<infer Item> ? Item : Value

/** What decides whether a field has a value. Each condition is `undefined` where it is not given. */
export interface When {
  /** `definedIf`. */
  defined: unknown
  /** `definedUnless`. */
  skipped: unknown
  /** `presentIf`. */
  demanded: unknown
  /** `presentUnless`. */
  waived: unknown
  /** Whether, if it is read and not demanded, a blank gives `undefined`. */
  blank: boolean
}

/** Beside `FormField`, marks a field that has such a condition. */
export interface Conditional<Own extends When> {
  /** For the compiler alone. */
  readonly '~when': Own
}

/** The `When` of each field that has one. */
export type ConditionsOf<Fields> = Flat<{
  [Name in keyof Fields as Fields[Name] extends Conditional<When> ? Name : never]:
  Fields[Name] extends Conditional<infer Own> ? Own : never
}>

/** Leaves out a condition that is a name or a function. */
export type OnlyMatching<Condition> = Condition extends CallableFunction | Scalar | undefined ? never : Condition

type Named<Condition, Name> = Condition extends unknown ? Items<Condition[Name & keyof Condition]> : never

export type KeysOf<Type> = Type extends unknown ? keyof Type & string : never

/** A field's values, told apart as far as the conditions do. Only literal types can be. */
type Classes<Value, Wanted> =
  | (Wanted extends Value ? [Wanted] : never)
  | ([Exclude<Value, Wanted>] extends [never] ? never : [Exclude<Value, Wanted>])

type IsLiteral<Value> = string extends Value ? false : number extends Value ? false
  : [Value] extends [Scalar | null | undefined] ? true : false

type AsCase<Name extends PropertyKey, Class> = Class extends [infer Value] ? { [Key in Name]: Value } : never

type LastOf<Union> = (Union extends unknown ? (get: () => Union) => void : never) extends (get: infer All) => void
  ? All extends () => infer Last ? Last : never
  : never

type FirstOf<Union> = [Exclude<Union, LastOf<Union>>] extends [never] ? Union : FirstOf<Exclude<Union, LastOf<Union>>>

/** Each case costs the compiler a copy of the values, so a field that would lead to more than this narrows nothing. */
type MostCases = '64'

/** `Count`, once for each member of a union; never if that is too many. */
export type Times<Count extends unknown[], Union, Total extends unknown[] = []> = MostCases extends keyof Total ? never
  : [Union] extends [never] ? Total : Times<Count, Exclude<Union, LastOf<Union>>, [...Total, ...Count]>

/** Every way in which the fields that `Conditions` name can turn out. */
export type Cases<Values, Conditions, Names = KeysOf<Conditions>, Done = {}, Count extends unknown[] = [0]> =
  [Names] extends [never] ? Done
    : FirstOf<Names> extends infer Name
      ? OwnCases<Values, Conditions, Name> extends infer Own
        ? [Own] extends [never] ? Cases<Values, Conditions, Exclude<Names, Name>, Done, Count>
            : [Times<Count, Own>] extends [never] ? Cases<Values, Conditions, Exclude<Names, Name>, Done, Count>
                : Cases<Values, Conditions, Exclude<Names, Name>, Done & Own, Times<Count, Own>>
        : never
      : never

type OwnCases<Values, Conditions, Name> = Name extends keyof Values
  ? IsLiteral<Values[Name]> extends true ? AsCase<Name, Classes<Values[Name], Named<Conditions, Name>>> : never
  : never

type PartHolds<Wanted, Value> =
  [Value] extends [Wanted] ? true : [Extract<Value, Wanted>] extends [never] ? false : 'unknown'

type PartsOf<Condition, Case> =
  { [Name in keyof Condition]-?: Name extends keyof Case ? PartHolds<Items<Condition[Name]>, Case[Name]> : 'unknown' }

/** `true` or `false`, or `boolean` where the compiler cannot tell. `Absent` is for a condition that is not given. */
export type Holds<Condition, Case, Absent> = Condition extends undefined ? Absent
  : [OnlyMatching<Condition>] extends [never] ? boolean
      : false extends PartsOf<Condition, Case>[keyof Condition] ? false
        : 'unknown' extends PartsOf<Condition, Case>[keyof Condition] ? boolean : true

/** Whether the first holds and the second does not. */
type IfUnless<If, Unless> = If extends true ? Unless extends true ? false : true : false

type WhenRead<Value, Own extends When, Case> = [Own['demanded'] | Own['waived']] extends [undefined]
  ? Own['blank'] extends false ? Exclude<Value, undefined> : Value
  : IfUnless<Holds<Own['demanded'], Case, true>, Holds<Own['waived'], Case, false>> extends true ? NonNullable<Value>
    : Own['blank'] extends false ? Exclude<Value, undefined> : Value

type ValueIn<Value, Own extends When, Case> =
  IfUnless<Holds<Own['defined'], Case, true>, Holds<Own['skipped'], Case, false>> extends infer IsRead
    ? IsRead extends true ? WhenRead<Value, Own, Case> : undefined
    : never

type Within<Values, Case, Name extends keyof Values> = Name extends keyof Case ? Case[Name] : Values[Name]

type ValuesIn<Values, Conditions, Case> = Case extends unknown ? {
  [Name in keyof Values]: Name extends keyof Conditions
    ? ValueIn<Within<Values, Case, Name>, Extract<Conditions[Name], When>, Case>
    : Within<Values, Case, Name>
} : never

type AllMatching<Own> = Own extends When ? OnlyMatching<Own['defined' | 'skipped' | 'demanded' | 'waived']> : never

/** The values, as a union over the cases that the conditions tell apart. */
export type Narrowed<Values, Conditions> = [keyof Conditions] extends [never] ? Values
  : ValuesIn<Values, Conditions, Cases<Values, AllMatching<Conditions[keyof Conditions]>>>
