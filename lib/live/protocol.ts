// The headers of the Precognition protocol, by which a client asks for a form's errors without submitting it.
import createError from '@fastify/error'
import type { FastifyRequest, onSendHookHandler } from 'fastify'
import { addToHeader } from '../base/headers.js'

export const NotLiveError = createError('FST_FORMKEEPER_LIVE', 'This route does not answer live checks: %s', 400)

const OWN_HEADERS = ['Precognition', 'Precognition-Success']

/** Any value but `false` counts: a client that sends the header does not mean to submit. */
export function isLiveCheck ({ headers }: FastifyRequest): boolean {
  return headers.precognition !== undefined && headers.precognition !== 'false'
}

/** Our browser script names itself, beside the protocol's own headers. */
export function isFromLiveScript ({ headers }: FastifyRequest): boolean {
  return headers['formkeeper-live'] !== undefined
}

/** Laravel's client, which asks for JSON by name, clears only the errors under the very names that it asked about. */
export function clearsByName (request: FastifyRequest): boolean {
  return request.headers.accept === 'application/json' && !isFromLiveScript(request)
}

/**
 * On a route with no form, the protocol is the app's own business. But our script asks wherever a marked form posts
 * to, and a handler there would take the check for a submission.
 */
export function refuseStrayCheck (request: FastifyRequest): void {
  if (request.method !== 'GET' && isFromLiveScript(request)) throw new NotLiveError('it has no form')
}

/** For every response of a live route. Without `Precognition`, a client takes even a hook's 401 for a broken server. */
export const markLiveResponse: onSendHookHandler = (request, reply, _, done) => {
  addToHeader(reply, 'vary', 'Precognition')
  if (!isLiveCheck(request)) return done()
  reply.header('precognition', 'true')
  // A page of another origin that the app lets in can read only the headers that are named.
  if (reply.hasHeader('access-control-allow-origin')) {
    for (const name of OWN_HEADERS) addToHeader(reply, 'access-control-expose-headers', name)
  }
  done()
}
