import { readFileSync } from 'node:fs'
import type { FastifyInstance } from 'fastify'
import formkeeper, { f } from 'fastify-formkeeper'

const page = readFileSync(new URL('page.html', import.meta.url), 'utf8')
const htmx = readFileSync(new URL(import.meta.resolve('htmx.org/dist/htmx.min.js')))

export const invitation = f.form({
  fields: {
    occasion: f.text(),
    guests: f.list(f.email({ label: 'Email' }), { count: [1, 10], unique: true })
  },
  onFailure: (_, reply) => reply.fillInForm(page, { errors: 'insert' })
})

export default async function htmxExample (app: FastifyInstance): Promise<void> {
  await app.register(formkeeper)

  app.get('/htmx.js', (_, reply) => reply.type('text/javascript').send(htmx))

  app.get('/', (_, reply) => reply.fillInForm(page))

  app.post('/', { config: { formkeeper: invitation } }, (request, reply) => {
    return reply.type('text/html').send(`<p id="sent" role="status">Sent to ${request.form.values.guests.length}.</p>`)
  })
}
