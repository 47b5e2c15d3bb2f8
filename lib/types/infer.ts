// What the compiler knows of fields and combinations, and how those add up to a group or a form.
// Nothing in this folder exists at run time.
import type { Comparable, ConditionsOf, Narrowed } from './conditions.js'
import type { Flat, Literal, NameOf, Unnamed } from './tools.js'

/** One way to fail: where, as a posted name or the end of one, and with which codes. */
export interface Fault<At extends string = string, Code extends string = string> {
  /** Such as `items[${number}][qty]`. To a field, `''` is the field itself. */
  at: At
  /** Such as `'present' | 'gte'`. */
  code: Code
}

/** A field, as a builder returns it. `Needs` is the names that its conditions, such as `definedIf`, refer to. */
export interface FormField<Value = unknown, Faults extends Fault = Fault, Needs extends string = string> {
  /** For the compiler alone. */
  readonly '~field': { value: Value, faults: Faults, needs: Needs }
}

/**
 * A combination, as `f.same` and its like return it. `Needs` is the names of its fields.
 * `Value` is never for one that puts nothing into `values`.
 */
export interface FormCombination<Needs extends string = string, Code extends string = string, Value = unknown> {
  /** For the compiler alone. */
  readonly '~combination': { needs: Needs, code: Code, value: Value }
}

/** The fields of a form or group, by name. */
export type FieldTable = Readonly<Record<string, FormField>>

/** The combinations of a form or group, by name. */
export type CombinationTable = Readonly<Record<string, FormCombination>>

/** What a field puts into `values`. */
export type ValueOf<Field extends FormField> = Field['~field']['value']

/** The ways in which a field and what it holds can fail. */
export type FaultsOf<Field extends FormField> = Field['~field']['faults']

/** The names that a field or a combination refers to. */
export type NeedsOf<Member> =
  Member extends FormField ? Literal<Member['~field']['needs']>
    : Member extends FormCombination ? Literal<Member['~combination']['needs']>
      : never

/** The value of each field. */
export type FieldValues<Fields extends FieldTable> = { -readonly [Name in keyof Fields]: ValueOf<Fields[Name]> }

type CombinedValue<Combination extends FormCombination> = Combination['~combination']['value']

type NeverBlank<Values, Name> = Name extends keyof Values
  ? undefined extends Values[Name] ? never : null extends Values[Name] ? never : Name
  : never

/** A combination such as `f.dateParts` gives undefined when all of its fields are blank. */
type WhenAllBlank<Values, Names> = [NeverBlank<Values, Names>] extends [never] ? undefined : never

/** The fields' values, and beside them those that combinations put together. */
export type WithCombined<Values, Combinations extends CombinationTable> = Flat<Values & {
  -readonly [Name in keyof Combinations as [CombinedValue<Combinations[Name]>] extends [never] ? never : Name]:
    CombinedValue<Combinations[Name]> | WhenAllBlank<Values, NeedsOf<Combinations[Name]>>
}>

/** The `values` of a form, or the value of a group. */
export type FormValues<Fields extends FieldTable, Combinations extends CombinationTable> =
  WithCombined<FieldValues<Fields>, Combinations>

/** The same, as a union over the cases that conditions such as `{ by: 'email' }` tell apart. */
export type NarrowedValues<Fields extends FieldTable, Combinations extends CombinationTable> =
  Narrowed<FormValues<Fields, Combinations>, ConditionsOf<Fields>>

/** Faults seen from further out, where their names start with `Prefix`. */
export type Under<Prefix extends string, Faults> =
  Faults extends Fault<infer At, infer Code> ? Fault<`${Prefix}${At}`, Code> : never

/** The faults of fields and combinations, each under its name, which stands between `Open` and `Close`. */
type MemberFaults<
  Fields extends FieldTable,
  Combinations extends CombinationTable,
  Open extends string,
  Close extends string
> =
  | { [Name in keyof Fields]: Under<`${Open}${NameOf<Name>}${Close}`, FaultsOf<Fields[Name]>> }[keyof Fields]
  | {
    [Name in keyof Combinations]: Fault<`${Open}${NameOf<Name>}${Close}`, Combinations[Name]['~combination']['code']>
  }[keyof Combinations]

/** The ways in which a form can fail. */
export type FormFaults<Fields extends FieldTable, Combinations extends CombinationTable> =
  Unnamed<MemberFaults<Fields, Combinations, '', ''>>

/** The ways in which what a group holds can fail. */
export type GroupFaults<Fields extends FieldTable, Combinations extends CombinationTable> =
  MemberFaults<Fields, Combinations, '[', ']'>

/** The names, and the values such as `by=email`, that are needed and that the values in `Known` do not have. */
export type Unmet<Needs, Known> = Needs extends NameOf<keyof Known> ? never
  : Needs extends `${infer Name extends keyof Known & string}=${infer Value}`
    ? Value extends `${Comparable<Known[Name]>}` ? never : Needs
    : Needs

/** What the members of a table refer to, but is not in `Known`. */
export type Undeclared<Table, Known> = Unmet<NeedsOf<Table[keyof Table]>, Known>

/** Stands where a field or combination was expected, so that the compiler's message names the mistake. */
export interface NoSuchField<Name> {
  /** No field or combination has this member. */
  'refers to a field that is not declared': Name
}

/** The same, for a condition such as `{ by: 'emial' }`. */
export interface NoSuchValue<Condition> {
  /** No field has this member. */
  'waits for a value that its field cannot have': Condition
}

type Mistake<Needs, Names = Exclude<Needs, `${string}=${string}`>> =
  [Names] extends [never] ? NoSuchValue<Needs> : NoSuchField<Names>

/** The table itself, except that a member which refers to something outside `Known` does not compile. */
export type ReferringTo<Known, Table> = [Undeclared<Table, Known>] extends [never] ? Table : {
  [Name in keyof Table]: [Unmet<NeedsOf<Table[Name]>, Known>] extends [never]
    ? Table[Name]
    : Mistake<Unmet<NeedsOf<Table[Name]>, Known>>
}
