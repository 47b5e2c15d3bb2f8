// The list of all errors, with links to their controls.
import { flatMap } from '../base/groups.js'
import { attributeText } from '../html/edits.js'
import { attribute, type Control, type Span, type Tag } from '../html/page.js'
import { escapeHtml } from '../html/write.js'
import type { Draft } from './draft.js'
import type { Markup } from './markup.js'
import { contentOf, type Place } from './places.js'

/** The texts of one failed name, and the control that they lead to. */
export interface SummaryItem {
  texts: string[]
  control: Control | undefined
}

/** A paragraph, or anything inside one, cannot hold a list. */
const HOLDS_LIST = /^(?:div|section|aside|nav|article|header|details|dialog|fieldset|td|li)$/

export function linksTo (items: SummaryItem[], { theme }: Markup, { edits }: Draft): string[] {
  return flatMap(items, ({ texts, control }) => {
    if (control === undefined) return texts.map(escapeHtml)
    const href = attributeText('href', `#${edits.idOf(control.tag, control.name.text)}`)
    return texts.map(text => `<a${href}${attributeText('class', theme.summary?.linkClass)}>${escapeHtml(text)}</a>`)
  })
}

const listItems = (links: string[]): string => links.map(link => `<li>${link}</li>`).join('')

function list (links: string[], { theme }: Markup): string {
  return `<ul data-error-list${attributeText('class', theme.summary?.listClass)}>${listItems(links)}</ul>`
}

/** The list that an earlier fill left in a slot. A slot whose end is unknown has it at its very start. */
function earlierList (name: string, slot: Tag, content: Span | undefined, html: string): Span | undefined {
  const opening = `<${name} data-error-list`
  const offset = html.slice(slot.end, content?.end ?? slot.end + opening.length).indexOf(opening)
  const end = offset === -1 ? -1 : html.indexOf(`</${name}>`, slot.end + offset)
  return end === -1 ? undefined : { start: slot.end + offset, end: end + `</${name}>`.length }
}

/** The end of a slot; or, where the page has spelt out the theme's frame, of the element that holds the list there. */
function endOf (content: Span, { summaryFrame }: Markup, { page }: Draft): number {
  const [, classes] = /class="([^"]*)">$/.exec(summaryFrame?.[0] ?? '') ?? []
  const holder = classes && page.tagsIn(content).find(tag => attribute(tag, 'class') === classes)
  return holder ? page.content(holder).end : content.end
}

export function writeSummary (slot: Tag, links: string[], markup: Markup, draft: Draft): void {
  const { page, edits } = draft
  const content = contentOf(slot, page)
  edits.set(slot, 'hidden', undefined)
  if (content !== undefined && (slot.name === 'ul' || slot.name === 'ol')) {
    edits.addTokens(slot, 'class', markup.theme.summary?.listClass)
    return edits.replace(content.start, content.end, listItems(links))
  }
  const holdsList = HOLDS_LIST.test(slot.name)
  const text = holdsList ? list(links, markup) : `<span data-error-list>${links.join(' <br>')}</span>`
  // The heading that the page has stays; a list from an earlier fill goes.
  const earlier = earlierList(holdsList ? 'ul' : 'span', slot, content, page.html)
  if (earlier !== undefined) return edits.replace(earlier.start, earlier.end, text)
  if (content === undefined) return edits.insert(slot.end, text)
  const isEmpty = page.html.slice(content.start, content.end).trim() === ''
  if (isEmpty && holdsList) edits.insert(content.end, markup.summaryFrame?.join(text) ?? text)
  else edits.insert(endOf(content, markup, draft), text)
}

export function insertSummary (place: Place, links: string[], markup: Markup, { context, edits }: Draft): void {
  const text = list(links, markup)
  const focus = context.options.focus === true ? ' tabindex="-1" autofocus' : ''
  edits.insert(place.at, `<div data-error-summary${focus}>${markup.summaryFrame?.join(text) ?? text}</div>`)
}
