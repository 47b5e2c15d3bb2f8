import type { FastifyReply, FastifyRequest } from 'fastify'
import { isDictionary } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { countEntries } from '../entries/limits.js'
import { fill } from '../fill/fill.js'
import { createContext, type FillOptions } from '../fill/context.js'
import { Result } from '../form/result.js'
import { kVisit, partOf, readsQuery, settingsOf, Visit, type Visited } from './visit.js'

/** What was sent, unchecked, if that is something to fill in. */
function submissionOf (request: FastifyRequest, visit: Visit): Entries | undefined {
  const { plan, fromQuery } = visit
  const sent = partOf(request, visit)
  if (!isDictionary(sent) || (fromQuery && Object.keys(sent).length === 0)) return undefined
  try {
    countEntries(sent, 0, plan.limits)
    return sent
  } catch {
    // The route did not ask for these limits, so it is not refused for them.
    return undefined
  }
}

/** `request.form`. On a route with no form, and until a form has been checked, it has no values and has not failed. */
export function form (this: FastifyRequest): Result {
  const known = (this as Visited)[kVisit]
  if (known?.checked === true) return known.result as Result
  const settings = settingsOf(this.server)
  const visit = (this as Visited)[kVisit] ??= new Visit(settings.noForm, readsQuery(settings.noForm, this.method), false)
  const { plan, fromQuery } = visit
  visit.result ??= new Result({ plan, translator: settings.translatorFor(this), request: this, entries: undefined, fromQuery: false, values: {}, errors: [], open: false, focus: undefined, keepable: undefined, kept: undefined })
  // An early hook may have read the form before there was a body.
  const outcome = Result.outcomeOf(visit.result)
  outcome.entries ??= submissionOf(this, visit)
  outcome.fromQuery = fromQuery && outcome.entries !== undefined
  return visit.result
}

export function fillInForm (this: FastifyReply, html: string, options: FillOptions = {}): string {
  const settings = settingsOf(this.request.server)
  const filled = fill(html, createContext(options, undefined, Result.outcomeOf(form.call(this.request)), definition => settings.planOf(definition, 'fillInForm')))
  if (!this.hasHeader('content-type')) this.type('text/html; charset=utf-8')
  return filled
}
