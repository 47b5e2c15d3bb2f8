// Asks about controls, and shows the answer unless the visitor has overtaken it.
import { ask } from './ask.js'
import { controlsIn, fieldOf, hasFailed, idOf, isPassword, settingsOf, type Control } from './controls.js'
import { clearErrors, controlsNamed, showError, shows, tidySummary, withPartners } from './messages.js'

/** So many other controls go along with a check, since a header must stay short. */
export const MOST_OTHERS = 50

/** In milliseconds: the longest that a pressed button holds back an answer. */
const LONGEST_PRESS = 1000

/** The controls that have changed since they were last checked. */
export const changed = new Set<Control>()
/** When each control was last edited, and last asked about, by `clock`. */
const editedAt = new WeakMap<Control, number>()
export const askedAt = new WeakMap<Control, number>()
let clock = 0
let lastAsked = 0
let released: Promise<unknown> | undefined

export function noteEdit (control: Control): void {
  editedAt.set(control, ++clock)
}

/** The nearest controls that have had a verdict, which the change in these ones may overturn. */
function othersBeside (form: HTMLFormElement, controls: Control[]): Control[] {
  const all = controlsIn(form)
  const { late = [] } = settingsOf(form)
  const busy = [...controls, ...changed].map(fieldOf)
  const from = all.findIndex(control => controls.includes(control))
  function hasVerdict (control: Control): boolean {
    if (control.type === 'file' || busy.includes(fieldOf(control))) return false
    // A failed password has come back empty, and its message still says what to type.
    return askedAt.has(control) || (hasFailed(control) && !isPassword(control) && !late.includes(idOf(control)))
  }
  return all.map((control, place) => ({ control, distance: Math.abs(place - from) }))
    .filter(({ control }) => hasVerdict(control))
    .sort((a, b) => a.distance - b.distance).slice(0, MOST_OTHERS).map(({ control }) => control)
}

export async function check (form: HTMLFormElement, wanted: Control[]): Promise<void> {
  const controls = withPartners(form, wanted)
  const now = lastAsked = ++clock
  for (const control of wanted) changed.delete(control)
  for (const control of controls) askedAt.set(control, now)
  const others = othersBeside(form, controls)
  // With no answer the page stays as it is, and the post will tell.
  const marks = await ask(form, [...controls, ...others.filter(hasFailed)], others.filter(one => !hasFailed(one)))
    .catch(() => undefined)
  // A message that came between press and release would move the button away from under the pointer.
  await released

  // The form may have been swapped for another.
  if (!controls.some(control => control.isConnected)) return
  const isNewer = (times: WeakMap<Control, number>) => (control: Control): boolean => (times.get(control) ?? 0) > now
  if (marks === undefined || controls.some(isNewer(editedAt)) || controls.some(isNewer(askedAt))) {
    for (const control of wanted) {
      if (!isNewer(askedAt)(control)) changed.add(control)
    }
    return
  }
  const blamed = new Map(marks.map(mark => [mark, controlsNamed(form, mark.controls)]))
  // Only a verdict that has changed is written, so that a screen reader does not repeat the others.
  const overturned = others.filter(other => lastAsked === now && !isNewer(editedAt)(other) &&
    !shows(form, other, marks.filter(mark => blamed.get(mark)?.includes(other))))
  const affected = withPartners(form, [...controls, ...overturned])
  const isLeftAlone = (control: Control): boolean => others.includes(control) && !affected.includes(control)
  const due = [...blamed].filter(([, named]) => named.length === 0 || !named.every(isLeftAlone))
  // Another field of a combination has changed meanwhile.
  if (due.some(([, named]) => named.some(isNewer(editedAt)))) return check(form, wanted)

  const settings = settingsOf(form)
  clearErrors(form, affected, settings)
  for (const [mark] of due) showError(form, mark, settings)
  tidySummary(form, affected)
}

addEventListener('pointerdown', () => {
  released = new Promise(resolve => {
    // The click comes just after the release.
    addEventListener('pointerup', () => setTimeout(resolve), { once: true })
    setTimeout(resolve, LONGEST_PRESS)
  })
})
