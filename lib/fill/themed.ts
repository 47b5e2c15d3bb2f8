// Follows a theme in one page.
import type { Control, Page, Tag } from '../html/page.js'
import { escapeHtml } from '../html/write.js'
import { closest, matches } from '../themes/selectors.js'
import type { Theme } from '../themes/theme.js'
import type { Draft } from './draft.js'
import { attributeText } from './edits.js'
import { plainMarkup, type Markup } from './markup.js'
import { before, elementsAround, holdsText, lineageOf, type Place } from './places.js'

type Rule = Partial<Record<'control' | 'before' | 'after' | 'inside', string>>

function placeByRule (rule: Rule, first: Control, last: Control, page: Page): Place | undefined {
  const lineage = lineageOf((rule.before === undefined ? last : first).tag, page)
  const selector = rule.before ?? rule.after ?? rule.inside ?? '*'
  const tag = matches(lineage, rule.control ?? '*') ? closest(lineage, selector) : undefined
  if (tag === undefined) return undefined
  if (rule.inside !== undefined) return { at: page.content(tag).end, tag, isInside: true }
  // In a label, the message would become part of the control's name.
  const outer = lineageOf(tag, page).find(({ name }) => name === 'label') ?? tag
  if (rule.after === undefined) return before(outer)
  // An element that has no end tag would take the message in.
  const isEnded = outer.name === 'input' || page.closing(outer) !== undefined
  return isEnded ? { at: page.extent(outer).end, tag: outer, isInside: false } : undefined
}

function addClasses (classes: Theme['control'], lineage: Tag[], { edits }: Draft): void {
  for (const [selector, names] of Object.entries(classes ?? {})) {
    const tag = closest(lineage, selector)
    if (tag !== undefined) edits.addTokens(tag, 'class', names)
  }
}

function prefixTitle (prefix: string, { page, edits }: Draft): void {
  if (page.title === undefined) return
  const { start, end } = page.content(page.title)
  if (!page.html.slice(start, end).trimStart().startsWith(prefix)) edits.insert(start, `${prefix} `)
}

function summaryFrame ({ summary }: Theme, title: string): Markup['summaryFrame'] {
  if (summary === undefined) return undefined
  const [opening = '', closing = ''] = (summary.html ?? '{list}').split('{list}')
  return [opening.replaceAll('{title}', () => title), closing.replaceAll('{title}', () => title)]
}

export function themedMarkup (theme: Theme, draft: Draft): Markup {
  const { page, edits, context: { translator } } = draft
  const { message = {}, summary } = theme
  const { prefixClass } = message
  const plain = plainMarkup(draft)
  const prefix = escapeHtml(translator.text('errorPrefix'))
  return {
    placeFor (first, last) {
      for (const rule of last.inNoscript ? [] : theme.places ?? []) {
        const place = placeByRule(rule, first, last, page)
        if (place !== undefined && holdsText(place, page)) return place
      }
      return plain.placeFor(first, last)
    },
    elementAt (place) {
      const { tag = 'span' } = message
      // A block would end the paragraph around it.
      const endsParagraph = (tag === 'p' || tag === 'div') && closest(elementsAround(place, page), 'p') !== undefined
      return { name: endsParagraph ? 'span' : tag, classes: message.class }
    },
    prefix: prefixClass === undefined ? '' : `<span${attributeText('class', prefixClass)}>${prefix}</span> `,
    markSlot: slot => edits.addTokens(slot, 'class', message.class),
    markAround (place) {
      const around = elementsAround(place, page)
      addClasses(theme.wrapper, around, draft)
      return theme.describeFieldset === true && around[0]?.name === 'fieldset' ? around[0] : undefined
    },
    markControl: ({ tag }) => addClasses(theme.control, lineageOf(tag, page), draft),
    summaryFrame: summaryFrame(theme, escapeHtml(translator.text('summaryTitle'))),
    listClass: summary?.listClass,
    linkClass: summary?.linkClass,
    summaryPlace (topOfForm) {
      const top = summary && topOfForm()
      if (top === undefined || summary?.inside === undefined) return top
      const tag = closest(elementsAround(top, page), summary.inside)
      const start = tag && { at: tag.end, tag, isInside: true }
      return start !== undefined && holdsText(start, page) ? start : top
    },
    markPage () {
      if (theme.titlePrefix === true) prefixTitle(prefix, draft)
    }
  }
}
