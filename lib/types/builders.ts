import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { Texts } from '../messages/error-type.js'
import type { Bounds } from '../rules/bounds.js'
import type { Filter, FilterName } from '../rules/filters.js'
import type { FailedForm, FailureHandler, FormConfig, FormDefinition } from './form.js'
import type { CombinationTable, Fault, FaultsOf, FieldTable, FormCombination, FormFaults, FormField, FormValues, GroupFaults, GroupNeeds, GroupValue, Misspelt, NeedsOf, Undeclared, Under, ValueOf, WithAnyCode } from './infer.js'
import type { BooleanOptions, Choices, CombinationOptions, CommonOptions, Counted, FileOptions, OrderedOptions, Output, TextOptions, UriOptions, Zoned } from './options.js'

/**
 * What `f.extend` takes. An unannotated value is a string; `CallableFunction` admits a test that is
 * annotated with another type without taking that default away.
 */
export interface Extension {
  filters?: Readonly<Record<string, Filter>>
  /** Each becomes an option of the builders whose values it takes. One with no argument is inverted by `false`. */
  constraints?: Readonly<Record<string, ((value: string, argument: never) => boolean) | CallableFunction>>
  /** Each becomes a builder: `f.name(fields, argument, options)`. */
  combinations?: Readonly<Record<string, ((values: unknown[], argument: never) => boolean) | CallableFunction>>
  /** Texts for the new codes; `name.not` for an inverted constraint. */
  messages?: Texts
}

type ArgumentOf<Test, None> = Test extends (value: never, ...rest: infer Rest) => unknown ? Rest extends [] ? None : Rest[0] : never

/** The extension's constraints that can judge this value, as options. */
type Extra<Tests, Value> = { [K in keyof Tests as Tests[K] extends (value: Value, argument: never) => unknown ? K : never]?: ArgumentOf<Tests[K], boolean> }

type CommonKey = keyof CommonOptions<never, never, never, never, never, never, never, never>
type NotCodes = CommonKey | 'localized' | 'timeZone' | 'schemes' | 'value' | 'of' | 'keep'

/** Lets the compiler see which options were given, without typing them by inference: that would leave callbacks untyped. */
type Given<Key extends PropertyKey> = { [K in Key]?: unknown }

type Absent<Optional, Default, Key> =
  | (true extends Optional ? undefined : never)
  | (null extends Default ? null : never)
  | ([Extract<Key, 'definedIf' | 'definedUnless'>] extends [never] ? never : undefined)

/** A field's type, from what its builder inferred. */
type Built<Value, Code, Optional, Default, Schema extends StandardSchemaV1, Needs extends string, Verdict, Key, Inner extends Fault = never> = NoInfer<FormField<
  Output<Value, Schema> | Absent<Optional, Default, Key>,
  Fault<'', Extract<Code | Exclude<Key, NotCodes> | Verdict | 'present' | 'single' | 'encoding' | 'text' | 'invalid' | 'schema', string>> | Inner,
  Needs
>>

type Options<Own, Value, Tests, F extends string, Optional, Default, Schema extends StandardSchemaV1, Needs extends string, Verdict, Code extends string, Key extends PropertyKey> =
  Own & NoInfer<Extra<Tests, Value>> & CommonOptions<Value, F, Optional, Default, Schema, Needs, Verdict, Code> & Given<Key>

type KeyOf<Own, Tests, Value> = keyof Own | keyof Extra<Tests, Value> | CommonKey

type Single<Value, Own, OwnCode extends string, F extends string, Tests> = <
  Schema extends StandardSchemaV1 = never, Optional extends boolean = false, const Default extends Output<Value, Schema> | null = never,
  Needs extends string = never, const Verdict extends boolean | string = never, Code extends string = never, Key extends KeyOf<Own, Tests, Value> = never
>(options?: Options<Own, Value, Tests, F, Optional, Default, Schema, Needs, Verdict, Code, Key>) =>
Built<Value, OwnCode | Code, Optional, Default, Schema, Needs, Verdict, Key>

type Relation<Own extends string> = <const Name extends string, Code extends string = never>(fields: readonly Name[], options?: CombinationOptions<Code>) => NoInfer<FormCombination<Name, Own | Code, never>>

type Parts<Own extends string, Value, Names extends readonly string[], Options> = <const Fields extends Names, Code extends string = never>(fields: Fields, options?: Options & CombinationOptions<Code>) =>
NoInfer<FormCombination<Fields[number], Own | Code | keyof Bounds<never>, Value>>

type Three = readonly [string, string, string]

interface BuiltInBuilders<F extends string, Tests, Relations> {
  text: Single<string, TextOptions, 'multiline' | 'length', F, Tests>
  /** As text, but the form's filters skip it, and it is never serialised or filled in. */
  password: Single<string, TextOptions, 'multiline' | 'length', F, Tests>
  email: Single<string, TextOptions, 'email' | 'multiline' | 'length', F, Tests>
  uri: Single<string, UriOptions, 'uri' | 'multiline' | 'length', F, Tests>
  int: Single<number, OrderedOptions<number>, 'int' | 'ambiguous', F, Tests>
  /** A whole number, 0 or more. */
  uint: Single<number, OrderedOptions<number>, 'uint' | 'ambiguous', F, Tests>
  float: Single<number, OrderedOptions<number>, 'float' | 'ambiguous', F, Tests>
  /** A checkbox: absent is `false`. */
  boolean: Single<boolean, BooleanOptions, 'boolean', F, Tests>
  /** Gives `'YYYY-MM-DD'`. */
  date: Single<string, OrderedOptions<string | Date>, 'date' | 'ambiguous', F, Tests>
  /** Gives `'HH:MM:SS'`. */
  time: Single<string, OrderedOptions<string>, 'time' | 'ambiguous', F, Tests>
  datetime: Single<Date, OrderedOptions<string | Date> & Zoned, 'datetime' | 'ambiguous', F, Tests>
  file: Single<File, FileOptions, 'file' | 'maxSize' | 'expired', F, Tests>

  /** One of `values`: radios or a select. */
  choice<
    const Choice extends string | number, Schema extends StandardSchemaV1 = never, Optional extends boolean = false, const Default extends Output<Choice, Schema> | null = never,
    Needs extends string = never, const Verdict extends boolean | string = never, Code extends string = never, Key extends KeyOf<{ values: 0 }, Tests, Choice> = never
  >(options: Options<{ values: Choices<Choice> }, Choice, Tests, F, Optional, Default, Schema, Needs, Verdict, Code, Key>):
  Built<Choice, 'choice' | Code, Optional, Default, Schema, Needs, Verdict, Key>

  /** Several values under one name: checkboxes, a multiple select, several files. Takes `values` or `of`. */
  selection<
    const Choice extends string | number = never, Item = never, ItemCode extends string = never, Schema extends StandardSchemaV1 = never, Optional extends boolean = false,
    const Default extends Readonly<Output<Selected<Choice, Item>, Schema>> | null = never,
    Needs extends string = never, const Verdict extends boolean | string = never, Code extends string = never, Key extends KeyOf<Counted & { values: 0, of: 0 }, Tests, Selected<Choice, Item>> = never
  >(options?: Options<Counted & ({ values?: Choices<Choice>, of?: never } | { of: FormField<Item, Fault<'', ItemCode>, never>, values?: never }), Selected<Choice, Item>, Tests, F, Optional, Default, Schema, Needs, Verdict, Code, Key>):
  Built<Selected<Choice, Item>, 'choice' | 'multiline' | ItemCode | Code, Optional, Default, Schema, Needs, Verdict, Key>

  /** An object, posted as `address[city]` or `address.city`. */
  group<
    Fields extends FieldTable, Schema extends StandardSchemaV1 = never, Optional extends boolean = false, const Default extends Output<GroupValue<Fields>, Schema> | null = never,
    Needs extends string = never, const Verdict extends boolean | string = never, Code extends string = never, Key extends KeyOf<{}, Tests, GroupValue<Fields>> = never
  >(fields: Fields, options?: Options<{}, GroupValue<Fields>, Tests, F, Optional, Default, Schema, Needs, Verdict, Code, Key>):
  Built<GroupValue<Fields>, 'group' | Code, Optional, Default, Schema, Needs | GroupNeeds<Fields>, Verdict, Key, GroupFaults<Fields>>

  /** Rows, posted as `items[0][qty]`. If the row is optional, blank rows are dropped. */
  list<
    Row extends FormField, Schema extends StandardSchemaV1 = never, Optional extends boolean = false, const Default extends Readonly<Output<Rows<Row>, Schema>> | null = never,
    Needs extends string = never, const Verdict extends boolean | string = never, Code extends string = never, Key extends KeyOf<Counted, Tests, Rows<Row>> = never
  >(row: Row, options?: Options<Counted, Rows<Row>, Tests, F, Optional, Default, Schema, Needs, Verdict, Code, Key>):
  Built<Array<Exclude<ValueOf<Row>, undefined>>, 'list' | Code, Optional, Default, Schema, Needs | NeedsOf<Row>, Verdict, Key, Under<`[${number}]` | `.${number}`, FaultsOf<Row>>>

  /** The fields must be equal. */
  same: Relation<'same'>
  /** The fields that are not blank must all differ. */
  diff: Relation<'diff'>
  /** At least one of the fields must be filled in. */
  any: Relation<'any'>
  /** Year, month and day make a date, which goes into `values` under the combination's name. */
  dateParts: Parts<'date', string, Three, Bounds<string | Date>>
  /** Hour, minute and perhaps second make a time. */
  timeParts: Parts<'time', string, Three | readonly [string, string], Bounds<string>>
  /** Year, month, day, hour, minute and perhaps second make a Date. */
  datetimeParts: Parts<'datetime', Date, readonly [...Three, ...Three] | readonly [...Three, string, string], Bounds<string | Date> & Zoned>

  /** A reusable form, with fully typed callbacks. */
  form<Fields extends FieldTable, Combinations extends CombinationTable = {}, Mode extends 'reject' | 'continue' = never, Key extends keyof FormConfig = never>(
    config: FormConfig<Fields, Combinations, F, Mode | NoInfer<FailureHandler<FailedForm<FormValues<Fields, Combinations>, WithAnyCode<FormFaults<Fields, Combinations>>>>>> & Given<Key> &
    NoInfer<[Undeclared<Fields, Combinations>] extends [never] ? unknown : Misspelt<Undeclared<Fields, Combinations>>>
  ): NoInfer<FormDefinition<
    FormValues<Fields, Combinations>,
    'check' extends Key ? Fault<FormFaults<Fields, Combinations>['at']> : FormFaults<Fields, Combinations>,
    'onFailure' extends Key ? [Mode, 'continue'] extends ['continue', Mode] ? false : true : false
  >>

  /** A new `f` that knows more filters, constraints, combinations and messages. This one stays as it is. */
  extend<More extends Extension>(extension: More & Record<Exclude<keyof More, keyof Extension>, never>): Builders<
    F | Extract<keyof More['filters'], string>, Tests & (More['constraints'] & {}), Relations & (More['combinations'] & {})
  >
}

/** With neither `values` nor `of`, a selection takes any texts. */
type Selected<Choice, Item> = Array<[Choice | Item] extends [never] ? string : Choice | NonNullable<Item>>

type Rows<Row extends FormField> = Array<Exclude<ValueOf<Row>, undefined>>

type ExtraRelations<Relations> = {
  [K in keyof Relations & string]: <const Name extends string, Code extends string = never>(
    fields: readonly Name[], ...rest: undefined extends ArgumentOf<Relations[K], undefined>
      ? [argument?: ArgumentOf<Relations[K], undefined>, options?: CombinationOptions<Code>]
      : [argument: ArgumentOf<Relations[K], undefined>, options?: CombinationOptions<Code>]
  ) => NoInfer<FormCombination<Name, K | Code, never>>
}

/** The type of `f`, and of what `f.extend` returns. */
export type Builders<F extends string = FilterName, Tests = {}, Relations = {}> = BuiltInBuilders<F, Tests, Relations> & ExtraRelations<Relations>
