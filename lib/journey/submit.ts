// The post of the check page: it submits only the answers that the page showed, and only once.
import { finished } from 'node:stream'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { storeKey } from '../base/store-key.js'
import type { Dictionary } from '../base/values.js'
import { answerAgain, answerIn, takeClaim } from '../fastify/once.js'
import { watchSend } from '../fastify/patches.js'
import { fieldAt } from '../fields/locate.js'
import type { Outcome } from '../form/outcome.js'
import { goTo, outcomeOf, show, turnBack, type Pages } from './handlers.js'
import { REVISION_NAME } from './markup.js'
import { newState } from './state.js'
import { CHECK } from './steps.js'
import type { Visit } from './visit.js'

export type Done = (values: Dictionary, request: FastifyRequest, reply: FastifyReply) => unknown

/** For each request that is submitting, what is left to do once its response is known. */
const endings = new WeakMap<FastifyRequest, () => Promise<void>>()

/** The check route's last onSend hook. */
export async function settle (request: FastifyRequest): Promise<void> {
  const ending = endings.get(request)
  endings.delete(request)
  await ending?.()
}

/** One claim for each run, whichever tab submits it. */
const keyOf = (id: string): string => storeKey('journey', id)

/** Opens the step of each error that `done` has added. An error that is about no field opens none. */
function reopen ({ errors }: Outcome, visit: Visit): void {
  for (const { name, type: { code, params, isLiteral, text } } of errors) {
    const { stored } = visit.path.find(({ plan: { fields } }) => {
      return fieldAt(fields, name) !== undefined || fields.combinations.some(({ key }) => key === name.text)
    }) ?? {}
    if (stored === undefined) continue
    stored.errors = [...stored.errors ?? [], { field: name.text, code, params, message: isLiteral ? text : undefined }]
  }
}

/** The state that follows a submitted one. It remembers enough to answer a second click. */
async function close (visit: Visit, revision: string): Promise<void> {
  visit.state = { ...newState(), submitted: { id: visit.state.id, revision } }
  await visit.save()
}

async function runDone (done: Done, visit: Visit, reply: FastifyReply, pages: Pages): Promise<unknown> {
  const outcome = outcomeOf(visit.request)
  const isSending = watchSend(reply)
  const payload = await done(visit.values, visit.request, reply)
  if (outcome.errors.length === 0) return isSending() || payload === undefined ? reply : payload
  reopen(outcome, visit)
  await visit.walk()
  await visit.save()
  if (isSending()) return reply
  if (visit.open === CHECK) return show(CHECK, outcome, visit, reply.code(422), pages)
  return reply.redirect(visit.urlOf(visit.open, true), 303)
}

export async function submit (done: Done, visit: Visit, reply: FastifyReply, pages: Pages): Promise<unknown> {
  const { request, state, revision } = visit
  const shown: unknown = Object(request.body)[REVISION_NAME]
  if (state.submitted !== undefined && shown === state.submitted.revision) {
    const { claim, answer = {} } = await takeClaim(request, keyOf(state.submitted.id))
    await claim.release()
    return answerAgain(reply, answer)
  }
  if (visit.open !== CHECK) return turnBack(undefined, visit, reply)
  // A row button, such as one that changes the language, submits nothing.
  if (request.form.failed) return show(CHECK, outcomeOf(request), visit, reply, pages)
  if (shown !== revision) {
    state.notice = 'changed'
    return goTo(CHECK, visit, reply)
  }

  const { claim, answer } = await takeClaim(request, keyOf(state.id))
  if (answer !== undefined) {
    // The session is saved with this response too, and would bring the answers back. A visitor who has gone may not
    // have waited for the first to succeed.
    if (request.raw.socket.destroyed !== true) await close(visit, revision)
    return answerAgain(reply, answer)
  }

  let hasThrown = false
  endings.set(request, async () => {
    if (hasThrown || reply.statusCode >= 400 || outcomeOf(request).errors.length > 0) return claim.release()
    await claim.fulfil(answerIn(reply))
    // The answers have been acted on, so the visitor must get their response.
    await close(visit, revision).catch(err => request.log.error({ err }, 'the journey could not be closed'))
    // A streamed response may still be reading a file.
    finished(reply.raw, () => visit.discardFiles(state))
  })
  // A `done` that hijacks the reply passes no onSend hook.
  reply.raw.once('finish', () => settle(request))
  return runDone(done, visit, reply, pages).catch(error => {
    hasThrown = true
    throw error
  })
}
