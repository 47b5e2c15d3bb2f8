import { readFileSync } from 'node:fs'
import cookie from '@fastify/cookie'
import csrf from '@fastify/csrf-protection'
import { Eta } from 'eta'
import type { FastifyInstance, FastifyReply } from 'fastify'
import formkeeper, { f, type InferValues } from 'fastify-formkeeper'
import { invoice } from './invoice.js'

type Values = InferValues<typeof invoice>
type Stored = Omit<Values, 'attachment'> & { attached?: string }

const read = (name: string): string => readFileSync(new URL(name, import.meta.url), 'utf8')
const page = read('page.html')
const list = read('list.eta')

// `:id` is a field like any other, so the handlers get a number.
const id = f.uint()
const existing = f.form({ source: 'params', fields: { id } })
const edited = invoice.extend({ source: ['params', 'body'], fields: { id } })

/** One call serves the first display, a failed post and every row button. */
function show (reply: FastifyReply, stored?: Stored): string {
  return reply.fillInForm(page.replace('CSRF_TOKEN', reply.generateCsrf()), { defaults: stored, errors: 'insert' })
}

export default async function orderExample (app: FastifyInstance): Promise<void> {
  await app.register(formkeeper)
  await app.register(cookie)
  await app.register(csrf)
  // The token is in the body, so the check must not run before preValidation.
  const preValidation = app.csrfProtection

  const invoices = new Map<number | undefined, Stored>()

  function save (reply: FastifyReply, id: number, { attachment, ...values }: Values): FastifyReply {
    // A real app would store the file's bytes too.
    invoices.set(id, { ...values, attached: attachment?.name ?? invoices.get(id)?.attached })
    return reply.redirect(`${app.prefix}/`, 303)
  }

  app.get('/', (_, reply) => reply.type('text/html').send(new Eta().renderString(list, { invoices, base: app.prefix })))

  app.get('/new', (_, reply) => show(reply))

  app.post('/new', { preValidation, config: { formkeeper: invoice } }, ({ form }, reply) => {
    return form.failed ? show(reply.code(422)) : save(reply, invoices.size + 1, form.values)
  })

  app.get('/:id', { config: { formkeeper: existing } }, ({ form }, reply) => {
    const stored = invoices.get(form.values.id)
    return stored === undefined ? reply.callNotFound() : show(reply, stored)
  })

  app.post('/:id', { preValidation, config: { formkeeper: edited } }, ({ form }, reply) => {
    const stored = invoices.get(form.values.id)
    if (stored === undefined) return reply.callNotFound()
    return form.failed ? show(reply.code(422), stored) : save(reply, form.values.id, form.values)
  })
}
