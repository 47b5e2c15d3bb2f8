// Runs a route's form, and decides who answers.
import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Eventually } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { hasFailed, type Outcome } from '../form/outcome.js'
import type { Plan } from '../form/plan.js'
import { Result } from '../form/result.js'
import { validate } from '../form/validate.js'
import { checkLive, sendAnswer } from '../live/check.js'
import { isLiveCheck, NotLiveError } from '../live/protocol.js'
import { Keeper } from '../uploads/keep.js'
import { answerFailure } from './failure.js'
import { claimPost, hasToken } from './once.js'
import { entriesFor } from './sources.js'
import { settingsOf, type RequestState } from './state.js'

/** `url` is that of the form's route. */
export function keeperFor (request: FastifyRequest, { plan }: { plan: Plan }, url = request.routeOptions.url): Keeper {
  const scope = JSON.stringify([url, plan.name])
  const log = (err: unknown): void => request.log.error({ err }, 'the upload store failed')
  return new Keeper(settingsOf(request.server).keep, scope, log)
}

function validateEntries (request: FastifyRequest, { plan }: RequestState, entries: Entries): Eventually<Outcome> {
  return validate(plan, entries, settingsOf(request.server).translatorFor(request), request)
}

async function validateKeeping (request: FastifyRequest, state: RequestState, entries: Entries): Promise<Outcome> {
  const keeper = keeperFor(request, state)
  state.keeper = keeper
  const outcome = await validateEntries(request, state, await keeper.restore(entries, state.plan))
  await keeper.offer(outcome)
  return outcome
}

export function setResult (state: RequestState, outcome: Outcome): Result {
  outcome.fromQuery = state.fromQuery
  state.result = new Result(outcome)
  state.validated = true
  return state.result
}

/** Kept files count as sent, but the keeper is not left on the state, so nothing is stored or removed. */
async function answerLive (request: FastifyRequest, reply: FastifyReply, state: RequestState): Promise<false> {
  const { plan, route } = state
  if (!plan.live) throw new NotLiveError('its form does not have live: true')
  // The answer would come before the route's own preHandlers, which may be what guards it.
  if (route?.hasOwnHooks !== true) throw new NotLiveError('it is not a route that was declared after the plugin')
  const sent = entriesFor(request, state)
  const entries = plan.keepsFiles ? await keeperFor(request, state).restore(sent, plan) : sent
  const check = await checkLive(plan, entries, settingsOf(request.server).translatorFor(request), request)
  check.outcome.isLiveCheck = true
  setResult(state, check.outcome)
  sendAnswer(reply, check)
  return false
}

function conclude (reply: FastifyReply, state: RequestState, outcome: Outcome): Eventually<boolean> {
  const result = setResult(state, outcome)
  return !hasFailed(outcome) || answerFailure(reply, state, result)
}

function runOn (request: FastifyRequest, reply: FastifyReply, state: RequestState, sent: Entries): Eventually<boolean> {
  const outcome = state.plan.keepsFiles ? validateKeeping(request, state, sent) : validateEntries(request, state, sent)
  if (outcome instanceof Promise) return outcome.then(outcome => conclude(reply, state, outcome))
  return conclude(reply, state, outcome)
}

/** Gives whether the handler is to run. */
export function runForm (request: FastifyRequest, reply: FastifyReply, state: RequestState): Eventually<boolean> {
  state.hidesMultipart = false
  // A hook has rescued the form and not answered.
  if (state.isRescued && state.result !== undefined) return answerFailure(reply, state, state.result)
  if (isLiveCheck(request)) return answerLive(request, reply, state)
  const entries = entriesFor(request, state)
  if (!hasToken(state, entries)) return runOn(request, reply, state, entries)
  return claimPost(request, reply, state, entries).then(isFirst => isFirst && runOn(request, reply, state, entries))
}
