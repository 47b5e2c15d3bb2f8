// Which control a field gets, and what its input is like.
import { NUMERIC_KINDS, type Field } from '../fields/field.js'
import type { Step } from '../fields/locate.js'
import type { Attributes } from './markup.js'

export type ControlKind =
  | 'input' | 'textarea' | 'file' | 'hidden' | 'boolean' | 'radios' | 'checkboxes' | 'select' | 'date' | 'inputs'

/** Up to this many choices are all shown. */
const MOST_RADIOS = 5

function forChoices (field: Field, isInRow: boolean): ControlKind {
  const reader = field.item ?? field
  const offer = reader.shape === 'single' ? reader.offer : undefined
  // The rows of a list are copies of one, and only a select's options can differ between them.
  if (field.options.control === 'select' || (isInRow && !Array.isArray(offer))) return 'select'
  if (field.shape === 'selection') return 'checkboxes'
  const isShort = Array.isArray(offer) && offer.length <= MOST_RADIOS && offer.every(({ group }) => group === undefined)
  return field.options.control === 'radios' || (isShort && !mayStayBlank(field)) ? 'radios' : 'select'
}

/** For a field that holds single values. `hasLineBreak` tells whether a stored value has one. */
export function controlFor (field: Field, isInRow: boolean, hasLineBreak: () => boolean): ControlKind {
  const { control, accepted, multiline } = field.options
  const reader = field.item ?? field
  if (control === 'hidden' || control === 'textarea') return control
  if (reader.kind === 'choice') return forChoices(field, isInRow)
  if (reader.file !== undefined) return 'file'
  if (field.shape === 'selection') return 'inputs'
  if (field.kind === 'boolean') {
    if (control === 'select') return control
    // An unticked box would not be the answer that is demanded.
    return control === 'radios' || (field.demandsAnswer && accepted !== true) ? 'radios' : 'boolean'
  }
  if (field.parts === true) return 'date'
  return multiline === true && !field.secret && (field.looks.isShort !== true || hasLineBreak()) ? 'textarea' : 'input'
}

/** Whether a blank is allowed, and stands for nothing. */
export function mayStayBlank ({ optional, default: value, looks }: Field): boolean {
  return optional && (value === null || value === '' || (value ?? looks.initial) === undefined)
}

/** What a new control shows. In an optional row it shows nothing, since the row would no longer be blank. */
export function initialAt (steps: Step[]): unknown {
  const { looks, default: value, secret, partial, schema } = steps.at(-1)?.field ?? {}
  const isInOptional = steps.slice(0, -1).some(({ field }) => field.shape === 'group' && field.mayBeBlank)
  const isOptionalRow = steps.at(-2)?.field.shape === 'rows' && steps.at(-1)?.field.mayBeBlank === true
  if (isInOptional || isOptionalRow || secret === true || partial === true || schema !== undefined) return undefined
  return looks?.initial ?? value ?? undefined
}

const TYPES = new Map([
  ['password', 'password'], ['email', 'email'], ['uri', 'url'],
  ['date', 'date'], ['month', 'month'], ['week', 'week'], ['time', 'time'], ['datetime', 'datetime-local']
])

/** A phone's keypad for numbers has no minus. */
function isNeverNegative ({ kind, rules }: Field): boolean {
  return kind === 'uint' || rules.some(({ requires }) => {
    return requires.type === 'bounds' && requires.ends.some(({ end, shown }) => end === 'min' && Number(shown) >= 0)
  })
}

/** The type of a field's input: one in which a browser lets the visitor type all that the field reads. */
export function inputFor (field: Field, numbersAsText: boolean): Attributes {
  const { kind, options: { localized, unit, currency, defaultScheme } } = field
  if (defaultScheme !== undefined) return { type: 'text', inputmode: 'url' }
  if (!NUMERIC_KINDS.includes(kind)) return { type: localized === true ? 'text' : TYPES.get(kind) ?? 'text' }
  if (!numbersAsText && localized !== true && (unit ?? currency) === undefined) return { type: 'number' }
  const inputmode = kind === 'int' || kind === 'uint' ? 'numeric' : 'decimal'
  return { type: 'text', inputmode: isNeverNegative(field) && inputmode }
}
