// Marks the failed controls of a form, and writes their messages into the page.
import { flatMap, groupBy } from '../base/groups.js'
import { distinct, lazily, toList } from '../base/values.js'
import { costOfError } from '../entries/allowance.js'
import { attributeText } from '../html/edits.js'
import { attribute, hasAttribute, type Control, type Tag } from '../html/page.js'
import { escapeHtml } from '../html/write.js'
import { giveFocus } from '../rows/keyboard.js'
import type { Draft } from './draft.js'
import { failedNames, type FailedName } from './failed.js'
import type { PageForm } from './forms.js'
import { Markup } from './markup.js'
import { groupsIn, nearestPlace, topOf } from './nearest.js'
import { before, contentOf, nameOfSlot, type Place } from './places.js'
import { insertSummary, linksTo, writeSummary, type SummaryItem } from './summary.js'

/** A message in the page. */
interface Written {
  id: string
  place: Place
}

/** The slots that belong to no other form or shadow root, or that a failed control names as its description. */
function slotsFor (form: PageForm | undefined, failed: FailedName[], { page }: Draft): Tag[] {
  if (page.slots.length === 0) return []
  const described = lazily(() => new Set(flatMap(failed, ({ controls }) => controls)
    .flatMap(({ tag }) => attribute(tag, 'aria-describedby')?.split(/\s+/) ?? [])))
  const root = (form?.tag ?? form?.controls[0]?.tag)?.root
  return page.slots.filter(slot => {
    if (slot.root !== undefined && slot.root !== root && hasAttribute(slot.root, 'shadowrootmode')) return false
    return slot.form === undefined || slot.form === form?.tag || described().has(attribute(slot, 'id') ?? ' ')
  })
}

/** The first and last control that a message stands by. Of a combination's fields, only the last counts. */
function endsOf ({ anchors, controls }: FailedName): [Control, Control] | undefined {
  if (anchors.length === 1) return anchors[0] && [anchors[0], anchors[0]]
  const standing = anchors.filter(({ type }) => type === 'stand-in').map(({ name }) => name.id)
  const shown = anchors.filter(({ type, name, inNoscript }) => {
    return !inNoscript && (type === 'stand-in' || !standing.includes(name.id))
  })
  const ordered = (shown.length > 0 ? shown : anchors).toSorted((a, b) => a.tag.start - b.tag.start)
  const last = ordered.at(-1)
  const first = ordered.find(({ name }) => anchors !== controls || name.text === last?.name.text)
  return first && last && [first, last]
}

class ErrorWriter {
  readonly #form: PageForm | undefined
  readonly #draft: Draft
  readonly #markup: Markup
  #groups: ReturnType<typeof groupsIn> | undefined

  constructor (form: PageForm | undefined, draft: Draft) {
    this.#form = form
    this.#draft = draft
    this.#markup = new Markup(draft)
  }

  write (): void {
    const { context } = this.#draft
    const failed = failedNames(this.#form, context.errors)
    const slots = slotsFor(this.#form, failed, this.#draft)
    const byName = groupBy(slots, nameOfSlot)
    const summaries = byName.get(undefined) ?? []
    // First, so that it comes before a message that starts at the same place.
    const hasSummary = summaries.length > 0 || (context.inserts && this.#insertSummary(failed))

    // With 'insert', a name that has no slot gets its own; otherwise it borrows that of a field or list of its own.
    const homeOf = ({ name, homes, controls, anchors }: FailedName): string => {
      const getsOwn = context.inserts && controls.length > 0 && anchors === controls
      return (getsOwn ? name : homes.find(({ id }) => byName.has(id)) ?? name).id
    }
    for (const [home, housed] of groupBy(failed, homeOf)) {
      const messages = distinct(flatMap(housed, ({ errors }) => errors).map(({ message }) => message)).map(escapeHtml)
      const written = byName.get(home)?.map(slot => this.#writeInto(slot, home, messages)) ??
        (context.inserts ? flatMap(housed, one => toList(this.#insert(one, messages, hasSummary))) : [])
      this.#mark(flatMap(housed, ({ controls }) => controls), written)
    }

    const links = summaries.length === 0 ? [] : this.#links(failed)
    for (const slot of summaries) writeSummary(slot, links, this.#markup, this.#draft)
    this.#markup.markTitle()
    if (context.options.focus === true) this.#focus(summaries[0], hasSummary, failed)
  }

  /** A summary that was inserted has come with its `autofocus`. */
  #focus (slot: Tag | undefined, hasSummary: boolean, failed: FailedName[]): void {
    const { page, edits } = this.#draft
    const chosen = hasSummary ? slot : this.#items(failed).find(({ control }) => control)?.control?.tag
    if (slot !== undefined && !hasAttribute(slot, 'tabindex')) edits.set(slot, 'tabindex', '-1')
    if (hasSummary || chosen !== undefined) giveFocus(chosen, page, edits)
  }

  #groupsOf (form: PageForm): ReturnType<typeof groupsIn> {
    this.#groups ??= groupsIn(form)
    return this.#groups
  }

  /** In the order of the page. An error of the form as a whole comes first, and any other with no control stays. */
  #items (failed: FailedName[]): SummaryItem[] {
    const wholeFirst = failed.toSorted((a, b) => Number(b.name.text === '') - Number(a.name.text === ''))
    const items = wholeFirst.map(({ name, errors, controls }) => ({
      texts: distinct(errors.map(({ summary }) => summary())),
      // A list with too few rows has no control of its own.
      control: controls.find(({ inNoscript }) => !inNoscript) ?? controls[0] ??
        (this.#form && this.#groupsOf(this.#form).get(name.id)?.first)
    }))
    const startOf = ({ control }: SummaryItem): number => control?.tag.start ?? 0
    const lastFirst = items.filter(({ control }) => control).sort((a, b) => startOf(a) - startOf(b)).reverse()
    return items.map(item => (item.control && lastFirst.pop()) ?? item)
  }

  #links (failed: FailedName[]): string[] {
    return linksTo(this.#items(failed), this.#markup, this.#draft)
  }

  #insertSummary (failed: FailedName[]): boolean {
    const markup = this.#markup
    const top = markup.theme.summary && this.#form && topOf(this.#form, this.#draft.page)
    if (top !== undefined) insertSummary(markup.summaryPlace(top), this.#links(failed), markup, this.#draft)
    return top !== undefined
  }

  #writeInto (slot: Tag, name: string, messages: string[]): Written {
    const { page, edits } = this.#draft
    const content = contentOf(slot, page)
    if (content === undefined) {
      // Only its leading text is surely its own, and text alone can be replaced again.
      const nextTag = page.html.indexOf('<', slot.end)
      edits.replace(slot.end, nextTag === -1 ? page.html.length : nextTag, messages.join(' '))
    } else {
      edits.replace(content.start, content.end, this.#markup.prefix + messages.join(' <br>'))
    }
    edits.set(slot, 'hidden', undefined)
    edits.addTokens(slot, 'class', this.#markup.theme.message?.class)
    return { id: edits.idOf(slot, `${name}-error`), place: before(slot) }
  }

  /** An error that belongs nowhere starts the form, unless a summary shows it. */
  #placeFor (failed: FailedName, hasSummary: boolean): Place | undefined {
    const { page } = this.#draft
    const ends = endsOf(failed)
    if (ends !== undefined) return this.#markup.placeFor(...ends)
    if (this.#form === undefined) return undefined
    const nearest = nearestPlace(failed.name, this.#groupsOf(this.#form), page)
    return nearest ?? (hasSummary ? undefined : topOf(this.#form, page))
  }

  #insert (failed: FailedName, messages: string[], hasSummary: boolean): Written | undefined {
    const { page, edits } = this.#draft
    const place = this.#placeFor(failed, hasSummary)
    if (place === undefined) return undefined
    const id = edits.newId(`${failed.name.id}-error`)
    const name = this.#markup.elementAt(place)
    const classes = this.#markup.theme.message?.class
    const attributes = attributeText('class', classes) + attributeText('data-error-for', failed.name.id)
    edits.insert(place.at, `<${name} id="${id}"${attributes}>${this.#markup.prefix}${messages.join(' <br>')}</${name}>`)
    // With no control to point to it, a screen reader finds it through its group.
    const parent = failed.controls.length === 0 && !place.isInside ? page.parent(place.tag) : undefined
    if (parent?.name === 'fieldset') edits.addTokens(parent, 'aria-describedby', id)
    return { id, place }
  }

  #mark (controls: Control[], written: Written[]): void {
    const { edits, context } = this.#draft
    const ids: string[] = []
    for (const { id, place } of written) {
      const group = this.#markup.markAround(place)
      if (group === undefined) ids.push(id)
      else edits.addTokens(group, 'aria-describedby', id)
    }
    for (const control of controls) {
      edits.set(control.tag, 'aria-invalid', 'true')
      edits.addTokens(control.tag, 'aria-describedby', ids.join(' '))
      edits.addTokens(control.tag, 'class', context.options.errorClass)
      this.#markup.markControl(control)
    }
  }
}

export function fillErrors (form: PageForm | undefined, draft: Draft): void {
  const { errors, allowance } = draft.context
  for (const { name, message } of errors) allowance.spend(costOfError(name.text, message))
  new ErrorWriter(form, draft).write()
}
