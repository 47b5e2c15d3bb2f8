// From the options that a builder was given, `Given`, to the type of the field that it returns.
import type { Codes, Setting } from './codes.js'
import type { Conditional, Items, KeysOf, OnlyMatching, Scalar } from './conditions.js'
import type { Fault, FaultsOf, FormField, Under, ValueOf } from './infer.js'
import type { Literal, NameOf, Unnamed } from './tools.js'

/** What was given for an option. Never if it was left out, or is `undefined`. */
type Option<Given, Name> = Given extends unknown ? Exclude<Given[Name & keyof Given], undefined> : never

/** `Then` if any of these options was given. */
type IfGiven<Given, Name, Then> = [Option<Given, Name>] extends [never] ? never : Then

type HasDefault<Given> = [Given] extends [{ default: {} | null }] ? true : false

/** `Name`, unless an extension's constraint has taken it. */
type BuiltIn<Name, Constraints> = Exclude<Name, keyof Constraints>

type Defining = 'definedIf' | 'definedUnless'
type Demanding<Constraints> = BuiltIn<'presentIf' | 'presentUnless', Constraints>

/** `undefined` where the field may be blank and has no default, or may not be read at all. */
type IfLeftOut<Given, Constraints> =
  true extends Option<Given, 'optional'> | IfGiven<Given, Defining, true> ? undefined
    : HasDefault<Given> extends true ? never : IfGiven<Given, Demanding<Constraints>, undefined>

type CodeIn<Verdict> = Verdict extends { code: infer Code extends string } ? Code : Extract<Verdict, string>

type ReturnedCode<Check> = Check extends (...given: never[]) => infer Verdict ? CodeIn<Awaited<Verdict>> : never

/** A stored file is `undefined` when it is unchanged, and `null` when it is removed. */
export type IfStored<Given, Constraints> =
  true extends Option<Given, BuiltIn<'stored', Constraints>> ? null | undefined : never

/** The codes that options add: each constraint's name, what `check` returns, and the keys of `messages`. */
type GivenCode<Given, Constraints> =
  | Exclude<KeysOf<Given>, BuiltIn<Setting, Constraints>>
  | ReturnedCode<Option<Given, 'check'>>
  | KeysOf<Option<Given, 'messages'>>

type ConditionIn<Given, Constraints> = Option<Given, Defining | Demanding<Constraints>>

/** `{ by: 'email' }` needs `by`, and `by=email`. */
export type NeedsIn<Matching> = Matching extends unknown ? {
  [Name in keyof Matching]-?: Literal<NameOf<Name>> | Wanting<Literal<NameOf<Name>>, Items<Matching[Name]>>
}[keyof Matching] : never

type Wanting<Name extends string, Value> =
  Value extends Scalar ? string extends Value ? never : number extends Value ? never : `${Name}=${Value}` : never

type EndsIn<Range> = Range extends readonly unknown[] ? Range[number] : Option<Range, 'min' | 'max'>

type FieldIn<Bound> = Bound extends { field: infer Name } ? Literal<Name> : never

type GivenNeeds<Given, Constraints> =
  | Literal<ConditionIn<Given, Constraints>>
  | NeedsIn<OnlyMatching<ConditionIn<Given, Constraints>>>
  | FieldIn<Option<Given, 'gt' | 'gte' | 'lt' | 'lte'> | EndsIn<Option<Given, 'between'>>>

type Stated<Given, Name> = [Name] extends [never] ? undefined
  : Given extends unknown ? Name extends keyof Given ? Given[Name] : undefined : never

type IfConditional<Field, Value, Given, Constraints> = [OnlyMatching<ConditionIn<Given, Constraints>>] extends [never]
  ? Field
  : Field & Conditional<{
    defined: Stated<Given, 'definedIf'>
    skipped: Stated<Given, 'definedUnless'>
    demanded: Stated<Given, BuiltIn<'presentIf', Constraints>>
    waived: Stated<Given, BuiltIn<'presentUnless', Constraints>>
    blank: undefined extends Value | IfLeftOut<Omit<Given, Defining>, Constraints> ? true : false
  }>

/** Options that cannot go together, as a member that the compiler then misses. */
type Contradictions<Given> = [Given] extends [{ optional: true, default: {} | null }]
  ? { 'optional contradicts default: a blank gives either undefined or the default': never }
  : [Given] extends [{ present: true } & ({ optional: true } | { default: {} | null })]
      ? { 'present contradicts optional and default': never }
      : unknown

/**
 * A parameter of the type `Expected`, from whose argument the compiler also infers `Given`. The first branch is never
 * taken, but inference looks into both. With `Expected & Given`, a misspelt option would count as a known one.
 */
export type Taking<Given, Expected> = [Given] extends [never] ? Given : Expected & Contradictions<Given>

/**
 * The field that a builder returns. `Inner` and `Needs` come from the fields that it holds. The condition is that of
 * `Once`, written out so that a builder that is not yet called hovers with this short name.
 */
export type Built<
  Value, Code extends string, Given, Constraints, Inner extends Fault = never, Needs extends string = never
> = [
  Given,
  FormField<
    Value | IfLeftOut<Given, Constraints> | (null extends Option<Given, 'default'> ? null : never),
    Unnamed<Fault<'', Code | Unnamed<GivenCode<Given, Constraints>>> | Inner>,
    Unnamed<Needs | GivenNeeds<Given, Constraints>>
  >
] extends [unknown, infer Field extends FormField] ? IfConditional<Field, Value, Given, Constraints> : never

type ItemCode<Item> = Item extends FormField ? FaultsOf<Item>['code'] : never

/** A selection reports the errors of its items under its own name. */
export type SelectionCode<Given> = [Option<Given, 'values' | 'of'>] extends [never]
  ? Codes['text']
  : IfGiven<Given, 'values', Codes['choice']> | ItemCode<Option<Given, 'of'>> | 'choice'

/** A row as it is returned. One that is optional and blank is dropped. */
export type RowValue<Row extends FormField> = Unnamed<Exclude<ValueOf<Row>, undefined>>

type KeyOf<Key> = Key extends string | number ? Key : Key extends boolean ? `${Key}` : Key extends Date ? string : never

/** The value of a record. Where its keys are a few known ones, any of them may be missing. */
export type Keyed<Key, Value> = {} extends Record<KeyOf<Key>, 'required'>
  ? Record<Unnamed<KeyOf<Key>>, Value>
  : Partial<Record<Unnamed<KeyOf<Key>>, Value>>

/** Where in a row `unique` can fail: in the fields that it names, or anywhere if it compares whole rows. */
type UniqueAt<Unique, Row extends FormField> =
  Unique extends true ? FaultsOf<Row>['at']
    : Unique extends false ? never
      : `[${NameOf<Unique extends ReadonlyArray<infer Name> ? Name : Unique>}]`

type FaultAt<At extends string, Code extends string> = [At] extends [never] ? never : Fault<At, Code>

/** The faults of the rows of a list or record, whose names start with `Prefix`. */
export type RowFaults<Prefix extends string, Row extends FormField, Given> =
  Under<Prefix, FaultsOf<Row> | FaultAt<UniqueAt<Option<Given, 'unique'>, Row>, 'unique'>>
