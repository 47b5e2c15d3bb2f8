// Where new text goes in a page, so that a browser shows it where it was put.
import { attribute, type Control, type Page, type Span, type Tag } from '../html/page.js'
import { countBefore } from '../html/tree.js'
import { Name } from '../names/name.js'

/** An offset in the source that lies beside an element, or else directly inside it. */
export interface Place {
  at: number
  tag: Tag
  isInside: boolean
}

export const before = (tag: Tag): Place => ({ at: tag.start, tag, isInside: false })

/** An element followed by its ancestors, the innermost first. As in a browser, they end at a template. */
export function lineageOf (tag: Tag, page: Page): Tag[] {
  return [tag, ...ancestorsOf(tag, page)]
}

function ancestorsOf (tag: Tag, page: Page): Tag[] {
  const ancestors = page.ancestors(tag)
  const template = ancestors.findIndex(({ name }) => name === 'template')
  return template === -1 ? ancestors : ancestors.slice(0, template)
}

/** The elements around a place, the innermost first. */
export function elementsAround ({ tag, isInside }: Place, page: Page): Tag[] {
  return isInside ? lineageOf(tag, page) : ancestorsOf(tag, page)
}

/** The parser moves text out of a table's frame, and a list may hold only items. */
const HOLDS_NO_TEXT = /^(?:table|thead|tbody|tfoot|tr|colgroup|ul|ol|dl|menu|select|textarea|input)$/
const TABLE_PART = /^(?:thead|tbody|tfoot|tr|td|th|caption)$/

/** Whether text may stand at a place. A fragment's rows and cells have no table around them. */
export function holdsText ({ tag, isInside }: Place, page: Page): boolean {
  if (isInside) return !HOLDS_NO_TEXT.test(tag.name)
  return !TABLE_PART.test(tag.name) && !HOLDS_NO_TEXT.test(page.parent(tag)?.name ?? '')
}

/** The last label that starts at or before an offset. */
function labelBefore (page: Page, at: number): Tag | undefined {
  const labels = page.labels()
  return labels[countBefore(labels, at + 1, ({ start }) => start) - 1]
}

const SPACES = /\s*/y

function skipSpaces (html: string, at: number): number {
  SPACES.lastIndex = at
  SPACES.test(html)
  return SPACES.lastIndex
}

const CONTROL = /<(?:input|select|textarea)/i

/** After the label that directly follows an offset, unless that holds a control of its own. */
function afterNextLabel (at: number, page: Page): Place | undefined {
  const start = skipSpaces(page.html, at)
  const label = labelBefore(page, start)
  if (label?.start !== start) return undefined
  const closing = page.closing(label)
  if (closing === undefined || CONTROL.test(page.html.slice(at, closing.start))) return undefined
  return { at: closing.end, tag: label, isInside: false }
}

/** Where text that belongs to a control goes: after it and its label, so that it does not become part of its name. */
export function placeAfter (control: Control, page: Page): Place {
  const { tag, type, closing } = control
  // An unclosed textarea or select would swallow the text.
  if (closing === undefined && tag.name !== 'input') return before(tag)
  const end = closing?.end ?? tag.end
  const label = labelBefore(page, tag.start)
  const labelEnd = label && page.closing(label)
  if (label !== undefined && labelEnd !== undefined && labelEnd.start >= end) {
    return { at: labelEnd.end, tag: label, isInside: false }
  }
  // The label of a box usually follows it.
  const afterLabel = type === 'checkbox' || type === 'radio' ? afterNextLabel(end, page) : undefined
  return afterLabel ?? { at: end, tag, isInside: false }
}

/** Before an element, and before a label that directly precedes it. */
export function placeBefore (tag: Tag, page: Page): Place {
  const label = labelBefore(page, tag.start - 1)
  const closing = label && page.closing(label)
  const isLabelled = closing !== undefined && skipSpaces(page.html, closing.end) === tag.start
  if (label === undefined || !isLabelled || !CONTROL.test(`<${tag.name}`)) return before(tag)
  return before(CONTROL.test(page.html.slice(label.end, closing.start)) ? tag : label)
}

/** The nearest place that can hold text, going out from an element and before it. */
export function placeOutside (tag: Tag, page: Page): Place | undefined {
  const lineage = lineageOf(tag, page)
  // With scripts on, nothing in a noscript is shown.
  const shown = lineage.slice(Math.max(0, lineage.findLastIndex(({ name }) => name === 'noscript')))
  const outside = shown.find(element => holdsText(before(element), page))
  if (outside !== undefined) return placeBefore(outside, page)
  const cell = page.tagsIn(page.extent(shown.at(-1) ?? tag)).find(({ name }) => name === 'td' || name === 'th')
  return cell && { at: cell.end, tag: cell, isInside: true }
}

/** Undefined for a summary. */
export function nameOfSlot (slot: Tag): string | undefined {
  const name = attribute(slot, 'data-error-for')
  return name && Name.read(name).id
}

const TEXT = /(?<=^|>)[^<]+/g
const STRUCTURE = /<\/?(?:form|input|select|textarea|button|label|template|table|t[rdh])[\s/>]/i
const SLOT = /data-error-(?:for|summary)/i

/** The content of a slot, if it is safe to replace: one that lacks its end tag may have swallowed the form. */
export function contentOf (slot: Tag, page: Page): Span | undefined {
  const end = page.closing(slot)?.start
  if (end === undefined) return undefined
  const markup = page.html.slice(slot.end, end).replace(TEXT, '')
  return STRUCTURE.test(markup) || SLOT.test(markup) ? undefined : { start: slot.end, end }
}
