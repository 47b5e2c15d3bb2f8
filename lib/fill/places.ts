import type { Control, Page, Span } from '../html/page.js'

/** The last label that starts at or before a place. */
function labelBefore (page: Page, at: number): Span | undefined {
  const labels = page.labels()
  let [low, high] = [0, labels.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if ((labels[middle] as Span).start <= at) low = middle + 1
    else high = middle
  }
  return labels[low - 1]
}

const SPACES = /\s*/y

/** Where text that belongs to a control goes: after it, and after its label, so that it does not become part of its name. */
export function placeAfter (control: Control, page: Page): number {
  const { tag, type, closing } = control
  if (closing === undefined && tag.name !== 'input') return tag.start
  const end = closing?.end ?? tag.end
  const before = labelBefore(page, tag.start)
  const around = before && page.closing(before)
  if (around !== undefined && around.start >= end) return around.end
  if (type !== 'checkbox' && type !== 'radio') return end
  // The label of a box usually follows it.
  SPACES.lastIndex = end
  SPACES.test(page.html)
  const next = labelBefore(page, SPACES.lastIndex)
  const following = next?.start === SPACES.lastIndex ? page.closing(next) : undefined
  return following === undefined || /<(?:input|select|textarea)/i.test(page.html.slice(end, following.start)) ? end : following.end
}

const STRUCTURE = /<\/?(?:form|input|select|textarea|button|label|template|table|t[rdh])[\s/>]|data-error-(?:for|summary)/i

/** The content of a slot, where it can be replaced without harm: one that lacks its end tag may have swallowed the form. */
export function contentOf (slot: Span, page: Page): Span | undefined {
  const end = page.closing(slot)?.start
  if (end === undefined) return undefined
  const markup = page.html.slice(slot.end, end).replace(/(?<=^|>)[^<]+/g, '')
  return STRUCTURE.test(markup) ? undefined : { start: slot.end, end }
}
