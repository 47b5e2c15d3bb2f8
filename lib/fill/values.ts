import { withLf } from '../entries/entries.js'
import { readBoolean } from '../fields/kinds/choices.js'
import { fieldAt, readerOf } from '../fields/locate.js'
import { escapeHtml, type Edits } from './edits.js'
import type { PageForm } from './forms.js'
import type { FillContext } from './context.js'
import { lookUp, toText } from './lookup.js'
import { attribute, boxValue, isBox, type Control, type Option, type Page } from '../html/page.js'

/** A control that sends its value only when it is chosen. */
const isChosenByValue = (control: Control): boolean => isBox(control) || control.type === 'select-multiple'

/** A control that always sends one value, and so is known by its position among those of its name. */
const isPositional = (control: Control): boolean => !isChosenByValue(control) && control.type !== 'button' && control.type !== 'file'

function select ({ options }: Control, text: string | undefined, edits: Edits): void {
  const wanted = text === undefined ? undefined : withLf(text)
  const fits = ({ value }: Option): boolean => withLf(value) === wanted
  const chosen = options.find(option => fits(option) && !option.disabled) ?? options.find(fits) ??
    // A select sends nothing only while a disabled option, such as a prompt, is chosen.
    options.find(({ disabled, tag }) => disabled && attribute(tag, 'selected') !== undefined) ??
    (options[0]?.disabled === true ? options[0] : undefined)
  for (const option of options) edits.toggle(option.tag, 'selected', option === chosen)
}

function write (control: Control, text: string | undefined, page: Page, edits: Edits): void {
  const { tag, type, closing } = control
  if (type === 'select') {
    select(control, text, edits)
  } else if (type === 'textarea') {
    const content = escapeHtml(withLf(text ?? ''))
    // The parser drops a line break that follows the start tag.
    edits.replace(tag.end, closing?.start ?? page.html.length, content.startsWith('\n') ? `\n${content}` : content)
  } else if (text !== undefined && text !== '') {
    edits.set(tag, 'value', text)
  } else if (attribute(tag, 'value') !== undefined && (text !== undefined || type !== 'hidden')) {
    edits.set(tag, 'value', '')
  }
}

/** The text under which these controls offer a boolean: `yes`, `1`, or whatever a lone checkbox sends. */
function offered (truth: boolean, controls: Control[]): string {
  const texts = controls.flatMap(control => isBox(control) ? boxValue(control) : control.options.map(({ value }) => value))
  const lone = truth && texts.length === 1 && readBoolean(texts[0] as string) === undefined && controls.some(({ type }) => type === 'checkbox')
  return lone ? texts[0] as string : texts.find(text => readBoolean(text) === truth) ?? String(truth)
}

/** Ticks and selects by value, and gives the values that are left for the positional controls. */
function choose (controls: Control[], values: unknown[], spell: (value: unknown) => string, spare: number, sent: boolean, edits: Edits): unknown[] {
  const texts = values.map(value => withLf(spell(value)))
  const left = new Map<string, number>()
  for (const text of texts) left.set(text, (left.get(text) ?? 0) + 1)
  function take (value: string): boolean {
    const count = left.get(withLf(value)) ?? 0
    if (count > 0) left.set(withLf(value), count - 1)
    return count > 0
  }
  for (const { type, tag } of controls) {
    if (sent && type === 'hidden' && take(attribute(tag, 'value') ?? '')) spare--
  }
  let radio = false
  for (const control of controls) {
    if (isBox(control)) {
      const ticked: boolean = spare > 0 && !(radio && control.type === 'radio') && take(boxValue(control))
      if (ticked) spare--
      radio ||= ticked && control.type === 'radio'
      edits.toggle(control.tag, 'checked', ticked)
    } else if (control.type === 'select-multiple') {
      for (const { tag, value, disabled } of control.options) {
        if (sent && disabled) continue
        const selected = spare > 0 && take(value)
        if (selected) spare--
        edits.toggle(tag, 'selected', selected)
      }
    }
  }
  return values.filter((_, index) => take(texts[index] as string))
}

/** `sent` tells a visitor's submission from a record of the app's. */
function fillName (name: string, all: Control[], values: unknown[], sent: boolean, context: FillContext, page: Page, edits: Edits): void {
  // A browser sends nothing for a disabled control, unless a script has enabled it.
  const enabled = sent && all.some(({ disabled }) => disabled) ? all.filter(({ disabled }) => !disabled) : all
  const controls = enabled.length === 0 && values.length > 0 ? all : enabled
  const choosing = controls.some(isChosenByValue)
  // Beside a box, a hidden input is its fallback.
  let positional = controls.filter(control => isPositional(control) && !(choosing && control.type === 'hidden'))
  if (positional.length > 1) positional = page.inTreeOrder(positional)

  function spell (value: unknown, type: string = 'text'): string {
    if (typeof value === 'string') return value
    const field = readerOf(fieldAt(context.plan.fields, name))
    if (typeof value === 'boolean') return offered(value, controls)
    // Databases store booleans as 0 and 1.
    if ((value === 0 || value === 1) && (field?.kind === 'boolean' || (controls.length === 1 && isBox(controls[0] as Control) && boxValue(controls[0] as Control) === 'on'))) return offered(value === 1, controls)
    return field?.write?.(value, type, context.request, context.locale) ?? toText(value, type)
  }

  const rest = choosing ? choose(controls, values, spell, sent ? values.length - positional.length : Infinity, sent, edits) : values
  positional.forEach((control, index) => {
    if (control.type === 'password' && context.options.passwords !== true) return
    if (control.type === 'hidden' && sent && !context.trusted && !context.isDeclared(name)) return
    write(control, index < rest.length ? spell(rest[index], control.type) : undefined, page, edits)
  })
}

/** Writes values into one form: what the records name, then as much as the submission `says` of this form. */
export function fillValues ({ byName }: PageForm, says: 'nothing' | 'some' | 'everything', context: FillContext, page: Page, edits: Edits): void {
  for (const [name, controls] of byName) {
    if (context.isIgnored(name) || (context.options.passwords !== true && context.isSecret(name))) continue
    let values: unknown[] | undefined
    for (const record of context.records) values ??= lookUp(record, name, byName)
    if (values !== undefined) {
      fillName(name, controls, values, false, context, page, edits)
    } else if (says !== 'nothing') {
      values = lookUp(context.submission as object, name, byName)
      if (values !== undefined || says === 'everything') fillName(name, controls, values ?? [], true, context, page, edits)
    }
  }
}
