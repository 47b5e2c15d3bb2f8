// Fastify parses the query before any hook runs, as UTF-8, and leaves a value that it cannot read percent-encoded.
import { isDeepStrictEqual } from 'node:util'
import type { FastifyRequest } from 'fastify'
import late from '../base/late.cjs'
import { isDictionary, own } from '../base/values.js'
import { noEntries } from '../entries/entries.js'
import { recodeUrlencoded } from '../entries/recode.js'
import type { RequestState } from './state.js'

/** Parses a query with the app's own `querystringParser`, which only the router is sure to have. */
function parseAsApp ({ server, method }: FastifyRequest, path: string, query: string): unknown {
  const found = server.findRoute({ method, url: `${path}?${query}` })
  if (found !== null) return found.searchParams
  // A route with constraints, or a not-found handler.
  const { querystringParser = late.querystring().parse } = Object(server.initialConfig.routerOptions)
  return querystringParser(query)
}

/** `mended`, but for what a hook that is older than the plugin has made of `parsed` already. */
function keepEdits (current: unknown, parsed: unknown, mended: unknown): unknown {
  if (isDeepStrictEqual(current, parsed)) return mended
  if (!isDictionary(current) || !isDictionary(parsed) || !isDictionary(mended)) return current
  const merged = noEntries()
  for (const name of Object.keys({ ...mended, ...current })) {
    const value = keepEdits(own(current, name), own(parsed, name), own(mended, name))
    if (value !== undefined) merged[name] = value
  }
  return merged
}

/** Mends `request.query`, if the query is not good UTF-8. */
export function decodeQuery (request: FastifyRequest, state: RequestState): void {
  const [, path, query] = /^([^?]*)\?([^#]*)/.exec(request.url) ?? []
  if (path === undefined || query === undefined) return
  const { encoding, limits } = state.plan
  const recoded = recodeUrlencoded(Buffer.from(query, 'latin1'), { assumed: encoding }, limits.entries)
  if (recoded === undefined) return
  request.query = keepEdits(request.query, parseAsApp(request, path, query), parseAsApp(request, path, recoded.text))
  if (recoded.garbled) state.garbled = ['query']
}
