// `once`: of two equal posts from one page, the first acts and the second gets its answer.
import type { FastifyReply, FastifyRequest } from 'fastify'
import { OnceError } from '../base/errors.js'
import { toList } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { countEntries } from '../entries/limits.js'
import { ONCE_NAME } from '../names/reserved.js'
import { Claim, type Answer } from '../once/claim.js'
import { digestOf, keyOf } from '../once/key.js'
import { settingsOf, type RequestState } from './state.js'

/** As fill-in makes them. */
const TOKEN = /^[\w-]{22}$/

export function hasToken ({ plan, fromQuery }: RequestState, entries: Entries): boolean {
  if (!plan.once || fromQuery) return false
  const token = entries[ONCE_NAME]
  return typeof token === 'string' && TOKEN.test(token)
}

/** Waits while another request holds the claim. `answer` is that one's, or undefined if this one may act. */
export async function takeClaim (request: FastifyRequest, key: string): Promise<{ claim: Claim, answer?: Answer }> {
  const log = (err: unknown): void => request.log.error({ err }, 'the store of claims failed')
  const claim = new Claim(settingsOf(request.server).onceStore, key, log)
  return { claim, answer: await claim.take(() => request.raw.socket.destroyed === true) }
}

export function answerAgain (reply: FastifyReply, { location, status }: Answer): FastifyReply {
  if (location === undefined) throw new OnceError()
  return reply.redirect(location, status)
}

/** What a second post is to be told of a response that succeeded. */
export function answerIn (reply: FastifyReply): Answer {
  const location = reply.statusCode >= 300 ? reply.getHeader('location') : undefined
  return location === undefined ? {} : { status: reply.statusCode, location: String(location) }
}

/** Gives whether this request is to act. If not, it has been answered as the first one was. */
export async function claimPost (
  request: FastifyRequest, reply: FastifyReply, state: RequestState, entries: Entries
): Promise<boolean> {
  countEntries(entries, 0, state.plan.limits)
  state.digest = await digestOf(`${request.method} ${request.url}`, entries)
  const { claim, answer } = await takeClaim(request, keyOf(state.digest, request.headers))
  if (answer === undefined) {
    state.claim = claim
    // A handler that hijacks the reply passes no onSend hook.
    reply.raw.once('finish', () => settleClaim(reply, state))
    return true
  }
  answerAgain(reply, answer)
  return false
}

/** Ends the claim by what the response says. */
export async function settleClaim (reply: FastifyReply, { claim, digest, result }: RequestState): Promise<void> {
  if (claim === undefined) return
  const { statusCode: status, request } = reply
  if (result?.failed !== false || status >= 400) return claim.release()
  // The second click may come after this response has changed the cookies.
  const laterKey = keyOf(digest, request.headers, toList(reply.getHeader('set-cookie')).map(String))
  return claim.fulfil(answerIn(reply), laterKey)
}
