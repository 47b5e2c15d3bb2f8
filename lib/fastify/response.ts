import type { FastifyReply } from 'fastify'
import { addToHeader } from '../base/headers.js'
import type { Eventually } from '../base/values.js'
import { Result } from '../form/result.js'
import { withFormErrors } from './patches.js'
import { settingsOf, type RequestState } from './state.js'

function isStream (payload: unknown): boolean {
  return typeof payload === 'object' && payload !== null && !Buffer.isBuffer(payload)
}

/** The last touches to the response of a request whose form was used. Gives the payload. */
export function beforeSending (reply: FastifyReply, state: RequestState, payload: unknown): Eventually<unknown> {
  const { result, keeper, rejection } = state
  if (result === undefined) return payload
  if (settingsOf(reply.server).negotiates) addToHeader(reply, 'vary', 'Accept-Language')
  const sent = rejection === undefined ? payload : withFormErrors(payload, rejection)
  if (keeper === undefined) return sent

  const finish = (): Promise<void> => keeper.finish(Result.outcomeOf(result), reply.statusCode)
  if (result.failed || !isStream(payload)) return finish().then(() => sent)
  // The stream may be reading a kept file.
  reply.raw.once('close', finish)
  return sent
}
