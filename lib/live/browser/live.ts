// The script for live checks. It listens on the document, so forms and rows that come later need no set-up.
// scripts/live.js bundles it into lib/live/script.ts and dist/live.js.
import { askedAt, changed, check, MOST_OTHERS, noteEdit } from './check.js'
import {
  controlsIn, fieldOf, formOf, hasFailed, heard, is, isControl, LIVE, nameOf, rootOf, type Control
} from './controls.js'

/** In milliseconds: the pause in typing after which a failed field is checked. */
const PAUSE = 250

let typing: number | undefined

/** The innermost control of a live form that an event has come through. */
function controlOf (event: Event): Control | undefined {
  return event.composedPath().filter(isControl).find(control => is(formOf(control), `[${LIVE}]`))
}

function checkChanged (isDue: (control: Control) => boolean): void {
  for (const control of changed) {
    if (!control.isConnected) changed.delete(control)
  }
  const due = [...changed].filter(isDue)
  for (const form of new Set(due.map(formOf))) {
    if (form !== null) check(form, due.filter(control => formOf(control) === form))
  }
}

/** A file is checked as soon as it is chosen. Of a hidden input and its stand-in, only one may have been marked. */
function checkSoon (): void {
  const forms = new Set([...changed].map(formOf))
  const failed = [...forms].flatMap(form => form === null ? [] : controlsIn(form)).filter(hasFailed).map(nameOf)
  checkChanged(control => control.type === 'file' || failed.includes(nameOf(control)))
}

function sentBy (control: Control): string {
  return JSON.stringify(new FormData(formOf(control) ?? undefined).getAll(nameOf(control)))
}

function onEdit (control: Control, isComposing?: boolean): void {
  changed.add(control)
  noteEdit(control)
  // A move inside a shadow root is not heard outside it.
  rootOf(control).addEventListener('focusout', onLeave)
  clearTimeout(typing)
  if (isComposing !== true) typing = setTimeout(checkSoon, PAUSE)
}

const isWidget = (control: Control): boolean => control.type === 'hidden' || !is(control, 'input,select,textarea')

/** Many widgets have events of their own, so what they send is compared with what they sent. */
function compare (control: Control, isStart?: boolean): void {
  const before = heard.get(control)
  const sent = sentBy(control)
  heard.set(control, sent)
  if (sent !== before && !(isStart === true && before === undefined)) onEdit(control)
}

/** Checks what has changed, but for the field that the visitor is still in: a group of boxes is left only once. */
function onLeave (event: Event): void {
  const { target, relatedTarget } = event as FocusEvent
  // The element keeps the focus when the visitor turns to another window.
  if (!(target instanceof Element) || rootOf(target).activeElement === target) return
  const left = controlOf(event)
  if (left !== undefined && isWidget(left)) compare(left, true)
  let next = relatedTarget as Element | null
  while (next !== null && !isControl(next)) next = next instanceof HTMLFormElement ? null : next.parentElement
  const staysIn = next && fieldOf(next)
  // A browser fills in fields that never have the focus, so this is not only the one that was left.
  checkChanged(control => fieldOf(control) !== staysIn)
}

/** In the capture phase, since a widget's own events need not bubble. */
function listen (types: string[], listener: (control: Control, event: Event) => void): void {
  for (const type of types) {
    addEventListener(type, event => {
      const control = controlOf(event)
      if (control !== undefined) listener(control, event)
    }, true)
  }
}

listen(['input', 'compositionend'], (control, event) => {
  if (!heard.has(control)) heard.set(control, '')
  onEdit(control, (event as InputEvent).isComposing)
})

// A browser says `input` first, but a widget that drives a control may say only this.
listen(['change'], (control, { isTrusted }) => {
  if (isWidget(control)) compare(control)
  else if (!isTrusted) onEdit(control)
})

listen(['focusin', 'pointerdown', 'click', 'keyup'], (control, event) => {
  if (!isWidget(control) || (event as KeyboardEvent).isComposing) return
  rootOf(control).addEventListener('focusout', onLeave)
  compare(control, true)
  // It has yet to act on the event.
  setTimeout(compare, PAUSE / 5, control)
})

addEventListener('reset', ({ target: form }) => setTimeout(() => {
  if (!(form instanceof HTMLFormElement) || !is(form, `[${LIVE}]`)) return
  const edited = controlsIn(form).filter(control => heard.has(control) || askedAt.has(control))
  for (const control of edited) {
    noteEdit(control)
    changed.delete(control)
    askedAt.delete(control)
  }
  const failed = edited.filter(hasFailed).slice(0, MOST_OTHERS)
  if (failed.length > 0) check(form, failed)
}))
