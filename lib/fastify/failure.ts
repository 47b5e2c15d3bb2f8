import type { FastifyReply } from 'fastify'
import { InvalidError } from '../base/errors.js'
import { adopt, then, type Eventually } from '../base/values.js'
import type { Result } from '../form/result.js'
import { watchSend } from './patches.js'
import type { RequestState } from './state.js'

/** How many messages the error of `'reject'` quotes. */
const QUOTED_MESSAGES = 10

function rejectionOf (result: Result): Error {
  const { errors, missing, invalid } = result
  const message = result.messages().slice(0, QUOTED_MESSAGES).join('; ') || 'A row button submits nothing'
  return Object.assign(new InvalidError(message), { errors, missing, invalid })
}

/** Does what `onFailure` says. Gives whether the handler is to run. */
export function answerFailure (reply: FastifyReply, state: RequestState, result: Result): Eventually<boolean> {
  const { onFailure = state.isRescued ? 'reject' : undefined } = state.plan
  if (onFailure === undefined) return true
  if (onFailure === 'reject') {
    state.rejection = rejectionOf(result)
    throw state.rejection
  }
  state.inOnFailure = true
  // A default only: after `reply.code(422)`, a redirect would keep that status.
  reply.raw.statusCode = 422
  const isSending = watchSend(reply)
  const returned = onFailure(reply.request, reply)
  // Like a handler, it returns the payload or sends it. A reply is a thenable that waits for the end of the response.
  if (returned === undefined) return false
  return then(adopt(returned), payload => {
    if (!isSending()) reply.send(payload)
    return false
  })
}
