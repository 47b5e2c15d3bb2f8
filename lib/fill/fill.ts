import { AsyncFillError, OptionError } from '../base/errors.js'
import { show } from '../base/options.js'
import { Allowance } from '../entries/allowance.js'
import { Definition } from '../form/definition.js'
import { Edits } from '../html/edits.js'
import type { Page } from '../html/page.js'
import { readPage } from '../html/read.js'
import { ROW_BUTTON_NAME } from '../names/reserved.js'
import { addDefaultButtons, moveFocus } from '../rows/keyboard.js'
import { fillConstraints } from './constraints.js'
import { createContext, type FillContext } from './context.js'
import { openDetails } from './details.js'
import { offerOptions, withFields } from './drawn.js'
import { fillErrors } from './errors.js'
import { fillFiles } from './files.js'
import { markLive } from './live.js'
import { addOnceToken } from './once.js'
import type { FillOptions } from './options.js'
import { disableAddButtons, fillRows } from './rows.js'
import { asSenderOfQuery, chooseForms } from './sender.js'
import { fillValues } from './values.js'

/** Decides the edits and makes them. */
export function fillPage (page: Page, context: FillContext): string {
  const choice = chooseForms(page, context)
  const { forms, main, showsErrors } = choice
  const { focus, options: { errors, constraints } } = context
  const edits = new Edits(page.html)
  const draft = { page, context, edits }

  if (page.rows.length > 0) fillRows(choice, draft)
  const writeOptions = page.toDraw.length > 0 ? offerOptions(forms.map(({ form }) => form), draft) : undefined
  const sender = forms.find(({ says }) => says === 'everything' || says === 'some')?.form
  if (focus !== undefined && sender !== undefined) moveFocus(focus, sender.tag, draft.page, edits)
  for (const { form, says } of forms) {
    const ofQuery = form === main || says === 'everything' ? undefined : asSenderOfQuery(form, context)
    if (ofQuery === undefined) fillValues(form, says, draft)
    else fillValues(form, 'everything', { ...draft, context: ofQuery })
    fillFiles(form, says, form === main, draft)
  }
  writeOptions?.()
  if (main?.byName.has(ROW_BUTTON_NAME) === true) disableAddButtons(main, draft)
  const writesErrors = errors !== false && showsErrors && context.errors.length > 0
  if (main !== undefined && writesErrors && draft.page.details.length > 0) openDetails(main, draft)
  if (main !== undefined && constraints === true) fillConstraints(main, draft)
  if (writesErrors) fillErrors(main, draft)
  if (errors !== false && context.live) markLive(choice, draft)
  if (context.once) addOnceToken(choice, draft)
  addDefaultButtons(draft.page, edits)
  return edits.apply(draft.page.html)
}

const SMALL_PAGE = 10_000

/** The start of a page in UTF-16, with or without its byte order mark, after it was read as UTF-8. */
const MISREAD_UTF16 = /^(?:\ufffd\ufffd)?\0?<\0/

function checkHtml (html: unknown): void {
  if (typeof html !== 'string') {
    const found = html instanceof Promise ? 'a promise: await it' : show(html)
    throw new OptionError('fillInForm', `the page must be a string, not ${found}`)
  }
  if (MISREAD_UTF16.test(html)) {
    throw new OptionError('fillInForm', 'the page is UTF-16 that was read as UTF-8: save it as UTF-8')
  }
}

function read (html: string, context: FillContext): Page {
  // Themes and rows need the tree. Searching a large page for a row would cost about as much as it saves.
  const dressesErrors = context.theme !== undefined && context.errors.length > 0
  const needsTree = dressesErrors || (html.length < SMALL_PAGE && html.includes('data-row'))
  return readPage(html, needsTree, context.options.elements)
}

/** Gives undefined if the page has to wait for choices. */
function attempt (html: string, context: FillContext): string | undefined {
  checkHtml(html)
  const page = read(html, context)
  if (page.toDraw.length === 0) return fillPage(page, context)
  const drawn = page.toDraw.every(({ name }) => name === 'select') ? page : read(withFields(page, context), context)
  const filled = fillPage(drawn, context)
  return context.offers().waiting.length === 0 ? filled : undefined
}

export function fill (html: string, context: FillContext): string {
  const filled = attempt(html, context)
  if (filled === undefined) throw new AsyncFillError()
  return filled
}

/** The first attempt finds out which choices the page needs. */
export async function fillAsync (html: string, context: FillContext): Promise<string> {
  for (;;) {
    const filled = attempt(html, { ...context, allowance: new Allowance(context.plan.limits) })
    if (filled !== undefined) return filled
    for (const settle of context.offers().waiting.splice(0)) await settle()
  }
}

/**
 * Puts values into the forms of a page or a fragment, with no server. A plain object changes only what it
 * names; `URLSearchParams` and `FormData` say everything, so a box that they lack is unticked.
 */
export function fillInForm (html: string, values: object | null | undefined, options: FillOptions = {}): string {
  const context = createContext(options, values, undefined, definition => Definition.planOf(definition, 'fillInForm'))
  return fill(html, context)
}
