import { readFileSync } from 'node:fs'
import cookie from '@fastify/cookie'
import csrf from '@fastify/csrf-protection'
import { Eta } from 'eta'
import type { FastifyError, FastifyInstance, FastifyReply } from 'fastify'
import formkeeper, { f, type InferValues } from 'fastify-formkeeper'
import { invoice } from './invoice.js'

type Values = InferValues<typeof invoice>
type Stored = Omit<Values, 'attachment'> & { attachment?: { name: string, url: string, bytes: Buffer } }

const read = (name: string): string => readFileSync(new URL(name, import.meta.url), 'utf8')
const page = read('page.html')
const list = read('list.eta')

// `:id` is a field like any other, so the handlers get a number.
const id = f.uint()
const existing = f.form({ source: 'params', fields: { id } })
const edited = invoice.extend({ source: ['params', 'body'], fields: { id } })

/** One call serves the first display, a failed post and every row button. */
function show (reply: FastifyReply, stored?: Stored): string {
  const html = page.replace('CSRF_TOKEN', reply.generateCsrf())
  return reply.fillInForm(html, { form: invoice, defaults: stored, errors: 'insert' })
}

export default async function orderExample (app: FastifyInstance): Promise<void> {
  await app.register(formkeeper)
  await app.register(cookie)
  await app.register(csrf)
  // The token is in the body, so the check must not run before preValidation.
  const preValidation = app.csrfProtection

  const invoices = new Map<number | undefined, Stored>()
  let lastId = 0

  async function save (reply: FastifyReply, id: number, { attachment: file, ...values }: Values): Promise<FastifyReply> {
    // A File is a new attachment, `null` removes the stored one, and `undefined` leaves it.
    const added = file && { name: file.name, url: `${app.prefix}/${id}/attachment`, bytes: Buffer.from(await file.arrayBuffer()) }
    invoices.set(id, { ...values, attachment: added === undefined ? invoices.get(id)?.attachment : added ?? undefined })
    return reply.redirect(`${app.prefix}/`, 303)
  }

  // A page that was left open for too long comes back whole, with a fresh token.
  app.setErrorHandler(async (error: FastifyError, request, reply) => {
    if (!error.code?.startsWith('FST_CSRF') || !await request.rescueForm()) throw error
    return show(reply.code(403), invoices.get(Number(Object(request.params).id)))
  })

  app.get('/', (_, reply) => reply.type('text/html').send(new Eta().renderString(list, { invoices, base: app.prefix })))

  app.get('/new', (_, reply) => show(reply))

  app.post('/new', { preValidation, config: { formkeeper: invoice } }, ({ form }, reply) => {
    return form.failed ? show(reply.code(422)) : save(reply, ++lastId, form.values)
  })

  app.get('/:id', { config: { formkeeper: existing } }, ({ form }, reply) => {
    const stored = invoices.get(form.values.id)
    return stored === undefined ? reply.callNotFound() : show(reply, stored)
  })

  app.get('/:id/attachment', { config: { formkeeper: existing } }, ({ form }, reply) => {
    const file = invoices.get(form.values.id)?.attachment
    if (file === undefined) return reply.callNotFound()
    return reply.header('content-disposition', `attachment; filename*=UTF-8''${encodeURIComponent(file.name)}`).send(file.bytes)
  })

  app.post('/:id', { preValidation, config: { formkeeper: edited } }, ({ form }, reply) => {
    const stored = invoices.get(form.values.id)
    if (stored === undefined) return reply.callNotFound()
    return form.failed ? show(reply.code(422), stored) : save(reply, form.values.id, form.values)
  })
}
