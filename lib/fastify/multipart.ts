import type { FastifyReply, FastifyRequest } from 'fastify'
import { BodyError, UnexpectedKeyError } from '../base/errors.js'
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

/** Rejects when the body grows past the limit, when the client leaves, or when nobody reads it any more. */
function watch ({ raw, routeOptions }: FastifyRequest, total: number): Promise<never> {
  return new Promise((_resolve, reject) => {
    let received = 0
    // A hook that copies the body, as fastify-raw-body's does, gives up at `bodyLimit` and cuts off the parser too.
    const isCutOff = (): boolean => received > routeOptions.bodyLimit && raw.listenerCount('data') === 1
    if (raw.listenerCount('data') > 0) {
      raw.on('pause', () => setImmediate(() => isCutOff() && reject(overLimit('bodyLimit', routeOptions.bodyLimit))))
    }
    // Unlike `on`, this does not start the flow, so the parser misses nothing.
    raw.prependListener('data', (chunk: Buffer) => {
      received += chunk.length
      if (received > total) reject(overLimit('total', total))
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
function clearAtEnd (spool: Spool, { raw, log }: FastifyRequest, reply: FastifyReply): () => void {
  // A response that waits its turn on an HTTP/1 connection is not told when the client leaves.
  const connection = raw.httpVersionMajor === 1 ? raw.socket : undefined
  function clear (): void {
    connection?.off('close', clear)
    spool.clear().catch(err => log.error({ err }, 'a temporary upload could not be removed'))
  }
  reply.raw.once('close', clear)
  connection?.once('close', clear)
  return clear
}

async function receive (request: FastifyRequest, reply: FastifyReply, plan: Plan): Promise<Receiver> {
  const { total } = plan.limits
  const spool = new Spool()
  const receiver = new Receiver(plan, spool, request.routeOptions.bodyLimit)
  const clear = clearAtEnd(spool, request, reply)
  try {
    // The parser would wait for ever on a request that is already gone.
    if (request.raw.destroyed || request.raw.aborted) throw new BodyError('the client left')
    if (Number(request.headers['content-length']) > total) throw overLimit('total', total)
    await Promise.race([watch(request, total), takeParts(request, plan, receiver)])
    return receiver
  } catch (error) {
    clear()
    receiver.current?.file.destroy()
    discardRest(request)
    throw error
  }
}

/** Reads a multipart body to its end. Its text parts go on `request.body`, and its files on the state. */
export async function readMultipart (request: FastifyRequest, reply: FastifyReply, state: RequestState): Promise<void> {
  state.hidesMultipart = false
  // The scope has a multipart parser of its own, and the form reads what that gave.
  if (!request.isMultipart()) return
  const { texts, files } = await receive(request, reply, state.plan)
  const charsets = { named: charsetOf(request.headers['content-type']), assumed: state.plan.encoding }
  // A hook that is older than the plugin may have put something there.
  request.body = Object.assign(decodeEntries(texts, charsets), isDictionary(request.body) ? request.body : {})
  state.files = files
  state.hidesMultipart = true
}
