// What a journey answers to each request for a step.
import type { FastifyReply, FastifyRequest } from 'fastify'
import { OptionError } from '../base/errors.js'
import { aString, expect, type Complain } from '../base/options.js'
import { resolveUrl } from '../base/values.js'
import { holdInput } from '../fastify/rescue.js'
import { settingsOf, stateOf } from '../fastify/state.js'
import { mergeOptions, themeOf, type FillOptions } from '../fill/options.js'
import { addError } from '../form/errors.js'
import { hasFailed, keepOpen, type Outcome } from '../form/outcome.js'
import { Result } from '../form/result.js'
import { PLAIN_FIELDS } from '../themes/fields.js'
import type { Answer } from './answers.js'
import type { Earlier } from './earlier.js'
import { withAnswers, withRevision } from './markup.js'
import type { StepPage } from './page.js'
import { CHECK, type Step } from './steps.js'
import type { Visit } from './visit.js'

/** How the app draws its pages. */
export interface Pages {
  page: (shown: { step: string, back: string | undefined, answers: Answer[] }, ...rest: Exchange) => unknown
  fill: FillOptions
}

type Exchange = [request: FastifyRequest, reply: FastifyReply]

export const complain: Complain = problem => { throw new OptionError('journey', problem) }

export function outcomeOf ({ form }: FastifyRequest): Outcome {
  return Result.outcomeOf(form as unknown as Result)
}

export async function goTo (name: string, visit: Visit, reply: FastifyReply): Promise<FastifyReply> {
  await visit.save()
  return reply.redirect(visit.urlOf(name), 303)
}

export async function show (
  step: string, outcome: Outcome, visit: Visit, reply: FastifyReply, { page, fill }: Pages
): Promise<unknown> {
  const { request, state, answers } = visit
  const { translator } = outcome
  const { notice } = state
  if (notice !== undefined) addError(outcome, '', { code: notice, message: translator.text(`journey.${notice}`) })
  state.notice = undefined
  await visit.save()

  const given = await page({ step, back: visit.before(step), answers }, request, reply)
  if (reply.sent) return reply
  const html = expect('the result of page', given, aString, complain)
  const options = mergeOptions(fill, settingsOf(request.server).fill)
  const markup = { ...PLAIN_FIELDS, ...themeOf(options)?.fields }
  const drawn = withAnswers(html, answers, markup, translator.text('journey.change'))
  const whole = step === CHECK ? withRevision(drawn, visit.revision) : drawn
  // Back is to show the answers as they are now. The page of a post cannot be fetched again, so the browser keeps it.
  reply.header('cache-control', request.method === 'POST' ? 'private, no-cache' : 'no-store')
  const errors = options.errors ?? 'insert'
  return reply.fillInFormAsync(whole, { ...fill, errors, form: new Result(outcome) })
}

/** Leads a visitor who cannot be here to the first open step. What they have posted waits in its own. */
export async function turnBack (step: Step | undefined, visit: Visit, reply: FastifyReply): Promise<FastifyReply> {
  const { request, state } = visit
  const isPost = request.method === 'POST'
  const cameFromInside = resolveUrl(request.headers.referer ?? '')?.pathname.startsWith(visit.urlOf('', false))
  if (visit.isNew && (isPost || cameFromInside === true)) state.notice = 'expired'

  const page = step && isPost ? visit.pageOf(step) : undefined
  const outcome = page !== undefined && page.stored?.passed === undefined ? await holdInput(request) : undefined
  if (page !== undefined && outcome !== undefined) await store(page, outcome, visit)
  else spareFiles(page, request)
  return goTo(visit.open, visit, reply)
}

/** A post that is not stored must not take away the files of the one that is. */
export function spareFiles (page: StepPage | undefined, request: FastifyRequest): void {
  const keeper = stateOf(request)?.keeper
  if (keeper !== undefined) keeper.spared = page?.stored?.files.map(({ token }) => token) ?? []
}

async function store (page: StepPage, outcome: Outcome, visit: Visit, earlier?: Earlier): Promise<void> {
  const before = page.stored?.files ?? []
  page.take(outcome, earlier)
  visit.keep(page)
  await visit.save()
  await page.discard(before.filter(({ token }) => page.stored?.files.every(file => file.token !== token)))
}

/** Keeps the files of a post that has passed. One that the store will not take fails its field. */
async function keepFiles (outcome: Outcome): Promise<void> {
  const offered = outcome.kept ?? []
  keepOpen(outcome)
  await stateOf(outcome.request)?.keeper?.save(outcome)
  for (const { name } of offered.filter(file => outcome.kept?.includes(file) !== true)) {
    addError(outcome, name.text, 'expired')
  }
}

export async function takePost (
  page: StepPage, earlier: Earlier, visit: Visit, reply: FastifyReply, pages: Pages
): Promise<unknown> {
  const outcome = outcomeOf(visit.request)
  const hasPassed = !hasFailed(outcome)
  if (hasPassed) await keepFiles(outcome)
  if (!hasPassed || outcome.errors.length > 0) {
    spareFiles(page, visit.request)
    return show(page.name, outcome, visit, reply.code(422), pages)
  }
  if (visit.isNew && visit.isChanging) visit.state.notice = 'expired'
  await store(page, outcome, visit, earlier)
  await visit.walk()
  return goTo(visit.after(page.name), visit, reply)
}
