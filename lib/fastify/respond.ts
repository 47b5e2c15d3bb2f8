import type { FastifyReply, FastifyRequest } from 'fastify'
import { InvalidError } from '../base/errors.js'
import { adopt, then, type Eventually } from '../base/values.js'
import { Result } from '../form/result.js'
import { settingsOf, type Visit } from './visit.js'

/** Does what `onFailure` says. Gives whether the handler may still run. */
export function answerFailure (request: FastifyRequest, reply: FastifyReply, visit: Visit, result: Result): Eventually<boolean> {
  const { onFailure } = visit.plan
  if (onFailure === undefined) return true
  if (onFailure === 'reject') {
    const { errors, missing, invalid } = result
    visit.rejection = Object.assign(new InvalidError(result.messages().slice(0, 10).join('; ')), { errors, missing, invalid })
    throw visit.rejection
  }
  // Like a handler, it may return the payload, or send by itself. A reply is a thenable that waits for the end.
  let sending = false
  const { send } = reply
  reply.send = function (...payload) {
    sending = true
    return send.apply(this, payload)
  }
  const returned = onFailure(request, reply.code(422))
  if (returned === undefined) return false
  return then(adopt(returned), payload => {
    if (!sending && !reply.sent) reply.send(payload)
    return false
  })
}

const DEFAULT_REJECTION = '{"statusCode":400,"code":"FST_FORMKEEPER_INVALID","error":"Bad Request","message":'

/** Fastify's default error response has four fixed members. One that the app's error handler made is left as it is. */
function withErrors (payload: unknown, rejection: Error): unknown {
  if (payload !== `${DEFAULT_REJECTION}${JSON.stringify(rejection.message)}}`) return payload
  const { errors, missing, invalid } = rejection as Error & Pick<Result, 'errors' | 'missing' | 'invalid'>
  return JSON.stringify({ ...JSON.parse(payload as string), errors, missing, invalid })
}

function varyByLanguage (reply: FastifyReply): void {
  const vary = String(reply.getHeader('vary') ?? '')
  if (!/(?:^|,)\s*(?:\*|accept-language)\s*(?:,|$)/i.test(vary)) reply.header('vary', vary === '' ? 'Accept-Language' : `${vary}, Accept-Language`)
}

/** The last touches to the response of a request whose form was used. Gives the payload. */
export function beforeSending (request: FastifyRequest, reply: FastifyReply, visit: Visit, payload: unknown): Eventually<unknown> {
  const { result, keeper, rejection } = visit
  if (result === undefined) return payload
  if (settingsOf(request.server).negotiates) varyByLanguage(reply)
  const sent = rejection === undefined ? payload : withErrors(payload, rejection)
  if (keeper === undefined) return sent
  const finish = (): Promise<void> => keeper.finish(Result.outcomeOf(result), reply.statusCode)
  if (result.failed || typeof payload !== 'object' || payload === null || Buffer.isBuffer(payload)) return finish().then(() => sent)
  // A stream may be reading the kept file.
  reply.raw.once('close', finish)
  return sent
}
