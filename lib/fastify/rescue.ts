// `request.rescueForm`: saves the input of a post that the app refuses before its form has run.
import type { FastifyRequest } from 'fastify'
import { LimitError } from '../base/errors.js'
import { resolveUrl } from '../base/values.js'
import { addError } from '../form/errors.js'
import { keepOpen, type Outcome } from '../form/outcome.js'
import { rescue } from '../form/rescue.js'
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

/** Holds the form open with what was sent, and keeps its files. Undefined for a post that cannot be read. */
export async function holdInput (request: FastifyRequest): Promise<Outcome | undefined> {
  const state = stateOf(request)
  if (state?.route === undefined || state.fromQuery || isLiveCheck(request)) return undefined
  // The app is already refusing the post, so one that cannot be read is no reason for another error.
  const result = state.validated
    ? state.result
    : await takeInput(request, state).catch(err => request.log.info({ err }, 'the form could not be rescued'))
  if (!(result instanceof Result)) return undefined
  const outcome = Result.outcomeOf(result)
  keepOpen(outcome)
  await state.keeper?.save(outcome)
  state.isRescued = true
  return outcome
}

export async function rescueForm (this: FastifyRequest): Promise<boolean> {
  const outcome = isFromThisOrigin(this) ? await holdInput(this) : undefined
  if (outcome !== undefined) addError(outcome, '', { code: 'resend', message: outcome.translator.text('resend') })
  return outcome !== undefined
}
