// Writes the definition's rules as attributes, wherever a browser would then refuse only what we refuse.
import type { Field } from '../fields/field.js'
import { readerOf, trail } from '../fields/locate.js'
import { attribute, hasAttribute, type Control, type Page } from '../html/page.js'
import type { Name } from '../names/name.js'
import type { Attributes } from '../rules/rule.js'
import { isMultiple } from '../rules/step.js'
import type { FillContext } from './context.js'
import { detailsHiding } from './details.js'
import type { Draft } from './draft.js'
import type { PageForm } from './forms.js'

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
  month: ORDERED,
  week: ORDERED,
  checkbox: REQUIRED,
  radio: REQUIRED,
  select: REQUIRED,
  'select-multiple': REQUIRED,
  file: ['required', 'accept']
}

const NUMERIC = ['number', 'range']

/** A field's bounds mean the same only in the control for its kind of value. */
const BOUNDED_BY: Record<string, string[]> = {
  int: NUMERIC,
  uint: NUMERIC,
  float: NUMERIC,
  decimal: NUMERIC,
  date: ['date'],
  time: ['time'],
  datetime: ['datetime-local'],
  month: ['month'],
  week: ['week']
}

/** A browser counts steps from `min`, or else from `value`: after a refused 1.5 it would refuse 2. */
function stepFor ({ tag, type }: Control, { min, step }: Attributes): string | undefined {
  if (step === undefined || step === 'any' || !NUMERIC.includes(type)) return step
  const base = attribute(tag, 'min') ?? min ?? attribute(tag, 'value') ?? ''
  return isMultiple(base.trim() || 0, step) ? step : 'any'
}

const refusingNothing = ({ accept, step }: Attributes): Attributes => ({ accept, step: step && 'any' })

/** `fields` lead from the top of the form to the control's own. */
function attributesFor (field: Field, fields: Field[], control: Control, context: FillContext): Attributes {
  const reader = readerOf(field) ?? field
  // Inside an optional group, any control may be left blank.
  const mayBeBlank = fields.slice(0, -1).some(outer => outer.mayBeBlank)
  const own = reader.attributes?.(context.request, mayBeBlank || reader !== field) ?? {}
  // A row that is marked for removal is not judged, whatever it holds.
  if (fields.some(({ dropIf }) => dropIf !== undefined)) return refusingNothing(own)

  const { min, max, step, required, ...rest } = own
  const bounds = BOUNDED_BY[reader.kind]?.includes(control.type) === true && { min, max, step: stepFor(control, own) }
  if (reader === field) return { ...rest, ...bounds, required }
  const holdsAll = control.type === 'select-multiple' || control.type === 'file'
  const whole = holdsAll ? field.attributes?.(context.request, mayBeBlank) : undefined
  return { ...rest, ...bounds, required: whole?.required }
}

/** Whether the name has an answer even when this control is left empty. */
function hasOtherAnswer (field: Field, name: Name, all: Control[], context: FillContext): boolean {
  const controls = all.filter(({ type }) => type in OBEYED)
  // Radios are required as a group.
  if (controls.length > 1 && controls.some(({ type }) => type !== 'radio')) return true
  if (context.kept.some(kept => kept.name.isWithin(name.bare))) return true
  // The hidden "no" beside a box is an answer, unless only yes will do.
  const hasFallback = all.some(({ type, tag }) => type === 'hidden' && attribute(tag, 'value'))
  return hasFallback && !field.rules.some(({ requires }) => requires.type === 'accepted')
}

/** A browser that cannot show the control that it refuses does nothing at all. */
function isOutOfReach ({ tag, name }: Control, { standIns }: PageForm, page: Page): boolean {
  return standIns.has(name.id) || detailsHiding(tag, page).length > 0
}

export function fillConstraints (form: PageForm, { page, context, edits }: Draft): void {
  for (const all of form.byName.values()) {
    const [{ name }] = all
    const fields = trail(context.plan.fields, name).map(({ field }) => field)
    const field = fields.at(-1)
    const isConditional = fields.some(({ isDefined }) => isDefined !== undefined)
    if (field === undefined || isConditional || context.isIgnored(name)) continue
    const mayStayEmpty = hasOtherAnswer(field, name, all, context)
    for (const control of all) {
      const obeyed = OBEYED[control.type]?.filter(key => key !== 'required' || !mayStayEmpty) ?? []
      if (obeyed.length === 0 || control.custom !== undefined) continue
      const own = attributesFor(field, fields, control, context)
      const attributes = isOutOfReach(control, form, page) ? refusingNothing(own) : own
      for (const key of obeyed) {
        if (!hasAttribute(control.tag, key)) edits.set(control.tag, key, attributes[key])
      }
    }
  }
}
