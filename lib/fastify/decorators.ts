import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Entries } from '../entries/entries.js'
import { countEntries } from '../entries/limits.js'
import { createContext, type FillContext } from '../fill/context.js'
import { fill, fillAsync } from '../fill/fill.js'
import type { FillOptions } from '../fill/options.js'
import type { Definition } from '../form/definition.js'
import { blankOutcome } from '../form/outcome.js'
import type { Plan } from '../form/plan.js'
import { Result } from '../form/result.js'
import { isLiveCheck } from '../live/protocol.js'
import { routeOf } from './routes.js'
import { entriesFor } from './sources.js'
import { RequestState, setState, settingsOf, stateOf } from './state.js'

/** What was sent, unchecked, if that is something to fill in. */
function submissionOf (request: FastifyRequest, state: RequestState): Entries | undefined {
  if (!state.fromQuery && (request.body === undefined || request.body === null)) return undefined
  try {
    const entries = entriesFor(request, state)
    countEntries(entries, 0, state.plan.limits)
    return state.fromQuery && Object.keys(entries).length === 0 ? undefined : entries
  } catch {
    // Nobody has asked for a verdict on it, so a request that is too large or no form at all is not refused here.
    return undefined
  }
}

/** `request.form`. On a route with no form, and until a form has been validated, it has no values and no errors. */
export function form (this: FastifyRequest): Result {
  const known = stateOf(this)
  if (known?.result !== undefined && known.validated) return known.result
  const settings = settingsOf(this.server)
  const state = known ?? setState(this, new RequestState(settings.noForm, this.method))
  state.result ??= new Result(blankOutcome(state.plan, settings.translatorFor(this), this))
  // An early hook may have read the form before there was a body.
  const outcome = Result.outcomeOf(state.result)
  outcome.entries ??= submissionOf(this, state)
  outcome.fromQuery = state.fromQuery && outcome.entries !== undefined
  outcome.isCutShort = state.isCutShort
  // With no form the handler would run, so a hook must not take the header for a reason to skip its work.
  outcome.isLiveCheck = isLiveCheck(this) && routeOf(this) !== undefined
  return state.result
}

function contextFor ({ server, request }: FastifyReply, options: FillOptions): FillContext {
  const settings = settingsOf(server)
  const planOf = (definition: Definition): Plan => settings.planOf(definition, 'fillInForm')
  return createContext(options, undefined, Result.outcomeOf(form.call(request)), planOf, settings.fill)
}

function asHtml (reply: FastifyReply, html: string): string {
  if (!reply.hasHeader('content-type')) reply.type('text/html; charset=utf-8')
  return html
}

/** `reply.fillInForm`. */
export function fillInForm (this: FastifyReply, html: string, options: FillOptions = {}): string {
  return asHtml(this, fill(html, contextFor(this, options)))
}

/** `reply.fillInFormAsync`. */
export async function fillInFormAsync (this: FastifyReply, html: string, options: FillOptions = {}): Promise<string> {
  return asHtml(this, await fillAsync(html, contextFor(this, options)))
}
