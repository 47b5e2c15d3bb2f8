// Writes values into the controls that share one name.
import { withLf } from '../entries/entries.js'
import type { Edits } from '../html/edits.js'
import { attribute, boxValue, isBox, isChosenByValue, type Control, type Option, type Page } from '../html/page.js'
import { escapeHtml } from '../html/write.js'
import { missingIn, pick, select, tick, type MayAdd } from './choices.js'

/** The values for one name, and how to write them. */
export interface Filling {
  values: unknown[]
  /** Whether a browser sent them, so that each control has its own among them. Otherwise they are a record's. */
  sent: boolean
  spell: (value: unknown, type: string) => string
  /** Whether a control may be changed. One that may not still takes its turn at the values. */
  mayChange: (control: Control) => boolean
  mayAdd: MayAdd | undefined
}

/** A control that always sends one value, and so is known by its position among those of its name. */
function isPositional (control: Control): boolean {
  return !isChosenByValue(control) && control.type !== 'button' && control.type !== 'file'
}

function write (control: Control, text: string | undefined, { mayAdd }: Filling, page: Page, edits: Edits): void {
  const { tag, type, closing, custom } = control
  const name = custom?.value || 'value'
  if (type === 'select') {
    select(control, text, mayAdd, edits)
  } else if (tag.name === 'textarea') {
    const content = escapeHtml(withLf(text ?? ''))
    // The parser drops a line break that follows the start tag.
    edits.replace(tag.end, closing?.start ?? page.html.length, content.startsWith('\n') ? `\n${content}` : content)
  } else if (text !== undefined && text !== '') {
    edits.set(tag, name, type === 'textarea' ? withLf(text) : text)
  } else if (attribute(tag, name) !== undefined && (text !== undefined || type !== 'hidden')) {
    edits.set(tag, name, '')
  }
}

/** Texts that can each be taken as often as they occur. */
class Pool {
  readonly #counts = new Map<string, number>()

  constructor (texts: string[]) {
    for (const text of texts) this.#counts.set(text, (this.#counts.get(text) ?? 0) + 1)
  }

  take (value: string): boolean {
    const text = withLf(value)
    const count = this.#counts.get(text) ?? 0
    if (count > 0) this.#counts.set(text, count - 1)
    return count > 0
  }
}

/** Ticks and selects by value, and gives the values that are left for the positional controls. */
function choose (controls: Control[], positionals: number, filling: Filling, edits: Edits): unknown[] {
  const { values, sent, mayChange } = filling
  const texts = values.map(value => withLf(filling.spell(value, 'text')))
  const pool = new Pool(texts)
  // Each positional control has sent one of the values, even if a box offers the same.
  let spare = sent ? values.length - positionals : Infinity
  function take (value: string): boolean {
    const taken = spare > 0 && pool.take(value)
    if (taken) spare--
    return taken
  }

  for (const { type, tag } of controls) {
    if (sent && type === 'hidden') take(attribute(tag, 'value') ?? '')
  }
  let hasRadio = false
  const picked = new Map<Control, Option[]>()
  for (const control of controls) {
    const { type, options } = control
    if (isBox(control)) {
      const ticked: boolean = !(hasRadio && type === 'radio') && take(boxValue(control))
      hasRadio ||= ticked && type === 'radio'
      if (mayChange(control)) tick(control, ticked, edits)
    } else if (type === 'select-multiple') {
      const own = options.filter(({ value, disabled }) => !(sent && disabled) && take(value))
      if (mayChange(control)) picked.set(control, own)
    }
  }
  const left = texts.map((text, index) => ({ text, value: values[index] })).filter(({ text }) => pool.take(text))
  // What no other control takes goes to the first select.
  const over = left.slice(positionals).map(({ text }) => text)
  for (const [control, own] of picked) pick(control, own, missingIn(control, over.splice(0), filling.mayAdd), edits)
  return left.map(({ value }) => value)
}

function positionalAmong (controls: Control[]): Control[] {
  // Beside a box, a hidden input is its fallback.
  const hasBox = controls.some(isChosenByValue)
  return controls.filter(control => isPositional(control) && !(hasBox && control.type === 'hidden'))
}

/**
 * Tells the copies of one control from several controls, where the values are too few for all: the copy in a
 * `noscript`, and the hidden input that sends what a disabled or custom control shows. Each copy gets all the values.
 */
function copiesIn (controls: Control[], { values }: Filling): Control[][] {
  if (controls.length === 1) return [controls]
  const { length } = positionalAmong(controls)
  if (length > 0 && values.length >= length) return [controls]
  const inert = controls.filter(({ inNoscript }) => inNoscript)
  if (inert.length > 0) return [controls.filter(({ inNoscript }) => !inNoscript), inert]
  const [sender, ...otherSenders] = controls.filter(({ disabled, custom }) => !disabled && custom === undefined)
  const isTwin = length === 2 && controls.length === 2 && sender?.type === 'hidden' && otherSenders.length === 0
  return isTwin ? controls.map(control => [control]) : [controls]
}

export function fillControls (all: Control[], filling: Filling, page: Page, edits: Edits): void {
  const { values, spell, mayChange } = filling
  const [lone] = all
  if (all.length === 1 && lone !== undefined && isPositional(lone)) {
    if (mayChange(lone)) write(lone, values.length > 0 ? spell(values[0], lone.type) : undefined, filling, page, edits)
    return
  }
  for (const controls of copiesIn(all, filling)) {
    const positional = positionalAmong(controls)
    const left = controls.some(isChosenByValue) ? choose(controls, positional.length, filling, edits) : values
    const ordered = positional.length > 1 ? page.inTreeOrder(positional) : positional
    ordered.forEach((control, index) => {
      if (!mayChange(control)) return
      write(control, index < left.length ? spell(left[index], control.type) : undefined, filling, page, edits)
    })
  }
}
