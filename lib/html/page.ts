export interface Attribute {
  name: string
  value: string
}

/** A stretch of the source. */
export interface Span {
  start: number
  end: number
}

/** A start tag. */
export interface Tag extends Span {
  name: string
  attrs: Attribute[]
  /** The form that the parser ties it to, before any `form` attribute. */
  form: Tag | undefined
}

export interface Option {
  tag: Tag
  value: string
  disabled: boolean
}

export interface Control {
  tag: Tag
  /** Empty when it has none. */
  name: string
  /** An input's type, or `textarea`, `select`, `select-multiple` or `button`. */
  type: string
  disabled: boolean
  options: Option[]
  /** The end tag of a textarea or a select. */
  closing: Span | undefined
}

/** What fill-in needs to know of a page. Every list is in source order. */
export interface Page {
  html: string
  forms: Tag[]
  controls: Control[]
  /** Elements with `data-error-for` or `data-error-summary`. */
  slots: Tag[]
  /** The start tags of labels. */
  labels: () => Span[]
  /** The end tag of a slot or a label, if it has one. */
  closing: (tag: Span) => Span | undefined
  /** Controls in the order in which a browser submits them, which in a broken table is not that of the source. */
  inTreeOrder: (controls: Control[]) => Control[]
}

export function attribute (tag: Tag, name: string): string | undefined {
  for (const attr of tag.attrs) {
    if (attr.name === name) return attr.value
  }
  return undefined
}

export function isSlot (tag: Tag): boolean {
  return attribute(tag, 'data-error-for') !== undefined || attribute(tag, 'data-error-summary') !== undefined
}

const INPUT_TYPES = new Set(['text', 'hidden', 'search', 'tel', 'url', 'email', 'password', 'date', 'month', 'week', 'time', 'datetime-local', 'number', 'range', 'color', 'checkbox', 'radio', 'file'])

function typeOf (tag: Tag): string {
  if (tag.name === 'select') return attribute(tag, 'multiple') === undefined ? 'select' : 'select-multiple'
  if (tag.name !== 'input') return tag.name
  const type = attribute(tag, 'type')?.toLowerCase() ?? 'text'
  return INPUT_TYPES.has(type) ? type : /^(?:submit|reset|button|image)$/.test(type) ? 'button' : 'text'
}

export function toControl (tag: Tag, inDisabledFieldset: boolean): Control {
  const disabled = inDisabledFieldset || attribute(tag, 'disabled') !== undefined
  return { tag, name: attribute(tag, 'name') ?? '', type: typeOf(tag), disabled, options: [], closing: undefined }
}

/** An option with no `value` sends its text, with white space collapsed. */
export function toOption (tag: Tag, text: () => string, inDisabledGroup: boolean): Option {
  const value = attribute(tag, 'value') ?? text().replace(/[\t\n\f\r ]+/g, ' ').replace(/^ | $/g, '')
  return { tag, value, disabled: inDisabledGroup || attribute(tag, 'disabled') !== undefined }
}

/** What a checkbox or a radio sends. */
export function boxValue ({ tag }: Control): string {
  return attribute(tag, 'value') ?? 'on'
}

export function isBox ({ type }: Control): boolean {
  return type === 'checkbox' || type === 'radio'
}
