// A child process with one kind of server on loopback. It answers any message with its memory and processor use.
import { createHash } from 'node:crypto'
import formbody from '@fastify/formbody'
import multipart from '@fastify/multipart'
import Fastify from 'fastify'
import formkeeper, { f } from '../dist/bundle/index.js'
import { addCostlyRoutes } from './costly.js'
import { jsonSchema, signup } from './signup.js'

const KINDS = {
  bare: app => app.register(formbody).post('/', request => request.body.username),
  ajv: app => app.register(formbody).post('/', { schema: { body: jsonSchema } }, request => request.body.username),
  async formkeeper (app) {
    await app.register(formkeeper, { onFailure: 'reject' })
    app.post('/', { config: { formkeeper: signup } }, request => request.form.values.username)
  },
  costly: addCostlyRoutes,
  ownMultipart: app => KINDS.formkeeper(app.register(multipart)),
  async formless (app) {
    await app.register(formkeeper)
    app.post('/', request => request.body.username)
  },
  async uploads (app) {
    await app.register(formkeeper)
    app.post('/big', { config: { formkeeper: { fields: { doc: f.file({ maxSize: 600e6, accept: '.bin' }) } } } }, async ({ form }) => {
      const hash = createHash('sha1')
      for await (const chunk of form.values.doc.stream()) hash.update(chunk)
      return hash.digest('hex')
    })
    const fields = { doc: f.file({ optional: true }), rows: f.list(f.group({ qty: f.int() })), tags: f.selection({ of: f.text() }) }
    app.post('/', { config: { formkeeper: { fields } } }, ({ form }) => String(form.values.tags.length))
  }
}

// A server may wait for minutes while the others warm up, and must not drop its connections meanwhile.
const app = Fastify({ keepAliveTimeout: 3_600_000, ajv: { customOptions: { $data: true } } })
await KINDS[process.argv[2]](app)
await app.listen({ port: 0, host: '127.0.0.1' })

process.on('message', () => app.server.getConnections((_, connections) => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage()
  process.send({ peak: maxRSS * 1024, cpu: userCPUTime + systemCPUTime, connections })
}))
process.on('disconnect', () => process.exit())
process.send(app.server.address().port)
