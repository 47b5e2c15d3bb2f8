import { createHash } from 'node:crypto'
import type { FastifyInstance } from 'fastify'
import { LIVE_SCRIPT } from './script.js'

/** Where each server has the script already. Several scopes may register the plugin with the same options. */
const served = new WeakMap<object, Set<string>>()

/** Serves the browser script. It is a string and not a file, so that a bundler takes it along. */
export function serveLiveScript (app: FastifyInstance, path: string): void {
  const urls = served.get(app.server) ?? new Set()
  if (urls.has(app.prefix + path)) return
  served.set(app.server, urls.add(app.prefix + path))

  const etag = `"${createHash('sha256').update(LIVE_SCRIPT).digest('base64url').slice(0, 22)}"`
  // `hide` is for @fastify/swagger.
  app.get(path, { schema: { hide: true } as object }, (request, reply) => {
    // Its address stays the same across releases, so a browser must ask whether it has changed.
    reply.headers({ etag, 'cache-control': 'no-cache' })
    if (request.headers['if-none-match']?.includes(etag) === true) reply.code(304).send()
    else reply.type('text/javascript; charset=utf-8').send(LIVE_SCRIPT)
  })
}
