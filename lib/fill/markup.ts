// What a theme decides about the errors of one page. With no theme, all of it is plain.
import { attributeText } from '../html/edits.js'
import type { Control, Page, Tag } from '../html/page.js'
import { escapeHtml } from '../html/write.js'
import { closest, matches } from '../themes/selectors.js'
import type { Theme } from '../themes/theme.js'
import type { Draft } from './draft.js'
import { before, elementsAround, holdsText, lineageOf, placeAfter, placeOutside, type Place } from './places.js'

type Rule = Partial<Record<'control' | 'before' | 'after' | 'inside', string>>

function placeByRule (rule: Rule, lineage: Tag[], page: Page): Place | undefined {
  const selector = rule.before ?? rule.after ?? rule.inside ?? '*'
  const tag = rule.control === undefined || matches(lineage, rule.control) ? closest(lineage, selector) : undefined
  if (tag === undefined) return undefined
  if (rule.inside !== undefined) return { at: page.content(tag).end, tag, isInside: true }
  // In a label, the message would become part of the control's name.
  const outer = lineage.slice(lineage.indexOf(tag)).find(({ name }) => name === 'label') ?? tag
  if (rule.after === undefined) return before(outer)
  // An element that has no end tag would take the message in.
  const isEnded = outer.name === 'input' || page.closing(outer) !== undefined
  return isEnded ? { at: page.extent(outer).end, tag: outer, isInside: false } : undefined
}

/** The tree of the page is asked for only where the theme has something to say. */
export class Markup {
  readonly theme: Theme
  /** Markup to start a message with. */
  readonly prefix: string = ''
  /** Markup before and after the list, for a summary that is new or empty. */
  readonly summaryFrame: string[] | undefined

  constructor (private readonly draft: Draft) {
    this.theme = draft.context.theme ?? {}
    const { message, summary } = this.theme
    if (message?.prefixClass !== undefined) {
      this.prefix = `<span${attributeText('class', message.prefixClass)}>${this.#text('errorPrefix')}</span> `
    }
    const frame = summary && (summary.html ?? '{list}').split('{list}')
    this.summaryFrame = frame?.map(half => half.replaceAll('{title}', () => this.#text('summaryTitle')))
  }

  #text (key: string): string {
    return escapeHtml(this.draft.context.translator.text(key))
  }

  #addClasses (classes: Theme['control'], lineage: Tag[]): void {
    for (const selector in classes) {
      const tag = closest(lineage, selector)
      if (tag !== undefined) this.draft.edits.addTokens(tag, 'class', classes[selector])
    }
  }

  /** Where a new message goes that is about these controls. */
  placeFor (first: Control, last: Control): Place {
    const { page } = this.draft
    if (last.inNoscript) return placeOutside(last.tag, page) ?? placeAfter(last, page)
    const rules: readonly Rule[] = this.theme.places ?? []
    const ofLast = rules.length === 0 ? [] : lineageOf(last.tag, page)
    for (const rule of rules) {
      const lineage = rule.before === undefined || first === last ? ofLast : lineageOf(first.tag, page)
      const place = placeByRule(rule, lineage, page)
      if (place !== undefined && holdsText(place, page)) return place
    }
    return placeAfter(last, page)
  }

  /** The name of the element for a new message. A block would end the paragraph around it. */
  elementAt (place: Place): string {
    const tag = this.theme.message?.tag ?? 'span'
    const isBlock = tag === 'p' || tag === 'div'
    return isBlock && elementsAround(place, this.draft.page).some(({ name }) => name === 'p') ? 'span' : tag
  }

  /** Marks what lies around a message. Gives the element that it describes, if that is not each control. */
  markAround (place: Place): Tag | undefined {
    const { wrapper, describeFieldset = false } = this.theme
    if (wrapper === undefined && !describeFieldset) return undefined
    const around = elementsAround(place, this.draft.page)
    this.#addClasses(wrapper, around)
    return describeFieldset && around[0]?.name === 'fieldset' ? around[0] : undefined
  }

  markControl ({ tag }: Control): void {
    if (this.theme.control !== undefined) this.#addClasses(this.theme.control, lineageOf(tag, this.draft.page))
  }

  /** Where a page that has no summary gets one, given the start of the form. */
  summaryPlace (top: Place): Place {
    const { page } = this.draft
    const selector = this.theme.summary?.inside
    const tag = selector === undefined ? undefined : closest(elementsAround(top, page), selector)
    const start = tag && { at: tag.end, tag, isInside: true }
    return start !== undefined && holdsText(start, page) ? start : top
  }

  markTitle (): void {
    const { page, edits } = this.draft
    if (this.theme.titlePrefix !== true || page.title === undefined) return
    const prefix = this.#text('errorPrefix')
    const { start, end } = page.content(page.title)
    if (!page.html.slice(start, end).trimStart().startsWith(prefix)) edits.insert(start, `${prefix} `)
  }
}
