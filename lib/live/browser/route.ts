// Where a form sends its entries, which is where its live checks must go.
import { attributeOf, is, rootOf } from './controls.js'

export interface Route {
  method: string
  action: string | null | undefined
}

/** What an element's own attributes of htmx say. */
function byHtmx (element: Element): Route | undefined {
  for (const name of Element.prototype.getAttributeNames.call(element)) {
    const method = /^(?:data-)?hx-(get|post|put|patch|delete)$/.exec(name)?.[1]
    if (method !== undefined) return { method, action: attributeOf(element, name) }
  }
}

/** What the first submit button that has a method of its own says. */
function byButton (form: HTMLFormElement, action: string | null): Route | undefined {
  for (const button of rootOf(form).querySelectorAll<HTMLButtonElement>('button,[type=submit]')) {
    if (button.form !== form || button.type !== 'submit') continue
    const route = byHtmx(button) ?? { method: button.formMethod, action: button.getAttribute('formaction') ?? action }
    if (route.method !== '' && route.method !== 'dialog') return route
    // The form's own method holds for this button, so a later one, such as "Save this search", does not decide.
    if (route.method === '' && !is(form, '[method=dialog]')) return
  }
}

/** Undefined for a form that only closes its dialog. */
export function routeOf (form: HTMLFormElement): Route | undefined {
  const action = attributeOf(form, 'action')
  const method = attributeOf(form, 'method')?.toLowerCase()
  if (method === 'post') return byHtmx(form) ?? { method, action }
  return byHtmx(form) ?? byButton(form, action) ?? (method === 'dialog' ? undefined : { method: 'get', action })
}
