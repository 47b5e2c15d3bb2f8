import type { Mark } from '../mark.js'
import { controlsIn, idOf, isPassword, nameOf, settingsOf, type Control } from './controls.js'
import { routeOf } from './route.js'

/** Whether a name is a password's, by its control or, since a page may show one as text, by the definition. */
function isSecret (form: HTMLFormElement, name: string): boolean {
  return controlsIn(form).some(control => nameOf(control) === name && isPassword(control)) ||
    name.split(/[.[\]]/).some(key => settingsOf(form).secret?.includes(key))
}

/**
 * Gives the errors of these controls, and those of the `passed` ones that need no `check`.
 * Rejects unless the answer is that of a live check.
 */
export async function ask (form: HTMLFormElement, controls: Control[], passed: Control[]): Promise<Mark[] | undefined> {
  const route = routeOf(form)
  if (route === undefined) return
  const hasBody = route.method.startsWith('p')
  // An address ends up in logs, so no password goes into one.
  const isSent = (name: string): boolean => hasBody || !isSecret(form, name)
  const entries = new URLSearchParams()
  for (const [name, value] of new FormData(form)) {
    if (typeof value === 'string' && isSent(name)) entries.append(name, value)
  }
  for (const control of controls) {
    for (const { size, name } of control.files ?? []) {
      entries.append('_formkeeper_size', `${size}/${name}/${nameOf(control)}`)
    }
  }
  const url = new URL(route.action || location.href, document.baseURI)
  if (!hasBody) {
    entries.set('_charset_', 'utf-8')
    url.search = String(entries)
  }
  function listOf (some: Control[]): string {
    return [...new Set(some.filter(control => isSent(nameOf(control))).map(idOf).map(encodeURIComponent))].join()
  }
  if (listOf(controls) === '') return
  const response = await fetch(url, {
    method: route.method.toUpperCase(),
    body: hasBody ? entries : null,
    headers: {
      Accept: 'application/json',
      Precognition: 'true',
      'Precognition-Validate-Only': listOf(controls),
      'Formkeeper-Live': 'true',
      'Formkeeper-Passed': listOf(passed)
    },
    // Anywhere else, the check might be taken for a submission.
    mode: 'same-origin',
    redirect: 'error'
  })
  return response.headers.has('Precognition-Success') ? [] : [...(await response.json()).marks]
}
