// Runs a form for a live check, and answers it.
import type { FastifyReply, FastifyRequest } from 'fastify'
import { own } from '../base/values.js'
import { noEntries, type Entries } from '../entries/entries.js'
import { canonical, ROW_BUTTON_NAME } from '../entries/names.js'
import { fieldAt, readerOf } from '../fields/locate.js'
import type { Outcome } from '../form/outcome.js'
import type { Plan } from '../form/plan.js'
import { errorOf, failedCombinations } from '../form/snapshot.js'
import { validate } from '../form/validate.js'
import type { Translator } from '../messages/translator.js'
import { marksOf, type LiveError } from './marks.js'
import { isFromLiveScript } from './protocol.js'
import { selectionOf } from './selection.js'

export interface LiveCheck {
  outcome: Outcome
  /** Those that the client asked about. */
  errors: LiveError[]
}

function errorsIn (outcome: Outcome): LiveError[] {
  const combinations = failedCombinations(outcome)
  return outcome.errors.map(error => {
    const { field, message, params } = errorOf(error, outcome)
    const members = own(combinations, field)
    return { name: field, field: members?.at(-1) ?? field, members, message, params }
  })
}

export async function checkLive (
  plan: Plan, sent: Entries, translator: Translator, request: FastifyRequest
): Promise<LiveCheck> {
  const header = request.headers['precognition-validate-only']
  const isAsked = header === undefined ? () => true : selectionOf(String(header), plan.fields)
  // A row button would hold the form open, with no errors.
  const entries = Object.assign(noEntries(), sent)
  delete entries[ROW_BUTTON_NAME]
  const outcome = await validate(plan, entries, translator, request, isAsked)

  // Our script sends no file, so a combination that looks at one has not seen the truth.
  const isUnsent = (name: string): boolean => {
    return isFromLiveScript(request) && readerOf(fieldAt(plan.fields, name))?.file !== undefined
  }
  const errors = errorsIn(outcome).filter(({ field, members }) => isAsked(field) && members?.some(isUnsent) !== true)
  return { outcome, errors }
}

function messagesByField (errors: LiveError[]): Record<string, string[]> {
  const messages = new Map<string, Set<string>>()
  for (const { field, message } of errors) {
    const name = canonical(field)
    messages.set(name, (messages.get(name) ?? new Set<string>()).add(message))
  }
  return Object.fromEntries([...messages].map(([name, texts]) => [name, [...texts]]))
}

export function sendAnswer (reply: FastifyReply, { outcome, errors }: LiveCheck): void {
  // The answer depends on the header that lists the names, and is true only for now.
  reply.header('cache-control', 'no-store')
  const [first] = errors
  if (first === undefined) {
    reply.code(204).header('precognition-success', 'true').send()
    return
  }
  const marks = isFromLiveScript(reply.request) ? marksOf(errors, outcome.entries ?? {}) : undefined
  // As text, so that a response schema for the route's own 422 cannot reshape it.
  const body = JSON.stringify({ message: first.message, errors: messagesByField(errors), marks })
  reply.code(422).type('application/json; charset=utf-8').send(body)
}
