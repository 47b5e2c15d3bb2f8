import { OptionError } from '../base/errors.js'
import { show } from '../base/options.js'
import { Definition } from '../form/definition.js'
import { fillConstraints } from './constraints.js'
import { Edits } from './edits.js'
import { fillErrors } from './errors.js'
import { formsOf, isNamedBy, likeliest, posts, targetIn } from './forms.js'
import { createContext, type FillOptions, type FillContext } from './context.js'
import { fillKept } from './kept.js'
import type { Page } from '../html/page.js'
import { parsePage } from '../html/parse.js'
import { scanPage } from '../html/scan.js'
import { UNSURE } from '../html/syntax.js'
import { fillValues } from './values.js'

/** Decides the edits and makes them. It cannot tell which reader the page came from. */
export function fillPage (page: Page, context: FillContext): string {
  const { target, errors, constraints } = context.options
  const edits = new Edits(page.html)
  const forms = target === undefined ? formsOf(page) : [targetIn(formsOf(page), target)]
  const submitted = context.submission !== undefined && (!context.fromQuery || forms.some(form => isNamedBy(form, context, false)))
  const main = target === undefined ? likeliest(forms, context) : forms[0]

  for (const form of forms) {
    // A request comes from one form. With no request, every form that has one of the names is filled.
    const sent = submitted && (form === main || (context.url === undefined && isNamedBy(form, context, true)))
    // A record that is laid over a post belongs to the form that was posted.
    const otherWasPosted = submitted && !sent && !context.fromQuery && context.url !== undefined && main !== undefined
    // A query cannot have come from a form that posts: it is a link that fills in a field or two.
    if (!otherWasPosted) fillValues(form, !sent ? 'nothing' : context.fromQuery && posts(form) ? 'some' : 'everything', context, page, edits)
  }
  if (main !== undefined && context.kept.length > 0) fillKept(main, context, page, edits)
  if (main !== undefined && constraints === true) fillConstraints(main, context, edits)
  // The first display of a search form has failed, but its visitor has done nothing wrong yet.
  if (errors !== false && (submitted || !context.fromQuery)) fillErrors(main, context, page, edits)
  return edits.apply()
}

export function fill (html: string, context: FillContext): string {
  if (typeof html !== 'string') throw new OptionError('fillInForm', `the page must be a string, not ${(html as unknown) instanceof Promise ? 'a promise: await it' : show(html)}`)

  if (/^(?:\ufffd\ufffd)?\0?<\0/.test(html)) throw new OptionError('fillInForm', 'the page is UTF-16 that was read as UTF-8: save it as UTF-8')
  try {
    return fillPage(scanPage(html), context)
  } catch (error) {
    if (error !== UNSURE) throw error
    return fillPage(parsePage(html), context)
  }
}

/**
 * Puts values into the forms of a page or a fragment, with no server. A plain object changes only what it
 * names; `URLSearchParams` and `FormData` say everything, so a box that they lack is unticked.
 */
export function fillInForm (html: string, values: object | null | undefined, options: FillOptions = {}): string {
  return fill(html, createContext(options, values, undefined, definition => Definition.planOf(definition, 'fillInForm')))
}
