import type { FastifyInstance, FastifyRequest } from 'fastify'
import late from '../base/late.cjs'
import { lazily } from '../base/values.js'
import { parseUrlencoded } from '../entries/urlencoded.js'
import { charsetOf, MULTIPART, URLENCODED } from './content-type.js'
import { leanMultipart } from './patches.js'
import type { FormkeeperOptions } from './settings.js'
import { stateOf } from './state.js'

const querystring = lazily(late.querystring)

/** A form's body is read with its charset and limits. Any other is read as @fastify/formbody reads it. */
function parseBody (request: FastifyRequest, bytes: Buffer): unknown {
  const state = stateOf(request)
  if (state?.route === undefined || !state.sources.includes('body')) return querystring().parse(bytes.toString())
  const { encoding, limits, fields } = state.plan
  const type = request.headers['content-type']
  const charsets = { named: charsetOf(type), assumed: encoding }
  state.route.typeOfOwnParser = type
  // This parser marks what it cannot read by itself.
  state.garbled &&= state.garbled.filter(source => source !== 'body')
  return parseUrlencoded(state.sentBytes ?? bytes, charsets, limits.entries, fields.members)
}

async function addUrlencodedParser (app: FastifyInstance): Promise<void> {
  // Other plugins name formbody as a dependency. Its `parser` option would get neither the bytes nor the request.
  await app.register(late.formbody())
  app.removeContentTypeParser(URLENCODED)
  app.addContentTypeParser<Buffer>(URLENCODED, { parseAs: 'buffer' }, (request, bytes, done) => {
    let body: unknown
    try {
      body = parseBody(request, bytes)
    } catch (error) {
      return done(error as Error)
    }
    done(null, body)
  })
}

/** Adds the parsers for the two encodings of HTML forms, where the app has none of its own. */
export async function addParsers (app: FastifyInstance, options: FormkeeperOptions): Promise<void> {
  if (options.formbody !== false && !app.hasContentTypeParser(URLENCODED)) await addUrlencodedParser(app)
  if (options.multipart !== false && !app.hasContentTypeParser(MULTIPART)) await app.register(leanMultipart)
}
