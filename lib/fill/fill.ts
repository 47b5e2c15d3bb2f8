import { OptionError } from '../base/errors.js'
import { show } from '../base/options.js'
import { Definition } from '../form/definition.js'
import { fillConstraints } from './constraints.js'
import { Edits } from './edits.js'
import { fillErrors } from './errors.js'
import { formsOf, isNamedBy, likeliest, posts, targetIn } from './forms.js'
import { createJob, type FillOptions, type Job } from './job.js'
import { fillKept } from './kept.js'
import type { Page } from './page.js'
import { parsePage } from './parse.js'
import { scanPage } from './scan.js'
import { UNSURE } from './syntax.js'
import { fillValues } from './values.js'

/** Decides the edits and makes them. It cannot tell which reader the page came from. */
export function fillPage (page: Page, job: Job): string {
  const { target, errors, constraints } = job.options
  const edits = new Edits(page.html)
  const forms = target === undefined ? formsOf(page) : [targetIn(formsOf(page), target)]
  const submitted = job.submission !== undefined && (!job.fromQuery || forms.some(form => isNamedBy(form, job, false)))
  const main = target === undefined ? likeliest(forms, job) : forms[0]

  for (const form of forms) {
    // A request comes from one form. With no request, every form that has one of the names is filled.
    const sent = submitted && (form === main || (job.url === undefined && isNamedBy(form, job, true)))
    // A record that is laid over a post belongs to the form that was posted.
    const otherWasPosted = submitted && !sent && !job.fromQuery && job.url !== undefined && main !== undefined
    // A query cannot have come from a form that posts: it is a link that fills in a field or two.
    if (!otherWasPosted) fillValues(form, !sent ? 'nothing' : job.fromQuery && posts(form) ? 'some' : 'everything', job, page, edits)
  }
  if (main !== undefined && job.kept.length > 0) fillKept(main, job, page, edits)
  if (main !== undefined && constraints === true) fillConstraints(main, job, edits)
  // The first display of a search form has failed, but its visitor has done nothing wrong yet.
  if (errors !== false && (submitted || !job.fromQuery)) fillErrors(main, job, page, edits)
  return edits.apply()
}

export function fill (html: string, job: Job): string {
  if (typeof html !== 'string') throw new OptionError('fillInForm', `the page must be a string, not ${(html as unknown) instanceof Promise ? 'a promise: await it' : show(html)}`)

  if (/^(?:\ufffd\ufffd)?\0?<\0/.test(html)) throw new OptionError('fillInForm', 'the page is UTF-16 that was read as UTF-8: save it as UTF-8')
  try {
    return fillPage(scanPage(html), job)
  } catch (error) {
    if (error !== UNSURE) throw error
    return fillPage(parsePage(html), job)
  }
}

/**
 * Puts values into the forms of a page or a fragment, with no server. A plain object changes only what it
 * names; `URLSearchParams` and `FormData` say everything, so a box that they lack is unticked.
 */
export function fillInForm (html: string, values: object | null | undefined, options: FillOptions = {}): string {
  return fill(html, createJob(options, values, undefined, definition => Definition.planOf(definition, 'fillInForm')))
}
