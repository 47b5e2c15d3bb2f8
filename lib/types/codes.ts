// The codes with which a builder's field can fail, whatever its options. The aliases are not exported on purpose:
// an editor then shows their short names, while an app's declaration files get the codes spelled out.

type FieldCode = 'present' | 'single' | 'encoding' | 'text' | 'invalid' | 'schema'

/** `length` may come from the form's `defaultLength`. */
type TextCode = FieldCode | 'multiline' | 'length'
type EmailCode = TextCode | 'email'
type UriCode = TextCode | 'uri'
type IntCode = FieldCode | 'int' | 'ambiguous'
type UintCode = FieldCode | 'uint' | 'ambiguous'
type FloatCode = FieldCode | 'float' | 'ambiguous'
type DecimalCode = FieldCode | 'decimal' | 'ambiguous' | 'scale'
type BooleanCode = FieldCode | 'boolean'
type DateCode = FieldCode | 'date' | 'ambiguous'
type TimeCode = FieldCode | 'time' | 'ambiguous'
type DatetimeCode = FieldCode | 'datetime' | 'ambiguous'
type MonthCode = FieldCode | 'month' | 'ambiguous'
type WeekCode = FieldCode | 'week' | 'ambiguous'
type FileCode = FieldCode | 'file' | 'maxSize' | 'expired'
type ChoiceCode = FieldCode | 'choice' | 'values'
type GroupCode = FieldCode | 'group'
type ListCode = FieldCode | 'list'
type RecordCode = FieldCode | 'record'

/** The codes of each builder. */
export interface Codes {
  text: TextCode
  email: EmailCode
  uri: UriCode
  int: IntCode
  uint: UintCode
  float: FloatCode
  decimal: DecimalCode
  boolean: BooleanCode
  date: DateCode
  time: TimeCode
  datetime: DatetimeCode
  month: MonthCode
  week: WeekCode
  file: FileCode
  choice: ChoiceCode
  group: GroupCode
  list: ListCode
  record: RecordCode
}

/** The options that are no constraints. Every other option that is given is also a code. */
export type Setting =
  | 'optional' | 'default' | 'presentIf' | 'presentUnless' | 'definedIf' | 'definedUnless'
  | 'filters' | 'label' | 'hint' | 'control' | 'autocomplete' | 'messages' | 'check'
  | 'localized' | 'timeZone' | 'schemes' | 'defaultScheme' | 'currency' | 'unit' | 'parts' | 'value' | 'keep' | 'stored'
  | 'of' | 'combinations' | 'keys' | 'unique' | 'dropIf'
