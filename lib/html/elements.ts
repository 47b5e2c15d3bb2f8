// Which custom elements are controls, and how each is given its value.

/** How a custom element that has a `name` takes part in its form. */
export interface CustomElement {
  /** The control that it is like. A `text` also follows its own `type` attribute, as in `type="password"`. */
  type: 'text' | 'textarea' | 'password' | 'file' | 'checkbox' | 'radio' | 'select' | 'radio-group'
  /** The attribute that holds its value, by default `value`. `false` for a select that looks only at its options. */
  value?: string | false
  /** The attribute that ticks it or picks an option: by default `checked`, and in a select `selected`. */
  checked?: string | false
  /** What parts several values in the `value` of a multiple select. Without it, only its options are marked. */
  separator?: string
  /** The tag of an option that is added. By default that of its other options, or else its prefix and `-option`. */
  option?: string
}

/** By tag name, in which one `*` stands for any text. The first that fits counts, and `false` is no control. */
export type CustomElements = Readonly<Record<string, CustomElement | false>>

function ending (type: CustomElement['type'], ...endings: string[]): CustomElements {
  return Object.fromEntries(endings.map(ending => [`*-${ending}`, { type }]))
}

const BUILT_IN: CustomElements = {
  'sl-select': { type: 'select', checked: false, separator: ' ' },
  'md-*-select': { type: 'select', value: false, option: 'md-select-option' },
  'md-switch': { type: 'checkbox', checked: 'selected' },
  'ion-select': { type: 'select', checked: false, option: 'ion-select-option' },
  ...ending('password', 'password', 'password-field', 'password-input'),
  ...ending('file', 'file-input'),
  ...ending('checkbox', 'checkbox', 'switch', 'toggle'),
  ...ending('radio', 'radio', 'radio-button'),
  ...ending('radio-group', 'radio-group', 'radio-button-group'),
  ...ending('select', 'select', 'dropdown'),
  ...ending('textarea', 'textarea', 'text-area'),
  ...ending('text', 'input', 'input-text', 'input-number', 'text-field', 'textfield', 'number-field', 'email-field'),
  ...ending('text', 'slider', 'range', 'rating', 'combobox', 'combo-box', 'date-picker', 'time-picker', 'color-picker')
}

function fits (name: string, pattern: string): boolean {
  const [start = '', end] = pattern.split('*')
  return end === undefined ? name === start : name.startsWith(start) && name.endsWith(end)
}

function lookUp (name: string, table: CustomElements): CustomElement | false | undefined {
  return Object.entries(table).find(([pattern]) => fits(name, pattern))?.[1]
}

/** Undefined for a tag that is no control. */
export function customElementNamed (name: string, elements: CustomElements = {}): CustomElement | undefined {
  return (lookUp(name, elements) ?? lookUp(name, BUILT_IN)) || undefined
}

/** Whether an element inside a custom select or radio group is one of its options. */
export function isCustomOption (name: string, { option }: CustomElement): boolean {
  return name === option || /(?:^option|-option|-item|-radio|-radio-button)$/.test(name)
}
