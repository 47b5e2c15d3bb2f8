export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement

/** The attribute by which fill-in marks the form of a live definition. It holds the `Settings` as JSON. */
export const LIVE = 'data-formkeeper-live'

/** One spelling for names that mean the same: `a[b][]` is `a.b`. A key with a dot keeps its brackets. */
export function canonical (name: string): string {
  return name.replace(/\[]$/, '').replace(/\[([^\].]+)]/g, '.$1')
}

/** The document or shadow root that an element is in. */
export function rootOf (element: Element): Document | ShadowRoot {
  return element.getRootNode() as Document | ShadowRoot
}

/** Whether a visitor can see it, and it sends text. */
export function isControl (target: unknown): target is Control {
  const isField = target instanceof Element && target.matches('input[name],select[name],textarea[name]')
  return isField && !/^(hidden|file|submit|button|image|reset)$/.test((target as Control).type)
}

/** Not `form.elements`, which a control of that name would hide. */
export function controlsIn (form: HTMLFormElement): Control[] {
  return [...rootOf(form).querySelectorAll('[name]')].filter(isControl).filter(control => control.form === form)
}

/** A control's canonical name; for a box of a date, that of the date. */
export function fieldOf ({ name }: Control): string {
  return canonical(name).replace(/([.-](day|month|year)|\(\di\))$/, '')
}
