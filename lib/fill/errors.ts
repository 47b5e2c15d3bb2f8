import { own } from '../base/values.js'
import { canonical } from '../entries/names.js'
import { escapeHtml, type Edits } from './edits.js'
import type { PageForm } from './forms.js'
import type { FillContext } from './context.js'
import { attribute, type Control, type Page, type Tag } from '../html/page.js'
import { contentOf, placeAfter } from './places.js'

/** The messages of one failed name, and the controls that they are about. */
interface Report {
  name: string
  messages: Set<string>
  controls: Control[]
  /** The names whose slot may show it, the best first. */
  homes: string[]
}

function groupBy<T> (items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (groups.get(key)?.push(item) === undefined) groups.set(key, [item])
  }
  return groups
}

function reportsOn (form: PageForm | undefined, errors: ReturnType<FillContext['errors']>, context: FillContext): Report[] {
  const visible = form?.controls.filter(({ type }) => type !== 'hidden' && type !== 'button') ?? []
  const byName = groupBy(visible, ({ name }) => canonical(name))
  return [...groupBy(errors, ({ field }) => canonical(field))].map(([name, group]) => {
    const messages = new Set(group.map(({ message }) => message))
    const members = own(context.combinations, name)?.map(canonical)
    if (members !== undefined) return { name, messages, controls: members.flatMap(member => byName.get(member) ?? []), homes: [name, ...members.toReversed()] }
    // Rows that are posted as `tags[]` all have one name.
    const [, list = name, index] = /^(.+)\.(\d+)$/.exec(name) ?? []
    const controls = byName.get(name) ?? (index === undefined ? [] : byName.get(list)?.slice(Number(index), Number(index) + 1) ?? [])
    return { name, messages, controls, homes: [name, list] }
  })
}

function writeMessages (slot: Tag, messages: string[], page: Page, edits: Edits): void {
  const content = contentOf(slot, page)
  const texts = messages.map(escapeHtml)
  const next = page.html.indexOf('<', slot.end)
  if (content === undefined) edits.replace(slot.end, next === -1 ? page.html.length : next, texts.join(' '))
  else edits.replace(content.start, content.end, texts.join(' <br>'))
  edits.set(slot, 'hidden', undefined)
}

function writeSummary (slot: Tag, links: string[], page: Page, edits: Edits): void {
  const content = contentOf(slot, page)
  const items = links.map(link => `<li>${link}</li>`).join('')
  edits.set(slot, 'hidden', undefined)
  if (content !== undefined && (slot.name === 'ul' || slot.name === 'ol')) return edits.replace(content.start, content.end, items)
  // A paragraph, or anything inside one, cannot hold a list.
  const [name, inner] = /^(?:div|section|aside|nav|article|header|details|dialog|fieldset|td|li)$/.test(slot.name) ? ['ul', items] : ['span', links.join(' <br>')]
  const [opening, closing] = [`<${name} data-error-list>`, `</${name}>`]
  // The heading that the page has stays; a list from an earlier fill goes.
  const earlier = content === undefined ? (page.html.startsWith(opening, slot.end) ? 0 : -1) : page.html.slice(content.start, content.end).indexOf(opening)
  const start = earlier === -1 ? content?.end ?? slot.end : slot.end + earlier
  const end = earlier === -1 ? -1 : page.html.indexOf(closing, start)
  edits.replace(start, end === -1 ? start : end + closing.length, opening + inner + closing)
}

/** The first control inside each group and list. */
function firstsIn (form: PageForm | undefined): Map<string, Control> {
  const firsts = new Map<string, Control>()
  for (const control of form?.controls.toReversed() ?? []) {
    const name = control.type === 'hidden' ? '' : canonical(control.name)
    for (let dot = name.indexOf('.'); dot !== -1; dot = name.indexOf('.', dot + 1)) firsts.set(name.slice(0, dot), control)
  }
  return firsts
}

function linksTo (reports: Report[], form: PageForm | undefined, edits: Edits): string[] {
  let firsts: Map<string, Control> | undefined
  return reports.flatMap(({ name, messages, controls }) => {
    // A list with too few rows has no control of its own.
    const first = controls[0] ?? (firsts ??= firstsIn(form)).get(name)
    const href = first && escapeHtml(edits.idOf(first.tag, first.name))
    return [...messages].map(message => href === undefined ? escapeHtml(message) : `<a href="#${href}">${escapeHtml(message)}</a>`)
  })
}

/** Marks the failed controls of a form, and writes their messages into the page. */
export function fillErrors (form: PageForm | undefined, context: FillContext, page: Page, edits: Edits): void {
  const errors = context.errors()
  if (errors.length === 0) return
  const reports = reportsOn(form, errors, context)
  const described = new Set(reports.flatMap(({ controls }) => controls.flatMap(({ tag }) => attribute(tag, 'aria-describedby')?.split(/\s+/) ?? [])))
  const slots = page.slots.filter(slot => slot.form === undefined || slot.form === form?.tag || described.has(attribute(slot, 'id') ?? ' '))
  const slotsByName = groupBy(slots, slot => canonical(attribute(slot, 'data-error-for') ?? ''))
  const inserting = context.options.errors === 'insert'

  // With 'insert', a name that has no slot gets its own; otherwise it borrows that of a field or list of its own.
  const homeOf = ({ name, homes, controls }: Report): string => inserting && controls.length > 0 ? name : homes.find(home => slotsByName.has(home)) ?? name
  for (const [home, housed] of groupBy(reports, homeOf)) {
    const messages = [...new Set(housed.flatMap(report => [...report.messages]))]
    const controls = housed.flatMap(report => report.controls)
    const ids = (slotsByName.get(home) ?? []).map(slot => {
      writeMessages(slot, messages, page, edits)
      return edits.idOf(slot, `${home}-error`)
    })
    if (ids.length === 0 && inserting && controls.length > 0) {
      const at = placeAfter(controls.reduce((last, control) => control.tag.start > last.tag.start ? control : last), page)
      ids.push(edits.newId(`${home}-error`))
      edits.replace(at, at, `<span id="${ids[0]}" data-error-for="${escapeHtml(home)}">${messages.map(escapeHtml).join(' <br>')}</span>`)
    }
    for (const { tag } of controls) {
      edits.set(tag, 'aria-invalid', 'true')
      edits.addTokens(tag, 'aria-describedby', ids.join(' '))
      edits.addTokens(tag, 'class', context.options.errorClass ?? '')
    }
  }

  const summaries = slots.filter(slot => attribute(slot, 'data-error-for') === undefined)
  const links = summaries.length === 0 ? [] : linksTo(reports, form, edits)
  for (const slot of summaries) writeSummary(slot, links, page, edits)
}
