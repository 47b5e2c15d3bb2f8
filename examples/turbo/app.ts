import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { Eta } from 'eta'
import type { FastifyInstance, FastifyReply } from 'fastify'
import formkeeper, { f, type InferValues } from 'fastify-formkeeper'

const STREAM = 'text/vnd.turbo-stream.html'
const turbo = readFileSync(new URL(import.meta.resolve('@hotwired/turbo/dist/turbo.es2017-esm.js')))
const views = new Eta({ views: fileURLToPath(new URL('.', import.meta.url)) })

export const note = f.form({
  filters: ['strip'],
  fields: { name: f.text(), text: f.text({ label: 'Note', multiline: true, length: { max: 200 } }) }
})

export default async function turboExample (app: FastifyInstance): Promise<void> {
  await app.register(formkeeper, { fill: { errors: 'insert' } })

  const notes: Array<InferValues<typeof note>> = []
  const showPage = (reply: FastifyReply): string => reply.fillInForm(views.render('page', { notes }))

  app.get('/turbo.js', (_, reply) => reply.type('text/javascript').send(turbo))

  app.get('/', (_, reply) => showPage(reply))

  // Turbo Drive wants a redirect, and shows any other answer to a post only if it is not a 200.
  app.post('/', { config: { formkeeper: note } }, ({ form }, reply) => {
    if (form.failed) return showPage(reply.code(422))
    notes.push(form.values)
    return reply.redirect(`${app.prefix}/`, 303)
  })

  // A form in a stream's template is filled like any other. After a success it goes out blank.
  app.post('/stream', { config: { formkeeper: note } }, ({ form }, reply) => {
    if (form.failed) return reply.code(422).type(STREAM).fillInForm(views.render('stream', {}))
    notes.push(form.values)
    return reply.type(STREAM).send(views.render('stream', { note: form.values }))
  })
}
