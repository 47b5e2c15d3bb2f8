// `request.rescueForm`: saves the input of a post that the app refuses before its form has run.
import type { FastifyRequest } from 'fastify'
import { LimitError } from '../base/errors.js'
import { resolveUrl } from '../base/values.js'
import { askToResend, rescue } from '../form/rescue.js'
import { Result } from '../form/result.js'
import { isLiveCheck } from '../live/protocol.js'
import { readMultipart } from './multipart.js'
import { keeperFor, setResult } from './run.js'
import { entriesFor } from './sources.js'
import { settingsOf, stateOf, type RequestState } from './state.js'

/** Another site must not get its own values shown to the visitor, beside a fresh token and a plea to send them. */
function isFromThisOrigin ({ headers, protocol, host }: FastifyRequest): boolean {
  const site = headers['sec-fetch-site']
  if (site !== undefined) return site === 'same-origin'
  const own = resolveUrl(`${protocol}://${host}`)
  return own !== undefined && headers.origin === own.origin
}

async function takeInput (request: FastifyRequest, state: RequestState): Promise<Result | undefined> {
  const { plan } = state
  if (state.hasUnreadParts) {
    await readMultipart(request, state).catch(error => { if (!(error instanceof LimitError)) throw error })
  }
  if (request.body === undefined || request.body === null) return undefined
  const sent = entriesFor(request, state)
  const keeper = plan.keepsFiles ? keeperFor(request, state) : undefined
  const entries = await keeper?.restore(sent, plan) ?? sent
  const outcome = await rescue(plan, entries, settingsOf(request.server).translatorFor(request), request)
  outcome.isCutShort = state.isCutShort
  await keeper?.offer(outcome)
  state.keeper = keeper
  return setResult(state, outcome)
}

export async function rescueForm (this: FastifyRequest): Promise<boolean> {
  const state = stateOf(this)
  if (state?.route === undefined || state.fromQuery || isLiveCheck(this) || !isFromThisOrigin(this)) return false
  // The app is already refusing the post, so one that cannot be read is no reason for another error.
  const result = state.validated
    ? state.result
    : await takeInput(this, state).catch(err => this.log.info({ err }, 'the form could not be rescued'))
  if (!(result instanceof Result)) return false
  const outcome = Result.outcomeOf(result)
  askToResend(outcome)
  await state.keeper?.save(outcome)
  state.isRescued = true
  return true
}
