// `noLabel`: controls that a screen reader has no name for.
import { isVisible } from '../fill/forms.js'
import { attribute, hasAttribute, type Control, type Page, type Tag } from '../html/page.js'
import type { Checking } from './mismatch.js'
import type { Sender } from './senders.js'

const LABELABLE = new Set(['button', 'input', 'meter', 'output', 'progress', 'select', 'textarea'])
const NOT_DISPLAYED = /(?:^|;)\s*(?:display\s*:\s*none|visibility\s*:\s*hidden)/i
const NOT_TEXT = /<!--[^]*?-->|<(select|textarea)\b[^]*?<\/\1\s*>|<(?:[^<>"']|"[^"]*"|'[^']*')*>|&nbsp;/gi

function says (tag: Tag, name: string): boolean {
  return (attribute(tag, name) ?? '').trim() !== ''
}

/** Ids within the document, or within one shadow root or Turbo Stream. */
class Ids {
  readonly #first = new Map<string, Tag>()

  constructor (page: Page) {
    for (const tag of page.tagsIn().toReversed()) {
      const id = attribute(tag, 'id')
      if (id === undefined) continue
      const template = page.ancestors(tag).find(({ name }) => name === 'template')
      this.#first.set(`${template?.start} ${id}`, tag)
    }
  }

  find (id: string, from: Tag): Tag | undefined {
    return this.#first.get(`${from.root?.start} ${id}`)
  }
}

function hasText (label: Tag, page: Page): boolean {
  const { start, end } = page.content(label)
  if (page.html.slice(start, end).replace(NOT_TEXT, '').trim() !== '') return true
  return page.tagsIn(page.extent(label)).some(tag => says(tag, 'alt') || says(tag, 'aria-label') || says(tag, 'title'))
}

/** The element that a label names: that of its `for`, or else the first one in it. */
function targetOf (label: Tag, page: Page, ids: Ids): Tag | undefined {
  const id = attribute(label, 'for')
  if (id !== undefined) return ids.find(id, label)
  return page.tagsIn(page.content(label))
    .find(tag => LABELABLE.has(tag.name) && attribute(tag, 'type')?.toLowerCase() !== 'hidden')
}

/** A trap for robots, or a file input that a button stands for. A hidden ancestor may be shown later. */
function isOutOfSight ({ tag }: Control, page: Page): boolean {
  if (hasAttribute(tag, 'hidden') || NOT_DISPLAYED.test(attribute(tag, 'style') ?? '')) return true
  return [tag, ...page.ancestors(tag)].some(around => attribute(around, 'aria-hidden') === 'true')
}

export function checkLabels (senders: Sender[], { page, form, report }: Checking): void {
  const ids = new Ids(page)
  const labelled = new Set(page.labels().filter(label => hasText(label, page)).map(label => targetOf(label, page, ids)))

  function isNamedByReference ({ tag }: Control): boolean {
    const references = attribute(tag, 'aria-labelledby')?.match(/\S+/g) ?? []
    // A fragment may refer to the page that it goes into.
    return references.some(id => tag.form === undefined || ids.find(id, tag) !== undefined)
  }

  for (const { control } of senders) {
    const { tag, name: { text: name } } = control
    // A widget names itself in ways of its own.
    if (control.custom !== undefined || form.standIns.has(control.name.id)) continue
    if (!isVisible(control) || isOutOfSight(control, page)) continue
    if (labelled.has(tag) || says(tag, 'aria-label') || says(tag, 'title') || isNamedByReference(control)) continue
    report('noLabel', name, tag, `"${name}" has no label, aria-label or aria-labelledby`)
  }
}
