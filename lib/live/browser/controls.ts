import type { Settings } from './settings.js'

/** A native control, a custom element that is like one, or an element with `data-control-for`. */
export type Control = HTMLElement & Partial<Pick<HTMLInputElement, 'type' | 'files'>> & { form?: unknown }

/** The attribute by which fill-in marks the form of a live definition. It holds the `Settings` as JSON. */
export const LIVE = 'data-formkeeper-live'
export const STAND_IN = 'data-control-for'
export const INVALID = 'aria-invalid'

// A form's controls hide its own members of the same name, so these are not asked of the element.
const { closest, getAttribute, getRootNode, matches } = Element.prototype

export const attributeOf = (element: Element, name: string): string | null => getAttribute.call(element, name)
export const is = (element: Element | null, selector: string): boolean => !!element && matches.call(element, selector)

export function around (element: Element | null, selector: string): HTMLElement | null {
  return element && closest.call(element, selector) as HTMLElement | null
}

/** The document or shadow root that an element is in. */
export const rootOf = (element: Element): Document | ShadowRoot => getRootNode.call(element) as Document | ShadowRoot

export const settingsOf = (form: HTMLFormElement): Settings => JSON.parse(attributeOf(form, LIVE) || '{}')
/** Asked of the element itself, since Material Web keeps the attribute under another name. */
export const hasFailed = (control: Control): boolean => control.getAttribute(INVALID) === 'true'
export const isPassword = ({ type, localName }: Control): boolean => /password/.test(`${type} ${localName}`)

/** What each control sent when it was last heard of. A hidden input that is heard of belongs to a widget. */
export const heard = new WeakMap<Control, string>()

/** One spelling for names that mean the same: `a[b][]` is `a.b`. A key with a dot keeps its brackets. */
export function canonical (name: string): string {
  return name.replace(/\[]$/, '').replace(/\[([^\].]+)]/g, '.$1')
}

export const nameOf = (control: Control): string => attributeOf(control, STAND_IN) ?? attributeOf(control, 'name') ?? ''
export const idOf = (control: Control): string => canonical(nameOf(control))

/** A control's canonical name; for a box of a date, that of the date. */
export const fieldOf = (control: Control): string => idOf(control).replace(/([.-](day|month|year)|\(\di\))$/, '')

/** Some custom elements have the id of their form as `form`, and some nothing. */
export function formOf (control: Control): HTMLFormElement | null {
  const { form } = control
  if (form instanceof HTMLFormElement) return form
  // An element that has left the page has no document as its root.
  const named = rootOf(control).getElementById?.(attributeOf(control, 'form') ?? '')
  return around(named ?? control, 'form') as HTMLFormElement | null
}

/** A named element that is no button, and has a value; a custom element that has none, such as an icon, is none. */
export function isControl (target: unknown): target is Control {
  if (!(target instanceof HTMLElement) || target instanceof HTMLFormElement) return false
  const hasValue = is(target, 'input,select,textarea') ||
    (target.localName.includes('-') && ('value' in target || 'checked' in target))
  const isButton = /^(submit|button|image|reset)$/.test((target as Control).type ?? '')
  return is(target, `[${STAND_IN}]`) || (hasValue && !isButton && /^(?!_formkeeper)./.test(nameOf(target)))
}

/** Those that a visitor sees, or edits through a widget. */
export function controlsIn (form: HTMLFormElement): Control[] {
  return [...rootOf(form).querySelectorAll(`[name],[${STAND_IN}]`)].filter(isControl).filter(control => {
    return formOf(control) === form && (control.type !== 'hidden' || heard.has(control) || hasFailed(control))
  })
}
