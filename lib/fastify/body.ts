// Other parsers than ours read only good UTF-8, and garble the rest without a word. So they are given only that.
import { Readable } from 'node:stream'
import createError from '@fastify/error'
import type { FastifyRequest } from 'fastify'
import { recodeJson, recodeUrlencoded, type Recoded } from '../entries/recode.js'
import { charsetOf, mediaTypeOf, MULTIPART, URLENCODED } from './content-type.js'
import { hideMultipart } from './patches.js'
import type { RequestState } from './state.js'

/** As a preParsing hook leaves it: with the number of bytes that the client sent, which Fastify checks. */
type Payload = Readable & { receivedEncodedLength?: number }

type Recode = (bytes: Buffer) => Recoded | undefined

const JSON_TYPE = /^application\/(?:.+\+)?json$/

/** Fastify's own, so that an app sees one error for `bodyLimit` on all of its routes. */
const BodyTooLargeError = createError('FST_ERR_CTP_BODY_TOO_LARGE', 'Request body is too large', 413, RangeError)

/** A body that is sent byte by byte must not cost a buffer for each. */
const LOOSE_CHUNKS = 256

/** A hook that listens to the body has started its flow, and the first bytes would be gone before we read. */
function holdBack (payload: Payload): void {
  if (payload.readableFlowing === true) payload.pause()
}

/** Reads a whole body once the parser asks for it, and passes on what `convert` makes of it. */
class ConvertedBody extends Readable {
  receivedEncodedLength = 0
  readonly #chunks: Buffer[] = []
  #joined = 0
  #size = 0

  constructor (
    private readonly source: Payload,
    private readonly limit: number,
    private readonly convert: (bytes: Buffer) => Buffer
  ) {
    super()
    // As with the request itself, an error that comes when nobody reads any more must not end the process.
    this.on('error', () => {})
    source.on('error', error => this.destroy(error))
    holdBack(source)
  }

  /** Called once, since nothing is pushed before the end. */
  override _read (): void {
    this.source.on('data', chunk => this.#take(chunk)).on('end', () => this.#finish()).resume()
  }

  #take (chunk: Buffer | string): void {
    if (this.destroyed) return
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk
    this.#size += bytes.length
    this.#chunks.push(bytes)
    if (this.#size > this.limit) this.destroy(new BodyTooLargeError())
    if (this.#chunks.length - this.#joined < LOOSE_CHUNKS) return
    this.#joined = this.#chunks.push(Buffer.concat(this.#chunks.splice(this.#joined)))
  }

  #finish (): void {
    if (this.destroyed) return
    this.receivedEncodedLength = this.source.receivedEncodedLength ?? this.#size
    try {
      this.push(this.convert(Buffer.concat(this.#chunks.splice(0))))
      this.push(null)
    } catch (error) {
      this.destroy(error as Error)
    }
  }
}

function recodedBody (request: FastifyRequest, payload: Payload, state: RequestState, recode: Recode): Readable {
  // The parser may have a higher limit than the route. It has accepted the stated length before it asks for the body.
  const limit = Math.max(request.routeOptions.bodyLimit, Number(request.headers['content-length']) || 0)
  return new ConvertedBody(payload, limit, bytes => {
    const recoded = recode(bytes)
    if (recoded === undefined) return bytes
    state.sentBytes = bytes
    if (recoded.garbled) state.garbled = [...state.garbled ?? [], 'body']
    return Buffer.from(recoded.text)
  })
}

/** What the route's parser is to read in place of `payload`, if anything. */
export function payloadFor (request: FastifyRequest, payload: Payload, state: RequestState): Readable | undefined {
  const header = request.headers['content-type']
  if (header === undefined || header === state.route?.typeOfOwnParser) return undefined
  const { encoding, limits } = state.plan
  const named = charsetOf(header)
  const type = mediaTypeOf(header)
  if (type === URLENCODED) {
    const charsets = { named, assumed: encoding }
    return recodedBody(request, payload, state, bytes => recodeUrlencoded(bytes, charsets, limits.entries))
  }
  if (JSON_TYPE.test(type)) return recodedBody(request, payload, state, bytes => recodeJson(bytes, named))
  if (type !== MULTIPART || typeof request.isMultipart !== 'function') return undefined
  hideMultipart(request, state)
  holdBack(payload)
  return undefined
}
