// Draws the fields that hold single values.
import { isDictionary, toList } from '../base/values.js'
import { textOf } from '../entries/stored.js'
import type { Choice } from '../fields/choices.js'
import type { Field } from '../fields/field.js'
import { rowsOn, trail } from '../fields/locate.js'
import { escapeHtml } from '../html/write.js'
import type { Name } from '../names/name.js'
import { rangeOf } from '../schema/keywords.js'
import { hintOf, textsFor, type Canvas } from './canvas.js'
import { controlFor, initialAt, inputFor, mayStayBlank, type ControlKind } from './controls.js'
import { attributesText, render, type Attributes } from './markup.js'
import { datePartsIn, inGroups, labelOf, textOfChoice, yesAndNo } from './words.js'

/** Gives the markup of the fields that a choice reveals, if it has any. */
export type Reveal = (value: unknown) => string

const STEPPED = ['number', 'time', 'datetime-local']
const FREE_INPUTS = 3

/** One field, at one name. */
export class Leaf {
  readonly control: ControlKind
  readonly #initial: unknown[]
  readonly #isConditional: boolean

  constructor (private readonly field: Field, private readonly name: Name, private readonly canvas: Canvas) {
    const steps = trail(canvas.fields, name)
    const hasLineBreak = (): boolean => textsFor(field, name, canvas).flat().some(text => /[\r\n]/.test(text))
    this.control = controlFor(field, rowsOn(steps).length > 0, hasLineBreak)
    this.#initial = [...toList(initialAt(steps))]
    this.#isConditional = steps.some(({ field }) => field.isDefined !== undefined)
  }

  /** `ownLabel` is markup, in place of the field's label. */
  draw (reveal?: Reveal, ownLabel?: string): string {
    const { field, name, control, canvas: { markup, newId } } = this
    if (control === 'hidden') return this.#hidden(this.#initialText('hidden'))
    const label = ownLabel ?? this.#label()
    const template = (control === 'boolean' && markup.booleanHint) || markup.hint
    const { hint, described } = hintOf(field, name, this.canvas, template)
    const fieldset = (template: string, items: string): string => render(template, { label, hint, items }, described)
    switch (control) {
      case 'radios':
      case 'checkboxes': return this.#fallback() + fieldset(markup[control], this.#boxes(reveal))
      case 'date': return fieldset(markup.date, this.#dateParts())
      case 'inputs': return fieldset(markup.group, this.#inputs())
    }
    const id = newId(name.text)
    const attributes = { id, name: name.text, ...described }
    if (control !== 'boolean') return render(markup.field, { id, label, hint, control: this.#control(attributes) })
    const value = String(field.options.value ?? 'on')
    const box = { type: 'checkbox', ...attributes, value, checked: this.#initial[0] === true }
    return this.#fallback() + render(markup.boolean, { id, label, hint }, box)
  }

  #label (): string {
    const { field, control, canvas: { translator } } = this
    const label = labelOf(field, translator)
    const isMarked = mayStayBlank(field) && control !== 'boolean' && field.file?.stored !== true
    return isMarked ? render(escapeHtml(translator.text('draw.optional')), { label }) : label
  }

  #hidden (value: string | undefined): string {
    return `<input${attributesText({ type: 'hidden', name: this.name.text, value })}>`
  }

  /** Boxes that are all unticked send nothing, which would mean the default, or to a partial form "unchanged". */
  #fallback (): string {
    const { field: { partial, default: value }, control } = this
    if (control === 'boolean') return partial || value === true ? this.#hidden('0') : ''
    return control === 'checkboxes' && partial ? this.#hidden('') : ''
  }

  #initialText (type: string): string | undefined {
    const { field, canvas: { request, translator } } = this
    const [value] = this.#initial
    if (value === undefined || value === '' || isDictionary(value)) return undefined
    return field.write?.(value, type, request, translator.typedIn) ?? textOf(value)
  }

  #control (common: Attributes): string {
    const { field, control, canvas: { markup, request, translator } } = this
    const multiple = field.shape === 'selection'
    const attributes = { ...common, autocomplete: textOf(field.options.autocomplete) || undefined }
    if (control === 'file') {
      const accept = (field.item ?? field).attributes?.(request, true).accept
      return render(markup.file, {}, { type: 'file', ...common, accept, multiple })
    }
    if (control === 'textarea') {
      const text = escapeHtml(this.#initialText('textarea') ?? '')
      return render(markup.textarea.replace('</textarea>', '{text}$&'), { text }, attributes)
    }
    if (control !== 'select') return this.#input(field, attributes, true)
    const prompt = escapeHtml(translator.text(mayStayBlank(field) ? 'journey.blank' : 'draw.choose'))
    const items = multiple ? '' : `<option value="">${prompt}</option>`
    const template = (multiple && markup.multiple) || markup.select
    return render(template, { items }, { ...attributes, multiple, 'data-options-for': true })
  }

  #input (field: Field, attributes: Attributes, showsInitial: boolean): string {
    const { markup, isConstrained } = this.canvas
    const { type, inputmode } = inputFor(field, markup.numbersAsText)
    // Left to itself, a browser refuses a fraction, or a time with seconds.
    const step = STEPPED.includes(String(type)) && (!isConstrained || this.#isConditional) && 'any'
    const value = showsInitial && this.#initialText(String(type))
    return render(markup.input, {}, { type, ...attributes, inputmode, step, value })
  }

  #dateParts (): string {
    const { field, name, canvas: { markup, translator, newId } } = this
    const [year, month, day] = this.#initialText('date')?.split('-') ?? []
    return datePartsIn(translator.locale).map(([part, label]) => {
      const id = newId(`${name.text}-${part}`)
      const autocomplete = field.options.autocomplete === 'bday' && `bday-${part}`
      const value = { year, month, day }[part]
      const attributes = { type: 'text', id, name: name.child(part).text, inputmode: 'numeric', autocomplete, value }
      return render(markup.datePart, { id, label, width: part === 'year' ? '4' : '2' }, attributes)
    }).join('')
  }

  #choices (): readonly Choice[] {
    const { field, name, control, canvas: { translator, choicesAt } } = this
    // A radio cannot be unticked.
    const none = control === 'radios' && mayStayBlank(field) && { value: '', label: translator.text('journey.blank') }
    return [...choicesAt(name) ?? yesAndNo(translator), ...none ? [none] : []]
  }

  #boxes (reveal: Reveal | undefined): string {
    const { name, control, canvas: { markup, translator, newId } } = this
    const type = control === 'radios' ? 'radio' : 'checkbox'
    const initial = this.#initial.map(String)
    return inGroups(this.#choices(), translator).map(([group, choices]) => {
      const headingId = group === undefined ? undefined : newId(`${name.text}-group`)
      const heading = headingId && render(markup.heading, { id: headingId, label: escapeHtml(group ?? '') })
      return (heading ?? '') + choices.map(choice => {
        const value = String(choice.value)
        const id = newId(`${name.text}-${value.slice(0, 40)}`)
        const items = reveal?.(choice.value) ?? ''
        const revealId = items === '' ? undefined : newId(`${name.text}-reveal`)
        const links = { 'aria-describedby': headingId, 'data-aria-controls': revealId }
        const attributes = { type, id, name: name.text, value, checked: initial.includes(value), ...links }
        const box = render(markup[type], { id, label: escapeHtml(textOfChoice(choice, translator)) }, attributes)
        return revealId === undefined ? box : box + render(markup[`${type}Reveal`], { id: revealId, items })
      }).join('')
    }).join('')
  }

  /** A selection of free values has an input for each that is stored or sent, and more that are blank. */
  #inputs (): string {
    const { field, name, canvas: { markup, translator, newId } } = this
    const shown = textsFor(field, name, this.canvas).reduce((most, { length }) => Math.max(most, length), 0)
    const { min, max } = rangeOf(field, 'count')
    const length = Math.max(shown, Math.min(max, Math.max(FREE_INPUTS, min, shown + 1)))
    return Array.from({ length }, (_, index) => {
      const id = newId(`${name.text}-${index}`)
      const control = this.#input(field.item ?? field, { id, name: name.text }, false)
      return render(markup.field, { id, label: `${labelOf(field, translator)} ${index + 1}`, control })
    }).join('')
  }
}
