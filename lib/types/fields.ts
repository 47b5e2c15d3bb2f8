// The builders of fields. Each infers `Given`, its options as they were written, and `Value`, the output of its
// `schema` if it has one.
import type { Built, IfStored, Keyed, RowFaults, RowValue, SelectionCode, Taking } from './built.js'
import type { Codes } from './codes.js'
import type { ConstraintOptions, Overruled } from './extension.js'
import type {
  CombinationTable, Fault, FieldTable, FieldValues, FormField, FormValues, GroupFaults, NarrowedValues, NeedsOf,
  ReferringTo, Undeclared
} from './infer.js'
import type {
  BooleanOptions, CalendarOptions, ChoiceOptions, DateOptions, DecimalOptions, FileOptions,
  GroupOptions, KeyValue, ListOptions, NumberOptions, RecordOptions, SelectionOptions, TextOptions, TimeOptions,
  UriOptions
} from './options.js'

/** A builder's own options, and those of the extensions' constraints that can judge what it reads. */
type Takes<Given, Options, Read, Constraints> =
  Taking<Given, Overruled<Options, Constraints> & ConstraintOptions<Constraints, Read>>

/** What cannot go with a type argument, as in `f.choice<Size>(…)`: it stops the inference that would type these. */
interface NeverBlank {
  optional?: false
  default?: {}
  presentIf?: undefined
  presentUnless?: undefined
  definedIf?: undefined
  definedUnless?: undefined
}

/** `Copy` is never used, but lets inference see the keys of `Given` before it has typed any callback. */
type Inferred<Given, Copy = { [Name in keyof Given]: Given[Name] }> =
  [Given] extends [never] ? Copy : [keyof Given] extends [never] ? NeverBlank : unknown

/** The value of a selection. With neither `values` nor `of`, it takes any texts. */
type Selected<Choice, Item> = [Choice | Item] extends [never] ? string[] : Array<Choice | NonNullable<Item>>

/** The builders of fields. `Filter` and `Constraints` are what extensions added. */
export interface FieldBuilders<Filter extends string, Constraints> {
  /**
   * Text, on one line unless it is `multiline`. Like every field, it must be present unless it says otherwise.
   * @example f.text({ length: [4, 16], filters: 'strip' })
   */
  text<const Given = {}, Value = string>(
    options?: Takes<Given, TextOptions<Value, Filter>, string, Constraints>
  ): Built<Value, Codes['text'], Given, Constraints>

  /**
   * As text, but the form's filters skip it, and it is never serialised or filled in.
   * @example f.password({ length: { min: 8 } })
   */
  password<const Given = {}, Value = string>(
    options?: Takes<Given, TextOptions<Value, Filter>, string, Constraints>
  ): Built<Value, Codes['text'], Given, Constraints>

  /** An e-mail address, as `<input type=email>` takes it, with a dot in its domain. */
  email<const Given = {}, Value = string>(
    options?: Takes<Given, TextOptions<Value, Filter>, string, Constraints>
  ): Built<Value, Codes['email'], Given, Constraints>

  /** A URL, by default with the scheme http or https. */
  uri<const Given = {}, Value = string>(
    options?: Takes<Given, UriOptions<Value, Filter>, string, Constraints>
  ): Built<Value, Codes['uri'], Given, Constraints>

  /**
   * A whole number. One past the safe range fails instead of being rounded.
   * @example f.int({ gte: 18 })
   */
  int<const Given = {}, Value = number>(
    options?: Takes<Given, NumberOptions<Value, Filter>, number, Constraints>
  ): Built<Value, Codes['int'], Given, Constraints>

  /** A whole number, 0 or more. */
  uint<const Given = {}, Value = number>(
    options?: Takes<Given, NumberOptions<Value, Filter>, number, Constraints>
  ): Built<Value, Codes['uint'], Given, Constraints>

  /** A finite number. For money, use `f.decimal`. */
  float<const Given = {}, Value = number>(
    options?: Takes<Given, NumberOptions<Value, Filter>, number, Constraints>
  ): Built<Value, Codes['float'], Given, Constraints>

  /**
   * An exact number as a string, such as `'12.50'`. It never passes through a float.
   * @example f.decimal({ currency: 'EUR', gt: 0 })
   */
  decimal<const Given = {}, Value = string>(
    options?: Takes<Given, DecimalOptions<Value, Filter>, string, Constraints>
  ): Built<Value, Codes['decimal'], Given, Constraints>

  /**
   * A checkbox: absent is `false`. With `present: true`, a question that needs a yes or a no.
   * @example f.boolean({ accepted: true })
   */
  boolean<const Given = {}, Value = boolean>(
    options?: Takes<Given, BooleanOptions<Value, Filter>, boolean, Constraints>
  ): Built<Value, Codes['boolean'], Given, Constraints>

  /**
   * A day, as `'YYYY-MM-DD'`.
   * @example f.date({ gte: '2024-01-01', lte: 'today' })
   */
  date<const Given = {}, Value = string>(
    options?: Takes<Given, DateOptions<Value, Filter>, string, Constraints>
  ): Built<Value, Codes['date'], Given, Constraints>

  /** A time of day, as `'HH:MM:SS'`. */
  time<const Given = {}, Value = string>(
    options?: Takes<Given, TimeOptions<Value, Filter>, string, Constraints>
  ): Built<Value, Codes['time'], Given, Constraints>

  /** An instant, as a Date. A local time is read in `timeZone`. */
  datetime<const Given = {}, Value = Date>(
    options?: Takes<Given, CalendarOptions<Value, Filter>, Date, Constraints>
  ): Built<Value, Codes['datetime'], Given, Constraints>

  /** A month, as `'2024-07'`. It also reads `7/2024` and `July 2024`. */
  month<const Given = {}, Value = string>(
    options?: Takes<Given, CalendarOptions<Value, Filter>, string, Constraints>
  ): Built<Value, Codes['month'], Given, Constraints>

  /** An ISO week, as `'2024-W27'`. */
  week<const Given = {}, Value = string>(
    options?: Takes<Given, CalendarOptions<Value, Filter>, string, Constraints>
  ): Built<Value, Codes['week'], Given, Constraints>

  /**
   * An upload, as a File. For several, use `f.selection({ of: f.file() })`.
   * @example f.file({ accept: 'image/*', maxSize: 2_000_000, keep: true })
   */
  file<const Given = {}, Value = File>(
    options?: Takes<Given, FileOptions<Value, Filter>, File, Constraints>
  ): Built<Value | IfStored<Given, Constraints>, Codes['file'], Given, Constraints>

  /**
   * One of `values`: radios or a select.
   * @example f.choice({ values: ['small', 'large'] })
   */
  choice<const Choice extends string | number, const Given = {}, Value = Choice>(
    options: Takes<Given, ChoiceOptions<Choice, Value, Filter> & Inferred<Given>, Choice, Constraints>
  ): Built<Value, Codes['choice'], Given, Constraints>

  /**
   * Several values under one name: checkboxes, a multiple select, several files. Each is one of `values`, or is read
   * by `of`; with neither, any texts.
   * @example f.selection({ values: ['red', 'green', 'blue'], count: [1, 2] })
   */
  selection<
    const Choice extends string | number = never,
    Item = never,
    const Given = {},
    Value = Selected<Choice, Item>
  >(
    options?: Takes<
      Given,
      SelectionOptions<Choice, Item, Value, Filter> & Inferred<Given>,
      Selected<Choice, Item>,
      Constraints
    >
  ): Built<Value, SelectionCode<Given>, Given, Constraints>

  /**
   * An object, posted as `address[city]` or `address.city`.
   * @example f.group({ city: f.text(), zip: f.text({ optional: true }) })
   */
  group<
    Fields extends FieldTable,
    Combinations extends CombinationTable = {},
    const Given = {},
    Value = NarrowedValues<Fields, Combinations>
  >(
    fields: Fields,
    options?: Takes<
      Given,
      GroupOptions<ReferringTo<FieldValues<Fields>, Combinations>, Value, Filter>,
      FormValues<Fields, Combinations>,
      Constraints
    >
  ): Built<
    Value,
    Codes['group'],
    Given,
    Constraints,
    GroupFaults<Fields, Combinations>,
    Undeclared<Fields, FieldValues<Fields>>
  >

  /**
   * Numbered rows, posted as `items[0][qty]`. If the row is optional, blank rows are dropped.
   * @example f.list(f.group({ name: f.text(), qty: f.int() }), { count: { min: 1 }, unique: 'name' })
   */
  list<Row extends FormField, const Given = {}, Value = Array<RowValue<Row>>>(
    row: Row,
    options?: Takes<Given, ListOptions<RowValue<Row>, Value, Filter>, Array<RowValue<Row>>, Constraints>
  ): Built<Value, Codes['list'], Given, Constraints, RowFaults<`[${number}]`, Row, Given>, NeedsOf<Row>>

  /**
   * Rows by id: `cart[52][qty]=3` gives `{ 52: { qty: 3 } }`.
   * @example f.record(f.group({ qty: f.uint() }), { keys: f.uint() })
   */
  record<Row extends FormField, Key extends KeyValue = string, const Given = {}, Value = Keyed<Key, RowValue<Row>>>(
    row: Row,
    options?: Takes<Given, RecordOptions<RowValue<Row>, Key, Value, Filter>, Keyed<Key, RowValue<Row>>, Constraints>
  ): Built<
    Value,
    Codes['record'],
    Given,
    Constraints,
    RowFaults<`[${string}]`, Row, Given> | Fault<`[${string}]`, 'key'>,
    NeedsOf<Row>
  >
}
