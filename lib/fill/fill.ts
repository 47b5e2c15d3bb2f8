import { OptionError } from '../base/errors.js'
import { show } from '../base/options.js'
import { Definition } from '../form/definition.js'
import type { Page } from '../html/page.js'
import { readPage } from '../html/read.js'
import { fillConstraints } from './constraints.js'
import { createContext, type FillContext } from './context.js'
import { Edits } from './edits.js'
import { fillErrors } from './errors.js'
import { fillKept } from './kept.js'
import { markLive } from './live.js'
import type { FillOptions } from './options.js'
import { withRows } from './rows.js'
import { chooseForms } from './sender.js'
import { fillValues } from './values.js'

/** Decides the edits and makes them. */
export function fillPage (template: Page, context: FillContext): string {
  const { page, choice, rowOf } = withRows(template, chooseForms(template, context), context)
  const { forms, main, showsErrors } = choice
  const { errors, constraints } = context.options
  const draft = { page, context, edits: new Edits(page.html) }

  for (const { form, says } of forms) fillValues(form, says, draft, rowOf)
  if (main !== undefined && context.kept.length > 0) fillKept(main, draft)
  if (main !== undefined && constraints === true) fillConstraints(main, draft)
  if (errors !== false && showsErrors) fillErrors(main, draft)
  if (errors !== false && context.live) markLive(choice, draft)
  return draft.edits.apply()
}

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

export function fill (html: string, context: FillContext): string {
  checkHtml(html)
  return fillPage(readPage(html), context)
}

/**
 * Puts values into the forms of a page or a fragment, with no server. A plain object changes only what it
 * names; `URLSearchParams` and `FormData` say everything, so a box that they lack is unticked.
 */
export function fillInForm (html: string, values: object | null | undefined, options: FillOptions = {}): string {
  const context = createContext(options, values, undefined, definition => Definition.planOf(definition, 'fillInForm'))
  return fill(html, context)
}
