import { canonical, isWithin } from '../entries/names.js'
import type { Field } from '../fields/field.js'
import { readerOf, trail } from '../fields/locate.js'
import type { Attributes } from '../rules/rule.js'
import type { Edits } from './edits.js'
import type { PageForm } from './forms.js'
import type { FillContext } from './context.js'
import { attribute, type Control } from '../html/page.js'

const TEXT = ['required', 'minlength', 'maxlength', 'pattern'] as const
const ORDERED = ['required', 'min', 'max', 'step'] as const
const REQUIRED = ['required'] as const

/** The attributes that each type of control obeys. */
const OBEYED: Record<string, ReadonlyArray<keyof Attributes>> = {
  text: TEXT,
  search: TEXT,
  tel: TEXT,
  url: TEXT,
  email: TEXT,
  password: TEXT,
  textarea: ['required', 'minlength', 'maxlength'],
  number: ORDERED,
  range: ['min', 'max'],
  date: ORDERED,
  time: ORDERED,
  'datetime-local': ORDERED,
  month: REQUIRED,
  week: REQUIRED,
  checkbox: REQUIRED,
  radio: REQUIRED,
  select: REQUIRED,
  'select-multiple': REQUIRED,
  file: ['required', 'accept']
}

/** A field's bounds mean the same only in the control for its kind of value. */
const BOUNDED_BY: Record<string, string[]> = { int: ['number', 'range'], uint: ['number', 'range'], float: ['number', 'range'], date: ['date'], time: ['time'], datetime: ['datetime-local'] }

function attributesFor (fields: Field[], control: Control, alone: boolean, context: FillContext): Attributes {
  const field = fields.at(-1) as Field
  const reader = readerOf(field) as Field
  // Inside an optional group, any control may be left blank.
  const mayBeBlank = fields.slice(0, -1).some(({ optional }) => optional)
  const { min, max, step, required, ...rest } = reader.attributes?.(context.request, mayBeBlank || reader !== field) ?? {}
  const holdsAll = control.type === 'select-multiple' || control.type === 'file'
  const demanded = reader === field ? required : holdsAll ? field.attributes?.(context.request, mayBeBlank).required : undefined
  const kept = context.kept.some(({ field }) => isWithin(canonical(field), canonical(control.name)))
  // With no `min`, a browser counts steps from the `value`, so a refused 1.5 would make it refuse 2.
  const offStep = min === undefined && attribute(control.tag, 'min') === undefined && !Number.isInteger(Number(attribute(control.tag, 'value') ?? 0))
  return {
    ...rest,
    ...BOUNDED_BY[reader.kind]?.includes(control.type) === true && { min, max, step: offStep ? 'any' : step },
    required: alone && !kept ? demanded : undefined
  }
}

/** Writes the definition's rules as attributes, wherever a browser would then refuse only what we refuse. */
export function fillConstraints ({ byName }: PageForm, context: FillContext, edits: Edits): void {
  for (const [name, all] of byName) {
    const fields = trail(context.plan.fields, name)
    if (fields.length === 0 || context.isIgnored(name) || fields.some(({ isDefined }) => isDefined !== undefined)) continue
    const controls = all.filter(({ type }) => type in OBEYED)
    // One of several controls may stay empty, except that radios are required as a group.
    const alone = controls.length === 1 || controls.every(({ type }) => type === 'radio')
    for (const control of controls) {
      const attributes = attributesFor(fields, control, alone, context)
      for (const key of OBEYED[control.type] ?? []) {
        if (attribute(control.tag, key) === undefined) edits.set(control.tag, key, attributes[key])
      }
    }
  }
}
