// From the options that a builder was given, `Given`, to the type of the field that it returns.
import type { Codes, Setting } from './codes.js'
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

type KeysOf<Type> = Type extends unknown ? keyof Type & string : never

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
    Unnamed<Needs | Literal<Option<Given, Defining | Demanding<Constraints>>>>
  >
] extends [unknown, infer Field extends FormField] ? Field : never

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
