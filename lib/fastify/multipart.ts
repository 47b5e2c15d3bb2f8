import type { FastifyRequest } from 'fastify'
import { BodyError, LimitError, UnexpectedKeyError } from '../base/errors.js'
import { isDictionary } from '../base/values.js'
import { overLimit } from '../entries/limits.js'
import { decodeEntries } from '../entries/urlencoded.js'
import type { Plan } from '../form/plan.js'
import { Receiver } from '../uploads/receiver.js'
import { Spool } from '../uploads/spool.js'
import { charsetOf } from './content-type.js'
import type { RequestState } from './state.js'

/** In milliseconds. A client that is cut off while it sends may never see the response. */
const LINGER = 5000

/** In milliseconds: how long a body that is bound to be refused is read, for the text at its start. */
const GRACE = 250

/** Rejects when the body grows past the limit, when the client leaves, or when nobody reads it any more. */
function watch ({ raw, headers, routeOptions }: FastifyRequest, plan: Plan, receiver: Receiver): Promise<never> {
  const { total, discard } = plan.limits
  return new Promise((_resolve, reject) => {
    if (Number(headers['content-length']) > total + discard) {
      const refusal = (): Error => receiver.discarded > 0 ? overLimit('discard', discard) : overLimit('total', total)
      setTimeout(() => reject(refusal()), GRACE)
    }
    // A hook that copies the body, as fastify-raw-body's does, gives up at `bodyLimit` and cuts off the parser too.
    const isCutOff = (): boolean => receiver.received > routeOptions.bodyLimit && raw.listenerCount('data') === 1
    if (raw.listenerCount('data') > 0) {
      raw.on('pause', () => setImmediate(() => isCutOff() && reject(overLimit('bodyLimit', routeOptions.bodyLimit))))
    }
    // Unlike `on`, this does not start the flow, so the parser misses nothing.
    raw.prependListener('data', (chunk: Buffer) => {
      // This chunk counts only once the parser has shown how much of it is thrown away.
      if (receiver.counted > total) reject(overLimit('total', total))
      receiver.received += chunk.length
    })
    raw.once('close', () => {
      if (!raw.readableEnded) reject(new BodyError('the client left'))
    })
  })
}

async function takeParts (request: FastifyRequest, { limits, strict }: Plan, receiver: Receiver): Promise<void> {
  const parts = request.parts({
    // Each part then comes as bytes: nothing is cut, parsed as JSON or decoded in the wrong charset.
    isPartAFile: () => true,
    preservePath: false,
    limits: { parts: limits.entries, files: Infinity, fileSize: Infinity }
  })
  try {
    for await (const part of parts) {
      if (part.type === 'file') await receiver.take(part)
    }
  } catch (error) {
    const code = String(Object(error).code)
    if (code.startsWith('FST_FORMKEEPER_')) throw error
    if (code === 'FST_PARTS_LIMIT') throw overLimit('entries', limits.entries)
    if (code !== 'FST_PROTO_VIOLATION') {
      throw new BodyError('the multipart body is cut short, or its boundary is wrong', { cause: error })
    }
    // That one comes after the last part, for a name such as `constructor`, which no form can declare.
    if (strict) throw new UnexpectedKeyError('that every JavaScript object has', 'not part of this form')
  }
}

/** Gives a client that is still sending some time to finish, or to notice the response. */
function discardRest ({ raw }: FastifyRequest): void {
  raw.unpipe().resume()
  const timer = setTimeout(() => {
    if (!raw.readableEnded) raw.destroy()
  }, LINGER).unref()
  raw.once('close', () => clearTimeout(timer))
}

/** Has the spool cleared when the response ends or the client leaves. Gives a function that clears it at once. */
function clearAtEnd (spool: Spool, { raw, log }: FastifyRequest, state: RequestState): () => void {
  // A response that waits its turn on an HTTP/1 connection is not told when the client leaves.
  const connection = raw.httpVersionMajor === 1 ? raw.socket : undefined
  function clear (): void {
    connection?.off('close', clear)
    // A second click makes the browser leave, and that post then waits for this one's handler.
    Promise.resolve(state.claim?.ended).then(() => spool.clear())
      .catch(err => log.error({ err }, 'a temporary upload could not be removed'))
  }
  state.reply?.raw.once('close', clear)
  connection?.once('close', clear)
  return clear
}

function takeTexts (request: FastifyRequest, { plan }: RequestState, { texts }: Receiver): void {
  const charsets = { named: charsetOf(request.headers['content-type']), assumed: plan.encoding }
  // A hook that is older than the plugin may have put something there.
  request.body = Object.assign(decodeEntries(texts, charsets), isDictionary(request.body) ? request.body : {})
}

/**
 * Reads a multipart body to its end. Its text parts go on `request.body`, and its files on the state.
 * Past a limit, the texts that came before it are there for the error handler.
 */
export async function readMultipart (request: FastifyRequest, state: RequestState): Promise<void> {
  state.hidesMultipart = false
  // The scope has a multipart parser of its own, and the form reads what that gave.
  if (!request.isMultipart()) return
  const { plan } = state
  const spool = new Spool()
  const receiver = new Receiver(plan, spool, request.routeOptions.bodyLimit)
  const clear = clearAtEnd(spool, request, state)
  try {
    // The parser would wait for ever on a request that is already gone.
    if (request.raw.destroyed || request.raw.aborted) throw new BodyError('the client left')
    await Promise.race([watch(request, plan, receiver), takeParts(request, plan, receiver)])
    if (receiver.counted > plan.limits.total) throw overLimit('total', plan.limits.total)
  } catch (error) {
    clear()
    receiver.current?.file.destroy()
    discardRest(request)
    state.isCutShort = error instanceof LimitError
    if (state.isCutShort) takeTexts(request, state, receiver)
    throw error
  }
  takeTexts(request, state, receiver)
  state.files = receiver.files
  state.hidesMultipart = true
}
