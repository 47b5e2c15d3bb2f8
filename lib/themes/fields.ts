// The markup of drawn fields: what a theme may replace, and the plain HTML that stands for whatever it leaves out.

/**
 * Templates for drawn fields. `{attributes}` stands inside a start tag, and `{id}` is that of the control or of the
 * element itself. Whatever is put in has been escaped.
 */
export interface FieldMarkup {
  /** Around one `{control}`, with its `{label}` and `{hint}`. */
  field: string
  /** Holds the `{text}` of a hint. */
  hint: string
  /** The same for a lone checkbox. If it is empty, `hint` serves. */
  booleanHint: string
  input: string
  file: string
  textarea: string
  /** Holds `{items}`. */
  select: string
  /** The same for a select of several values. If it is empty, `select` serves. */
  multiple: string
  /** A lone checkbox, with its `{label}` and `{hint}`. */
  boolean: string
  /** Around `{items}`, with a `{label}` and a `{hint}`; and so are `checkboxes`, `date`, `group` and `list`. */
  radios: string
  checkboxes: string
  /** One item, with its `{label}`. */
  radio: string
  checkbox: string
  /** The `{label}` of a group of choices, among the items. */
  heading: string
  /** Around the `{items}` that a radio or a checkbox reveals. If it is empty, they follow as fields of their own. */
  radioReveal: string
  checkboxReveal: string
  date: string
  /** One box of a date, with its `{label}`. `{width}` is 2 or 4. */
  datePart: string
  group: string
  /** Also holds the `{button}` that adds a row. */
  list: string
  /** A row of several `{items}`, with its `{label}` and the `{button}` that removes it. */
  row: string
  /** The same for a row of one field, which has its own label. */
  shortRow: string
  /** A row button, with its `{label}`. */
  button: string
  /** The classes of a journey's `<dl data-answers>`. */
  answersClass: string
  /** One answer in it: its `{label}` and `{text}`, and a link that says `{change}`, with `{attributes}` or `{href}`. */
  answer: string
  /** Whether numbers are typed into text inputs. */
  numbersAsText: boolean
}

const FIELDSET = '<fieldset{attributes}><legend>{label}</legend>{hint}{items}</fieldset>'
const BOX = '<div><input{attributes}> <label for="{id}">{label}</label></div>'

export const PLAIN_FIELDS: FieldMarkup = {
  field: '<div><label for="{id}">{label}</label>{hint}<div>{control}</div></div>',
  hint: '<div id="{id}"><small>{text}</small></div>',
  booleanHint: '',
  input: '<input{attributes}>',
  file: '<input{attributes}>',
  textarea: '<textarea{attributes} rows="5"></textarea>',
  select: '<select{attributes}>{items}</select>',
  multiple: '',
  boolean: '<div><input{attributes}> <label for="{id}">{label}</label>{hint}</div>',
  radios: FIELDSET,
  checkboxes: FIELDSET,
  radio: BOX,
  checkbox: BOX,
  heading: '<div id="{id}"><b>{label}</b></div>',
  radioReveal: '',
  checkboxReveal: '',
  date: FIELDSET,
  datePart: '<label for="{id}">{label}</label> <input{attributes} size="{width}"> ',
  group: FIELDSET,
  list: '<fieldset{attributes}><legend>{label}</legend>{hint}{items}{button}</fieldset>',
  row: '<fieldset{attributes}><legend>{label}</legend>{items}{button}</fieldset>',
  shortRow: '<div{attributes}>{items}{button}</div>',
  button: '<button{attributes}>{label}</button>',
  answersClass: '',
  answer: '<div><dt>{label}</dt><dd>{text}</dd><dd><a{attributes}>{change}</a></dd></div>',
  numbersAsText: false
}
