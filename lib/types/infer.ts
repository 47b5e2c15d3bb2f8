// The type gymnastics: from builders to values, names and codes. Nothing here exists at run time.

/** One way to fail: where, as the end of a posted name, and with which code. */
export interface Fault<At extends string = string, Code extends string = string> {
  at: At
  code: Code
}

/** A field, as a builder returns it. `Needs` is the names that its `definedIf` and `definedUnless` refer to. */
export interface FormField<Value = unknown, Faults extends Fault = Fault, Needs extends string = string> {
  readonly '~field': { value: Value, faults: Faults, needs: Needs }
}

/** A combination, as `f.same` and its like return it. `Value` is never for one that puts nothing into `values`. */
export interface FormCombination<Needs extends string = string, Code extends string = string, Value = unknown> {
  readonly '~combination': { needs: Needs, code: Code, value: Value }
}

export type FieldTable = Readonly<Record<string, FormField>>
export type CombinationTable = Readonly<Record<string, FormCombination>>

/** Makes an intersection or a mapped type hover as a plain object. */
type Flat<T> = { [K in keyof T]: T[K] } & {}

export type ValueOf<F extends FormField> = F['~field']['value']
export type FaultsOf<F extends FormField> = F['~field']['faults']
export type NeedsOf<F extends FormField> = F['~field']['needs']

export type GroupValue<Fields extends FieldTable> = Flat<{ -readonly [K in keyof Fields]: ValueOf<Fields[K]> }>

/** Faults seen from further out, where their names start with `Prefix`. */
export type Under<Prefix extends string, Faults> = Faults extends Fault<infer At, infer Code> ? Fault<`${Prefix}${At}`, Code> : never

type Name<K> = K & (string | number)

export type GroupFaults<Fields extends FieldTable> = { [K in keyof Fields]: Under<`[${Name<K>}]` | `.${Name<K>}`, FaultsOf<Fields[K]>> }[keyof Fields]
export type GroupNeeds<Fields extends FieldTable> = Exclude<NeedsOf<Fields[keyof Fields]>, keyof Fields>

type PartsValue<Fields extends FieldTable, C extends FormCombination> =
  | C['~combination']['value']
  | ([Exclude<{ [K in keyof Fields]: undefined extends ValueOf<Fields[K]> ? never : null extends ValueOf<Fields[K]> ? never : K }[keyof Fields & C['~combination']['needs']], undefined>] extends [never] ? undefined : never)

export type FormValues<Fields extends FieldTable, Combinations extends CombinationTable> = Flat<GroupValue<Fields> & {
  -readonly [K in keyof Combinations as [Combinations[K]['~combination']['value']] extends [never] ? never : K]: PartsValue<Fields, Combinations[K]>
}>

/** Gives a union without its alias, which an app's declaration files could not name. */
type Unnamed<Faults> = [Faults] extends [infer Same extends Fault] ? Same : never

export type FormFaults<Fields extends FieldTable, Combinations extends CombinationTable> = Unnamed<
  | { [K in keyof Fields]: Under<`${Name<K>}`, FaultsOf<Fields[K]>> }[keyof Fields]
  | { [K in keyof Combinations]: Fault<`${Name<K>}`, Combinations[K]['~combination']['code']> }[keyof Combinations]
>

/** A form's `check` may fail any field with any code. */
export type WithAnyCode<Faults extends Fault> = Fault<Faults['at']>

/** A name is checked when it is a literal; one that is computed cannot be. */
export type KnownName<N extends string, Faults extends Fault> = string extends N ? N : N extends Faults['at'] ? N : Faults['at']

type CodesAt<N extends string, Faults extends Fault> = Faults extends unknown
  ? N extends Faults['at'] ? Faults['code'] : Faults['at'] extends `${N}${'[' | '.'}${string}` ? Faults['code'] : never
  : never

export type KnownCode<N extends string, Faults extends Fault> = string extends N ? string : CodesAt<N, Faults>

/** The names that fields and combinations refer to, but that the form does not declare. */
export type Undeclared<Fields extends FieldTable, Combinations extends CombinationTable> = string extends keyof Fields
  ? never
  : Exclude<Literal<NeedsOf<Fields[keyof Fields]> | Combinations[keyof Combinations]['~combination']['needs']>, keyof Fields>

type Literal<S> = string extends S ? never : S

/** Stands where a form was expected, so that the compiler's message names the mistake. */
export interface Misspelt<Names> {
  'This form uses an unknown field or option': Names
}
