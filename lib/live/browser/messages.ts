// Writes and removes errors as fill-in does on the server. A slot is an element with `data-error-for`.
import type { Mark } from '../mark.js'
import {
  around, canonical, controlsIn, fieldOf, formOf, hasFailed, idOf, INVALID, is, rootOf, settingsOf, type Control
} from './controls.js'
import { placeSlot } from './places.js'
import type { Settings } from './settings.js'

const SLOT = 'data-error-for'
const SHOWN = `[${SLOT}]:not(:empty,[hidden])`
const DESCRIBED_BY = 'aria-describedby'

/** The slots that this script has made. */
const inserted = new WeakSet<Element>()

const tokensOf = (text: string | null | undefined): string[] => text?.match(/\S+/g) ?? []

/** Adds tokens to an attribute, or removes them. */
function toggle (element: Element | null | undefined, name: string, tokens: string | undefined, on: boolean): void {
  const all = new Set(tokensOf(element?.getAttribute(name)))
  for (const token of tokensOf(tokens)) all[on ? 'add' : 'delete'](token)
  const text = [...all].join(' ')
  if (text === '') element?.removeAttribute(name)
  else if (text !== element?.getAttribute(name)) element?.setAttribute(name, text)
}

/** A widget may take a failed control's classes away, as GOV.UK's character count does. */
const classWatcher = new MutationObserver(changes => {
  for (const control of changes.map(({ target }) => target as Control)) {
    const form = formOf(control)
    if (form !== null && hasFailed(control)) markControl(control, settingsOf(form), true)
  }
})

function markControl (control: Control, settings: Settings, failed: boolean): void {
  if (failed) classWatcher.observe(control, { attributeFilter: ['class'] })
  control.removeAttribute(INVALID)
  toggle(control, INVALID, 'true', failed)
  toggle(control, 'class', settings.errorClass, failed)
  for (const [selector, classes] of Object.entries(settings.control ?? {})) {
    toggle(control.closest(selector), 'class', classes, failed)
  }
}

/** Ties a slot that has just been written or emptied to its controls and to what lies around it. */
function markSlot (slot: HTMLElement, controls: Control[], settings: Settings, failed: boolean): void {
  const parent = slot.parentElement
  // A live region must stay in the page to be heard.
  slot.hidden = !failed && !slot.matches('[aria-live],[role]')
  toggle(slot, 'class', settings.message?.class, failed)
  for (const [selector, classes] of Object.entries(settings.wrapper ?? {})) {
    const wrapper = around(parent, selector)
    const others = [...wrapper?.querySelectorAll(SHOWN) ?? []]
    toggle(wrapper, 'class', classes, others.some(other => around(other.parentElement, selector) === wrapper))
  }
  const described = settings.describeFieldset === true && is(parent, 'fieldset') ? [parent] : controls
  for (const element of described) toggle(element, DESCRIBED_BY, slot.id, failed)
}

/** The slots that belong to no other form. */
function slotsIn (form: HTMLFormElement, selector: string): HTMLElement[] {
  const slots = [...rootOf(form).querySelectorAll<HTMLElement>(selector)]
  return slots.filter(slot => (slot.closest('form') ?? form) === form)
}

const nameOf = (slot: Element): string => canonical(slot.getAttribute(SLOT) ?? '')

/** Whether a slot speaks of a control: by its name, or as the description of the control or of its fieldset. */
function isAbout (slot: HTMLElement, control: Control): boolean {
  function isDescribed (element: Element | null): boolean {
    return tokensOf(element?.getAttribute(DESCRIBED_BY)).includes(slot.id)
  }
  return [idOf(control), fieldOf(control)].includes(nameOf(slot)) ||
    isDescribed(control) ||
    (hasFailed(control) && isDescribed(control.closest('fieldset')))
}

function slotsAbout (form: HTMLFormElement, controls: Control[]): HTMLElement[] {
  return slotsIn(form, SHOWN).filter(slot => controls.some(control => isAbout(slot, control)))
}

/** These controls, the widgets around them, and the failed ones that share a field or a message with them. */
export function withPartners (form: HTMLFormElement, controls: Control[]): Control[] {
  const slots = slotsAbout(form, controls)
  const fields = controls.map(fieldOf)
  function isPartner (control: Control): boolean {
    return hasFailed(control) && (fields.includes(fieldOf(control)) || slots.some(slot => isAbout(slot, control)))
  }
  return controlsIn(form).filter(control => controls.some(one => control.contains(one)) || isPartner(control))
}

/** Whether the page says just this of a control already. */
export function shows (form: HTMLFormElement, control: Control, marks: Mark[]): boolean {
  if (!hasFailed(control)) return marks.length === 0
  const texts = slotsAbout(form, [control]).map(slot => slot.textContent).join()
  return marks.length > 0 && marks.every(({ message }) => texts.includes(message))
}

export function clearErrors (form: HTMLFormElement, controls: Control[], settings: Settings): void {
  for (const slot of slotsAbout(form, controls)) {
    slot.replaceChildren()
    markSlot(slot, controls, settings, false)
    // A theme's wrapper may style its last child, so one that the server has appended there goes too.
    const isAppended = settings.places?.some(({ inside }) => inside && slot.matches(`:is(${inside})>:last-child`))
    if (inserted.has(slot) || isAppended === true) slot.remove()
  }
  for (const control of controls) markControl(control, settings, false)
}

function newId (root: Document | ShadowRoot, name: string): string {
  const stem = `formkeeper-${name.replace(/\W+/g, '-')}-error`
  let id = stem
  for (let count = 2; root.getElementById(id) !== null; count++) id = `${stem}-${count}`
  return id
}

function newSlot (name: string, anchors: Control[], { message, places }: Settings): HTMLElement {
  const slot = document.createElement(message?.tag ?? 'span')
  slot.setAttribute(SLOT, name)
  inserted.add(slot)
  placeSlot(slot, anchors, places)
  return slot
}

function write (slot: HTMLElement, text: string, { message, prefix }: Settings): void {
  if (slot.matches(SHOWN)) {
    if (slot.textContent?.includes(text) !== true) slot.append(' ', document.createElement('br'), text)
  } else if (prefix === undefined) {
    slot.replaceChildren(text)
  } else {
    const span = document.createElement('span')
    toggle(span, 'class', message?.prefixClass, true)
    span.append(prefix)
    slot.replaceChildren(span, ` ${text}`)
  }
}

/** The controls with one of these names. Rows that are posted as `tags[]` all have one name, and go by their place. */
export function controlsNamed (form: HTMLFormElement, names: string[]): Control[] {
  const all = controlsIn(form)
  const named = all.filter(control => names.map(canonical).includes(idOf(control)))
  const [, list, row] = /(.+)\.(\d+)$/.exec(names[0] ?? '') ?? []
  return named.length > 0 ? named : all.filter(control => idOf(control) === list).splice(Number(row), 1)
}

export function showError (form: HTMLFormElement, mark: Mark, settings: Settings): void {
  const controls = controlsNamed(form, mark.controls)
  const [name = ''] = mark.homes
  const all = slotsIn(form, `[${SLOT}]`)
  const slotsOf = (home: string): HTMLElement[] => all.filter(slot => nameOf(slot) === home)
  // Where places are made, only a date shares that of another name.
  const homes = settings.insert === true && !mark.boxes ? [name] : mark.homes
  const slots = homes.map(slotsOf).find(found => found.length > 0) ?? []
  if (slots.length === 0 && settings.insert === true && controls.length > 0) {
    slots.push(newSlot(name, controlsNamed(form, mark.boxes ?? mark.controls), settings))
  }
  for (const slot of slots) {
    slot.id ||= newId(rootOf(form), nameOf(slot))
    write(slot, mark.message, settings)
    markSlot(slot, controls, settings, true)
  }
  for (const control of controls) markControl(control, settings, true)
}

/** Takes the controls that have passed out of the summary of the last post, and hides one that is left empty. */
export function tidySummary (form: HTMLFormElement, controls: Control[]): void {
  for (const link of rootOf(form).querySelectorAll('[data-error-summary] a')) {
    if (!controls.some(control => link.getAttribute('href') === `#${control.id}` && !hasFailed(control))) continue
    const summary = link.closest<HTMLElement>('[data-error-summary]')
    const item = link.closest('[data-error-summary] li') ?? link
    const list = item.parentElement
    item.remove()
    if (list?.textContent?.trim() === '') summary?.toggleAttribute('hidden', true)
  }
}
