// The script for live checks. It listens on the document, so forms and rows that come later need no set-up.
// scripts/live.js bundles it into lib/live/script.ts and dist/live.js.
import type { Mark } from '../mark.js'
import { canonical, controlsIn, fieldOf, isControl, LIVE, rootOf, type Control } from './controls.js'
import {
  clearErrors, controlsNamed, hasFailed, showError, tidySummary, withPartners, type Settings
} from './messages.js'
import { routeOf } from './route.js'

/** In milliseconds: the pause in typing after which a failed field is checked. */
const PAUSE = 250
/** In milliseconds: the longest that a pressed button holds back an answer. */
const LONGEST_PRESS = 1000

/** The controls that have changed since they were last checked. */
const changed = new Set<Control>()
/** When each control was last edited, and last asked about, by `clock`. */
const editedAt = new WeakMap<Control, number>()
const askedAt = new WeakMap<Control, number>()
let clock = 0
let typing: number | undefined
let released: Promise<unknown> | undefined

const settingsOf = (form: HTMLFormElement): Settings => JSON.parse(form.getAttribute(LIVE) || '{}')

/** Whether a name is a password's, by its control or, since a page may show one as text, by the definition. */
function isSecret (form: HTMLFormElement, name: string): boolean {
  return controlsIn(form).some(control => control.name === name && control.type === 'password') ||
    name.split(/[.[\]]/).some(key => settingsOf(form).secret?.includes(key))
}

/** Gives the errors of these controls. Rejects unless the answer is that of a live check. */
async function ask (form: HTMLFormElement, controls: Control[]): Promise<Mark[] | undefined> {
  const route = routeOf(form)
  if (route === undefined) return
  const hasBody = route.method.startsWith('p')
  // An address ends up in logs, so no password goes into one.
  const isSent = (name: string): boolean => hasBody || !isSecret(form, name)
  const entries = new URLSearchParams()
  for (const [name, value] of new FormData(form)) {
    if (typeof value === 'string' && isSent(name)) entries.append(name, value)
  }
  const url = new URL(route.action || location.href, document.baseURI)
  if (!hasBody) {
    entries.set('_charset_', 'utf-8')
    url.search = String(entries)
  }
  const names = new Set(controls.map(({ name }) => name).filter(isSent).map(canonical).map(encodeURIComponent))
  if (names.size === 0) return
  const response = await fetch(url, {
    method: route.method.toUpperCase(),
    body: hasBody ? entries : null,
    headers: {
      Accept: 'application/json',
      Precognition: 'true',
      'Precognition-Validate-Only': [...names].join(),
      'Formkeeper-Live': 'true'
    },
    // Anywhere else, the check might be taken for a submission.
    mode: 'same-origin',
    redirect: 'error'
  })
  return response.headers.has('Precognition-Success') ? [] : [...(await response.json()).marks]
}

async function check (form: HTMLFormElement, wanted: Control[]): Promise<void> {
  const controls = withPartners(form, wanted)
  const now = ++clock
  for (const control of wanted) changed.delete(control)
  for (const control of controls) askedAt.set(control, now)
  // With no answer the page stays as it is, and the post will tell.
  const marks = await ask(form, controls).catch(() => undefined)
  // A message that came between press and release would move the button away from under the pointer.
  await released

  const isNewer = (times: WeakMap<Control, number>) => (control: Control): boolean => (times.get(control) ?? 0) > now
  if (marks === undefined || controls.some(isNewer(editedAt)) || controls.some(isNewer(askedAt))) {
    for (const control of wanted) {
      if (!isNewer(askedAt)(control)) changed.add(control)
    }
    return
  }
  // Another field of a combination has changed meanwhile.
  if (marks.some(mark => controlsNamed(form, mark.controls).some(isNewer(editedAt)))) return check(form, wanted)

  const settings = settingsOf(form)
  clearErrors(form, controls, settings)
  for (const mark of marks) showError(form, mark, settings)
  tidySummary(form, controls)
}

/** Checks what has changed, but for the field that the visitor is still in: a group of boxes is left only once. */
function onLeave (event: Event): void {
  const { target, relatedTarget } = event as FocusEvent
  // The element keeps the focus when the visitor turns to another window.
  if (!isControl(target) || rootOf(target).activeElement === target || target.form === null) return
  const staysIn = isControl(relatedTarget) ? fieldOf(relatedTarget) : undefined
  // A browser fills in fields that never have the focus, so this is not only the one that was left.
  const left = [...changed].filter(control => control.form === target.form && fieldOf(control) !== staysIn)
  if (left.length > 0) check(target.form, left)
}

addEventListener('input', event => {
  const [control] = event.composedPath()
  const form = isControl(control) ? control.form : null
  if (!isControl(control) || form?.hasAttribute(LIVE) !== true) return
  for (const other of changed) {
    if (!other.isConnected) changed.delete(other)
  }
  changed.add(control)
  editedAt.set(control, ++clock)
  // A move inside a shadow root is not heard outside it.
  rootOf(form).addEventListener('focusout', onLeave)
  clearTimeout(typing)
  if (hasFailed(control)) typing = setTimeout(() => changed.has(control) && check(form, [control]), PAUSE)
})

addEventListener('pointerdown', () => {
  released = new Promise(resolve => {
    // The click comes just after the release.
    addEventListener('pointerup', () => setTimeout(resolve), { once: true })
    setTimeout(resolve, LONGEST_PRESS)
  })
})
