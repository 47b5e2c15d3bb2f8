// `once`: of two equal posts from one page, the first acts and the second gets its answer.
import type { FastifyReply, FastifyRequest } from 'fastify'
import { OnceError } from '../base/errors.js'
import { toList } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { countEntries } from '../entries/limits.js'
import { ONCE_NAME } from '../names/reserved.js'
import { Claim } from '../once/claim.js'
import { digestOf, keyOf } from '../once/key.js'
import { settingsOf, type RequestState } from './state.js'

/** As fill-in makes them. */
const TOKEN = /^[\w-]{22}$/

export function hasToken ({ plan, fromQuery }: RequestState, entries: Entries): boolean {
  if (!plan.once || fromQuery) return false
  const token = entries[ONCE_NAME]
  return typeof token === 'string' && TOKEN.test(token)
}

/** Gives whether this request is to act. If not, it has been answered as the first one was. */
export async function claimPost (
  request: FastifyRequest, reply: FastifyReply, state: RequestState, entries: Entries
): Promise<boolean> {
  countEntries(entries, 0, state.plan.limits)
  state.digest = await digestOf(`${request.method} ${request.url}`, entries)
  const log = (err: unknown): void => request.log.error({ err }, 'the store of claims failed')
  const claim = new Claim(settingsOf(request.server).onceStore, keyOf(state.digest, request.headers), log)
  const answer = await claim.take(() => request.raw.socket.destroyed === true)
  if (answer === undefined) {
    state.claim = claim
    // A handler that hijacks the reply passes no onSend hook.
    reply.raw.once('finish', () => settleClaim(reply, state))
    return true
  }
  if (answer.location === undefined) throw new OnceError()
  reply.redirect(answer.location, answer.status)
  return false
}

/** Ends the claim by what the response says. */
export async function settleClaim (reply: FastifyReply, { claim, digest, result }: RequestState): Promise<void> {
  if (claim === undefined) return
  const { statusCode: status, request } = reply
  if (result?.failed !== false || status >= 400) return claim.release()
  const location = status >= 300 ? reply.getHeader('location') : undefined
  // The second click may come after this response has changed the cookies.
  const laterKey = keyOf(digest, request.headers, toList(reply.getHeader('set-cookie')).map(String))
  return claim.fulfil(location === undefined ? {} : { status, location: String(location) }, laterKey)
}
