// What a visitor at a keyboard needs of a form with row buttons: a harmless Enter, and the focus where the change is.
import type { Edits } from '../html/edits.js'
import { attribute, hasAttribute, isSubmitButton, type Control, type Page, type Tag } from '../html/page.js'
import { startTag } from '../html/write.js'
import type { Name } from '../names/name.js'
import { ROW_BUTTON_NAME } from '../names/reserved.js'
import { rowButtonOf } from './buttons.js'
import { rowIn } from './lists.js'

/** The attributes that decide what a submit button does. */
const BEHAVIOUR = /^(?:name|disabled|onclick|form.+|hx-.*|data-(?:hx|turbo).*)$/

/** A hidden twin of the form's real default button. The span hides it from a stylesheet that displays every input. */
function twinOf (real: Control | undefined, rowButton: Control): string {
  const behaviour = real?.tag.attrs.filter(({ name }) => BEHAVIOUR.test(name)) ?? []
  const attrs = [...behaviour, ...rowButton.tag.attrs.filter(({ name }) => name === 'form')]
  const value = { name: 'value', value: (real && attribute(real.tag, 'value')) ?? '' }
  const all = [{ name: 'type', value: 'submit' }, ...attrs, value, { name: 'hidden', value: '' }]
  return `<span hidden>${startTag({ name: 'input', selfClosing: false }, all)}</span>`
}

const isRowButton = ({ name }: Control): boolean => name.text === ROW_BUTTON_NAME

/** Enter in a text field presses a form's first submit button. Where that is a row button, a better one goes first. */
export function addDefaultButtons ({ controls }: Page, edits: Edits): void {
  const forms = new Set<Tag | undefined>()
  for (const first of controls) {
    const { form } = first.tag
    if (first.type !== 'button' || forms.has(form) || !isSubmitButton(first)) continue
    forms.add(form)
    if (!isRowButton(first)) continue
    const real = controls.find(control => control.tag.form === form && !isRowButton(control) && isSubmitButton(control))
    // A fragment that has only rows goes into a form that has its own buttons.
    if (form === undefined && real === undefined) continue
    edits.insert(form !== undefined && form.start < first.tag.start ? form.end : first.tag.start, twinOf(real, first))
  }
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

/** Takes `autofocus` from all else in the page. */
export function giveFocus (chosen: Tag | undefined, page: Page, edits: Edits): void {
  const others = /autofocus/i.test(page.html) ? page.tagsIn() : []
  for (const tag of others.concat(chosen ?? [])) edits.toggle(tag, 'autofocus', tag === chosen)
}

/** Gives the focus to the best of a form's controls for a row or a list. */
export function moveFocus (focus: Name, form: Tag | undefined, page: Page, edits: Edits): void {
  const list = focus.depth > 1 ? focus.parent : focus
  // How many controls named like `tags[]` have come.
  let position = 0

  function holds (name: Name, ofControl: boolean): boolean {
    const row = rowIn(name, list)
    if (row === undefined || list === focus) return row !== undefined
    const key = row.depth > list.depth ? row.key : ''
    return focus.key === (ofControl && key === '' ? String(position++) : key)
  }

  /** Lower is better: a field of the row, one of its buttons or the list's, and at worst any field of the form. */
  function rankOf ({ type, name, tag }: Control): number {
    if (type !== 'button') return holds(name, true) ? 0 : 2
    const button = rowButtonOf(tag)
    return button !== undefined && holds(button.name, false) ? 1 : 3
  }

  const offered = page.controls.filter(({ tag, type, disabled }) => tag.form === form && type !== 'hidden' && !disabled)
  const ranked = offered.map(control => ({ tag: control.tag, rank: rankOf(control) })).sort((a, b) => a.rank - b.rank)
  const chosen = ranked.find(({ tag }) => takesFocus(tag, page))?.tag
  if (chosen !== undefined) giveFocus(chosen, page, edits)
}
