import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import type { Entries } from '../entries/entries.js'
import type { Plan } from '../form/plan.js'
import type { Result } from '../form/result.js'
import type { Keeper } from '../uploads/keep.js'
import type { Settings } from './settings.js'

export const kSettings = Symbol('formkeeper.settings')
export const kParsers = Symbol('formkeeper.parsers')
export const kVisit = Symbol('formkeeper.visit')
/** In the config of a route that `onRoute` has seen. */
export const kHooked = Symbol('formkeeper.hooked')

/** What an app has of @fastify/formbody and @fastify/multipart through us. */
export interface Parsers {
  /** Whether `parseBody` reads the urlencoded bodies of forms. */
  urlencoded: boolean
  /** Sees to it that multipart's temporary files are removed, on a route with no form. */
  watchMultipart: ((request: FastifyRequest, reply: FastifyReply) => void) | undefined
}

/** What the hooks know of one request. A request to a route with no form has none until `request.form` is read. */
export class Visit {
  /** Whether the route was declared before the plugin had loaded, and so lacks our last preHandler. */
  missedByOnRoute = false
  /** The body's bytes. */
  chunks: Buffer[] | undefined = undefined
  /** A copy of the entries from before the route's schema could change them. */
  copy: Entries | undefined = undefined
  /** The file parts of a multipart body; its text parts are on `request.body`. */
  files: Entries | undefined = undefined
  /** Whether `request.isMultipart()` is to say no. */
  hidesMultipart = false
  keeper: Keeper | undefined = undefined
  result: Result | undefined = undefined
  /** Whether `result` is that of the route's form. */
  checked = false
  /** The error of `onFailure: 'reject'`. */
  rejection: Error | undefined = undefined

  constructor (readonly plan: Plan, readonly fromQuery: boolean, readonly declared: boolean) {}
}

export type Visited = FastifyRequest & { [kVisit]?: Visit }

/** The settings of the nearest registration, since a child scope may have its own. */
export function settingsOf (scope: FastifyInstance): Settings {
  return (scope as FastifyInstance & { [kSettings]: Settings })[kSettings]
}

export function parsersOf (scope: FastifyInstance): Parsers {
  return (scope as FastifyInstance & { [kParsers]: Parsers })[kParsers]
}

/** The part of the request that the form reads. */
export function partOf (request: FastifyRequest, { fromQuery }: Visit): unknown {
  return fromQuery ? request.query : request.body
}

export function readsQuery ({ source }: Plan, method: string): boolean {
  return source === undefined ? method === 'GET' || method === 'HEAD' : source[0] === 'query'
}
