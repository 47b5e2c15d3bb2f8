import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import type { Entries } from '../entries/entries.js'
import type { Plan, Source } from '../form/plan.js'
import type { Result } from '../form/result.js'
import type { Claim } from '../once/claim.js'
import type { Keeper } from '../uploads/keep.js'
import type { Settings } from './settings.js'

/** The instance decorator that holds a registration's `Settings`. */
export const kSettings = Symbol('formkeeper.settings')
/** The request decorator that holds its `RequestState`. */
export const kState = Symbol('formkeeper.state')

/** What the requests to one route share. */
export class FormRoute {
  /** The Content-Type header that last led to our urlencoded parser. Fastify does not tell which parser a route has. */
  typeOfOwnParser: string | undefined = undefined

  /** `hasOwnHooks` is false where `onRoute` never saw the route: its form then runs in the scope's hooks. */
  constructor (readonly plan: Plan, readonly hasOwnHooks: boolean) {}
}

const QUERY: readonly Source[] = ['query']
const BODY: readonly Source[] = ['body']

/** What the hooks know of one request. On a route with no form there is none, until `request.form` is read. */
export class RequestState {
  /** The parts of the request that the form reads. */
  readonly sources: readonly Source[]
  /** Whether the entries come from the address alone, so that a mere link may have sent them. */
  readonly fromQuery: boolean
  /** The body as it was sent, if the parser was given it in UTF-8 instead. */
  sentBytes: Buffer | undefined = undefined
  /** The parts in which U+FFFD stands for bytes that could not be decoded. */
  garbled: Source[] | undefined = undefined
  /** Copies of the parts that have a schema, from before it could change them. */
  beforeSchema: Partial<Record<Source, Entries>> | undefined = undefined
  /** The file parts of a multipart body; its text parts are on `request.body`. */
  files: Entries | undefined = undefined
  /** Whether the body is multipart, and is kept from the hooks of @fastify/multipart. */
  hidesMultipart = false
  /** Whether `request.body` is only the start of a multipart body that was past a limit. */
  isCutShort = false
  keeper: Keeper | undefined = undefined
  /** Under `once`, this request's right to act on its post. */
  claim: Claim | undefined = undefined
  /** That of the post that is claimed. */
  digest = ''
  isRescued = false
  result: Result | undefined = undefined
  /** Whether `result` is that of the route's form. */
  validated = false
  /** Whether an `onFailure` function answers in place of the handler. */
  inOnFailure = false
  /** The error of `onFailure: 'reject'`. */
  rejection: Error | undefined = undefined

  /** `route` and `reply` are undefined on a route with no form. */
  constructor (readonly plan: Plan, method: string, readonly route?: FormRoute, readonly reply?: FastifyReply) {
    const hasNoBody = method === 'GET' || method === 'HEAD'
    this.sources = plan.source ?? (hasNoBody ? QUERY : BODY)
    this.fromQuery = !this.sources.includes('body') || (hasNoBody && this.sources.length > 1)
  }

  get hasUnreadParts (): boolean {
    return this.hidesMultipart && this.files === undefined
  }
}

type Decorated = FastifyRequest & { [kState]?: RequestState }

export function stateOf (request: Decorated): RequestState | undefined {
  return request[kState]
}

export function setState (request: Decorated, state: RequestState): RequestState {
  request[kState] = state
  return state
}

/** The settings of the nearest registration, since a child scope may have its own. */
export function settingsOf (scope: FastifyInstance): Settings {
  return (scope as FastifyInstance & { [kSettings]: Settings })[kSettings]
}
