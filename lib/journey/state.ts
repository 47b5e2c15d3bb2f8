// What is stored of one visitor's journey, and where. This is a stored format: see docs/journeys.md.
import { randomBytes } from 'node:crypto'
import type { FastifyRequest } from 'fastify'
import { OptionError } from '../base/errors.js'
import { isDictionary, own, type Dictionary } from '../base/values.js'
import type { Text } from '../messages/error-type.js'

/** A file that waits in the upload store. */
export interface StoredFile {
  /** As posted. */
  field: string
  /** Such as `rows.*.scan`. */
  path: string
  token: string
  fileName: string
}

/** A piece of an answer, in no language yet. */
export type Part =
  | { text: Text }
  | { yes: boolean }
  | { moment: string }
  | { number: number | string, currency?: string, unit?: string }

/** Digests of the values that a callback has looked at, by name. */
export type Reads = Dictionary<string>

/** An error that has opened a step again. One with no message is worded when it is shown. */
export interface StoredError {
  field: string
  code: string
  params: Dictionary
  message?: string
}

/** What a step gave when it last passed. */
export interface Passed {
  /** The paths and builders of its fields. */
  shape: string
  values: Dictionary
  /** The names of the values that JSON cannot hold, and which are made again from the input. */
  derived: string[]
  /** Lines of parts, by field. */
  answers: Dictionary<Part[][]>
  /** The earlier answers that it was last judged by. */
  reads: Reads
  /** For each `check` that passed, its value and what it looked at. */
  checks: Dictionary<{ value: string, reads: Reads }>
}

export interface StoredStep {
  /** What was sent, as typed, and the locale that it was typed in. */
  input: Dictionary
  locale: string
  files: StoredFile[]
  /** Absent where the input only waits, and has not been judged. */
  passed?: Passed | undefined
  errors?: StoredError[] | undefined
}

export interface State {
  version: 1
  /** Random, and new for each run through the journey. */
  id: string
  steps: Dictionary<StoredStep>
  /** What the next page is to tell the visitor. */
  notice?: 'expired' | 'changed' | undefined
  /** The run before this one, if it was submitted. */
  submitted?: { id: string, revision: string }
}

/** Where one visitor's state of a journey is kept. The state is plain JSON. */
export interface JourneyStore {
  /** What was last set, or undefined or null if that has run out. */
  get: (request: FastifyRequest) => unknown
  /** It may give a promise. */
  set: (request: FastifyRequest, state: object) => unknown
}

export function newState (): State {
  return { version: 1, id: randomBytes(16).toString('base64url'), steps: {} }
}

/** A copy, since a store in memory may hand the same object to two requests. */
export function readState (stored: unknown): State | undefined {
  if (!isDictionary(stored)) return undefined
  const { version, id, steps } = stored
  if (Number(version) > 1) {
    throw new OptionError('journey', `this state has version ${version}, which a later release wrote`)
  }
  return version === 1 && typeof id === 'string' && isDictionary(steps) ? JSON.parse(JSON.stringify(stored)) : undefined
}

interface Session {
  formkeeperJourneys?: Dictionary
  cookie: { secure?: unknown }
  save: () => Promise<void>
}

/** It is null once the app has destroyed it. */
const sessionOf = (request: FastifyRequest): Session | null => Object(request).session

/** `keyOf` gives the journey's address, since a session may hold several. */
export function sessionStore (keyOf: (request: FastifyRequest) => string): JourneyStore {
  return {
    get: request => own(sessionOf(request)?.formkeeperJourneys, keyOf(request)),
    async set (request, state) {
      const session = sessionOf(request)
      if (session === null) return
      if (session.cookie.secure === true && request.protocol !== 'https') {
        request.log.warn("the journey's answers will be lost: the session's cookie is secure, and this request is not")
      }
      session.formkeeperJourneys = { ...session.formkeeperJourneys, [keyOf(request)]: state }
      // The end of a journey is known only after the session's own hook has run.
      await session.save()
    }
  }
}
