// What a visitor at a keyboard needs of a form with row buttons: a harmless Enter, and the focus where the change is.
import { ROW_BUTTON_NAME } from '../entries/names.js'
import { pathOf } from '../entries/paths.js'
import { attribute, hasAttribute, type Attribute, type Control, type Page, type Tag } from '../html/page.js'
import { startTag } from '../html/write.js'
import { rowButtonOf } from './buttons.js'
import { cutAtRow } from './names.js'

/** The attributes that decide what a submit button does. */
const BEHAVIOUR = /^(?:name|disabled|onclick|form.+|hx-.*|data-(?:hx|turbo).*)$/

export function inputTag (attrs: Attribute[]): string {
  return startTag({ name: 'input', selfClosing: false }, attrs)
}

function submits ({ tag, type }: Control): boolean {
  if (type !== 'button') return false
  const stated = attribute(tag, 'type')?.toLowerCase()
  const commands = stated !== 'submit' && (hasAttribute(tag, 'command') || hasAttribute(tag, 'commandfor'))
  return stated !== 'button' && stated !== 'reset' && !commands
}

/** A hidden twin of the form's real default button. The span hides it from a stylesheet that displays every input. */
function twinOf (real: Control | undefined, rowButton: Control): string {
  const behaviour = real?.tag.attrs.filter(({ name }) => BEHAVIOUR.test(name)) ?? []
  const attrs = [...behaviour, ...rowButton.tag.attrs.filter(({ name }) => name === 'form')]
  const value = { name: 'value', value: (real && attribute(real.tag, 'value')) ?? '' }
  const twin = inputTag([{ name: 'type', value: 'submit' }, ...attrs, value, { name: 'hidden', value: '' }])
  return `<span hidden>${twin}</span>`
}

/**
 * Enter in a text field presses a form's first submit button. Where that is a row button, this gives the markup
 * of a better one, by the tag beside which it goes: after the form's own, or else before that row button's.
 */
export function defaultButtons ({ controls }: Page): Map<Tag, string> {
  const buttons = new Map<Tag, string>()
  const all = controls.filter(submits)
  const owners = new Set(all.filter(({ name }) => name === ROW_BUTTON_NAME).map(({ tag }) => tag.form))
  for (const form of owners) {
    const own = all.filter(({ tag }) => tag.form === form)
    const [first] = own
    const real = own.find(({ name }) => name !== ROW_BUTTON_NAME)
    // A fragment that has only rows goes into a form that has its own buttons.
    if (first === undefined || first === real || (form === undefined && real === undefined)) continue
    buttons.set(form !== undefined && form.start < first.tag.start ? form : first.tag, twinOf(real, first))
  }
  return buttons
}

/** A tag as it was written into the output. */
export interface Written {
  tag: Tag
  /** Its place among the pieces of the output. */
  index: number
}

/** A browser passes over `autofocus` on an element that is not shown, and then focuses nothing. */
function takesFocus (tag: Tag, page: Page): boolean {
  // A script may be about to show the whole form, as in a dialog.
  const inForm = page.ancestors(tag).filter(({ start }) => start > (tag.form?.start ?? -1))
  return ![tag, ...inForm].some(element => {
    const isClosed = (element.name === 'details' || element.name === 'dialog') && !hasAttribute(element, 'open')
    return isClosed || hasAttribute(element, 'hidden') || hasAttribute(element, 'inert')
  })
}

/** Picks the control that gets the focus, as the form's controls are written one by one. */
export class Focus {
  readonly #list: string[]
  readonly #key: string | undefined
  /** How many controls named like `tags[]` have come. */
  #position = 0
  #best: { written: Written, rank: number } | undefined

  constructor (name: string, private readonly page: Page) {
    const path = pathOf(name)
    this.#key = path.length > 1 ? path.pop() : undefined
    this.#list = path
  }

  #holds (name: string, ofControl: boolean): boolean {
    const cut = cutAtRow(name, this.#list)
    if (cut === undefined || this.#key === undefined) return cut !== undefined
    const key = ofControl && !cut.row?.key ? String(this.#position++) : cut.row?.key
    return key === this.#key
  }

  /** Lower is better: a field of the row, one of its buttons or the list's, and at worst any field of the form. */
  #rank ({ type }: Control, tag: Tag): number {
    if (type !== 'button') return this.#holds(attribute(tag, 'name') ?? '', true) ? 0 : 2
    const button = rowButtonOf(tag)
    return button !== undefined && this.#holds(button.name, false) ? 1 : 3
  }

  offer (control: Control, written: Written): void {
    if (this.#best?.rank === 0 || control.type === 'hidden' || control.disabled) return
    const rank = this.#rank(control, written.tag)
    if (rank < (this.#best?.rank ?? Infinity) && takesFocus(control.tag, this.page)) this.#best = { written, rank }
  }

  get chosen (): Written | undefined {
    return this.#best?.written
  }
}

/** Gives `autofocus` to one tag of the output, and takes it from the others. */
export function moveFocus (output: string[], chosen: Written, focused: readonly Written[]): void {
  for (const { tag, index } of focused.filter(other => other !== chosen)) {
    output[index] = startTag(tag, tag.attrs.filter(({ name }) => name !== 'autofocus'))
  }
  if (focused.includes(chosen)) return
  output[chosen.index] = startTag(chosen.tag, [...chosen.tag.attrs, { name: 'autofocus', value: '' }])
}
