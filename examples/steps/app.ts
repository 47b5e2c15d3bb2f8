import { randomBytes } from 'node:crypto'
import { readFileSync } from 'node:fs'
import cookie from '@fastify/cookie'
import csrf from '@fastify/csrf-protection'
import session from '@fastify/session'
import { Eta } from 'eta'
import type { FastifyInstance, FastifyRequest } from 'fastify'
import formkeeper from 'fastify-formkeeper'
import { permit, WORDS } from './permit.js'

const read = (path: string): string => readFileSync(new URL(path, import.meta.url), 'utf8')
const template = read('page.eta')
// The typeface is licensed for government services only.
const css = read(import.meta.resolve('govuk-frontend/dist/govuk/govuk-frontend.min.css')).replace(/@font-face{.*?}/g, '')
const script = read(import.meta.resolve('govuk-frontend/dist/govuk/govuk-frontend.min.js'))

const languageOf = ({ query, cookies }: FastifyRequest) => (Object(query).lang ?? cookies.lang) === 'cy' ? 'cy' : 'en'

export default async function stepsExample (app: FastifyInstance): Promise<void> {
  const base = app.prefix
  const applications: unknown[] = []

  function render (request: FastifyRequest, data: object): string {
    const lang = languageOf(request)
    return new Eta().renderString(template, { ...data, base, lang, words: WORDS[lang], isChanging: 'change' in Object(request.query) })
  }

  await app.register(cookie)
  await app.register(formkeeper, { locale: request => `${languageOf(request)}-GB`, filters: 'strip', fill: { theme: 'govuk' } })

  app.get('/govuk.css', (_, reply) => reply.type('text/css').send(css))
  app.get('/govuk.js', (_, reply) => reply.type('text/javascript').send(script))
  app.get('/sent/:reference', (request, reply) => {
    return reply.type('text/html').send(render(request, { step: 'sent', reference: Number(Object(request.params).reference) }))
  })

  // Every response saves the session as its request found it, so the stylesheet stays outside.
  await app.register(async app => {
    await app.register(session, { secret: randomBytes(32).toString('hex'), cookieName: 'steps', cookie: { secure: 'auto' } })
    await app.register(csrf, { sessionPlugin: '@fastify/session' })

    await app.register(permit.routes({
      preValidation: app.csrfProtection,
      page (page, request, reply) {
        reply.setCookie('lang', languageOf(request), { path: `${base}/` })
        return render(request, { ...page, csrf: reply.generateCsrf() })
      },
      async done ({ proof, ...answers }, _, reply) {
        const reference = applications.push({ ...answers, proof: await proof.arrayBuffer() })
        return reply.redirect(`${base}/sent/${reference}`, 303)
      }
    }))
  })
}
