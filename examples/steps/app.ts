import { randomBytes } from 'node:crypto'
import { readFileSync } from 'node:fs'
import cookie from '@fastify/cookie'
import session from '@fastify/session'
import { Eta } from 'eta'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import formkeeper, { f, type InferValues } from 'fastify-formkeeper'

declare module 'fastify' {
  interface Session {
    answers?: Partial<InferValues<typeof booking>>
  }
}

const read = (name: string): string => readFileSync(new URL(name, import.meta.url), 'utf8')
const checkAnswers = read('check.eta')

const booking = f.form({
  filters: ['strip'],
  fields: {
    name: f.text(),
    email: f.email(),
    arrival: f.date(),
    nights: f.int({ between: [1, 14] }),
    breakfast: f.boolean()
  }
})

export const steps = [
  { path: 'you', page: read('you.html'), form: booking.pick(['name', 'email']) },
  { path: 'stay', page: read('stay.html'), form: booking.pick(['arrival', 'nights', 'breakfast']) }
]

/** The first step whose answers are missing, or else the last page. */
function next ({ session }: FastifyRequest): string {
  return steps.find(({ form }) => form.parse(session.answers).failed)?.path ?? 'check'
}

export default async function stepsExample (app: FastifyInstance): Promise<void> {
  await app.register(formkeeper)
  await app.register(cookie)
  const secret = randomBytes(32).toString('hex')
  await app.register(session, { secret, cookieName: 'steps', cookie: { secure: 'auto' } })

  const goOn = (request: FastifyRequest, reply: FastifyReply) => reply.redirect(`${app.prefix}/${next(request)}`, 303)

  app.get('/', goOn)

  for (const { path, page, form } of steps) {
    const show = ({ session }: FastifyRequest, reply: FastifyReply): string => {
      return reply.fillInForm(page, { defaults: session.answers, errors: 'insert' })
    }
    app.get(`/${path}`, show)
    app.post(`/${path}`, { config: { formkeeper: form } }, (request, reply) => {
      if (request.form.failed) return show(request, reply.code(422))
      request.session.answers = { ...request.session.answers, ...request.form.values }
      return goOn(request, reply)
    })
  }

  // A visitor can come here by any way, so the whole definition judges the answers once more.
  app.get('/check', (request, reply) => {
    const { failed, values } = booking.parse(request.session.answers)
    return failed ? goOn(request, reply) : reply.type('text/html').send(new Eta().renderString(checkAnswers, values))
  })

  app.post('/check', (request, reply) => {
    const { failed, values } = booking.parse(request.session.answers)
    if (failed) return goOn(request, reply)
    request.session.answers = undefined
    return `Booked: ${values.nights} nights from ${values.arrival} for ${values.name}.`
  })
}
