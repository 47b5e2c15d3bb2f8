// What a visitor reads on a page: the words of its buttons, and its errors.
import { append, type Group } from '../base/groups.js'
import { distinct } from '../base/values.js'
import { attribute, hasAttribute, type Page, type Tag } from '../html/page.js'
import { decodeText } from '../html/references.js'
import { Name } from '../names/name.js'

const MARKUP = /<!--[^]*?-->|<(?:[^<>"']|"[^"]*"|'[^']*')*>/g

function plainText (markup: string): string {
  return decodeText(markup.replace(MARKUP, '')).replace(/[\t\n\f\r ]+/g, ' ').trim()
}

function markupIn (tag: Tag, page: Page): string {
  const { start, end } = page.content(tag)
  return page.html.slice(start, end)
}

export const textIn = (tag: Tag, page: Page): string => plainText(markupIn(tag, page))

/** A theme's "Error:", which starts a message. */
const PREFIX = /^<span class="[^"]*">[^<]*<\/span> (?=\S)/

/** The messages by the name of their control. One that only the summary shows goes by its link, or else under `''`. */
export function errorsIn (page: Page): Record<string, string[]> {
  const posted = new Map(page.controls.map(({ name }) => [name.id, name.bare.text]))
  const errors = new Map<string, Group<string>>()
  const slots = page.slots.filter(slot => !hasAttribute(slot, 'hidden'))
  for (const slot of slots.filter(slot => hasAttribute(slot, 'data-error-for'))) {
    const name = attribute(slot, 'data-error-for') ?? ''
    for (const text of markupIn(slot, page).replace(PREFIX, '').split(' <br>').map(plainText).filter(Boolean)) {
      append(errors, posted.get(Name.read(name).id) ?? name, text)
    }
  }

  const beside = [...errors.values()].flat()
  const items = slots.filter(slot => hasAttribute(slot, 'data-error-summary'))
    .flatMap(slot => page.tagsIn(page.content(slot))).filter(({ name }) => name === 'li')
  for (const item of items) {
    const text = textIn(item, page)
    const href = page.children(item).map(link => attribute(link, 'href'))[0]
    const control = page.controls.find(({ tag }) => `#${attribute(tag, 'id')}` === href)
    // In a summary, a message may start with its row.
    if (!beside.some(message => text.endsWith(message))) append(errors, control?.name.bare.text ?? '', text)
  }
  return Object.fromEntries([...errors].map(([name, texts]) => [name, distinct(texts)]))
}
