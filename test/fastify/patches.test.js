// What lib/fastify/patches.ts takes for granted in other packages. A failure here means that a patch needs a new look.
import { connect } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import fastifyMultipart from '@fastify/multipart'
import Fastify from 'fastify'
import t from 'tap'
import formkeeper, { f } from 'fastify-formkeeper'
import { appWith, eventually, json, multipart, privateTmp, report } from '../support/server.js'

t.test('@fastify/multipart adds two async hooks', async t => {
  const app = Fastify()
  const hooks = t.capture(app, 'addHook', app.addHook)
  await app.register(fastifyMultipart)
  t.strictSame(hooks.args().map(([name, hook]) => [name, hook.constructor.name]), [['onResponse', 'AsyncFunction'], ['onRequest', 'AsyncFunction']])
})

t.test('and through us they still remove saved files when the client leaves', async t => {
  const listTmp = privateTmp(t)
  const app = await appWith(t)
  let saved = false
  app.post('/', request => { request.saveRequestFiles().then(() => { saved = true }) })
  await app.listen({ port: 0, host: '127.0.0.1' })
  const { payload, headers } = multipart([['a', 'content', 'a.txt']])
  const socket = connect(app.server.address().port, '127.0.0.1')
  socket.write(`POST / HTTP/1.1\r\nHost: x\r\nContent-Type: ${headers['content-type']}\r\nContent-Length: ${payload.length}\r\n\r\n${payload}`)
  t.ok(await eventually(() => saved && listTmp().length === 1))
  socket.destroy()
  t.ok(await eventually(() => listTmp().length === 0))
})

t.test('attachFieldsToBody reads every body, unless request.isMultipart() says no', async t => {
  const app = Fastify()
  await app.register(fastifyMultipart, { attachFieldsToBody: 'keyValues' })
  app.post('/', request => ({ body: request.body }))
  app.post('/hidden', { onRequest: async request => { request.isMultipart = () => false } }, request => ({ body: request.body }))
  t.strictSame((await app.inject(multipart([['a', 'b']]))).json(), { body: { a: 'b' } })
  t.strictSame((await app.inject(multipart([['a', 'b']], { url: '/hidden' }))).json(), {})
})

t.test("a form's handler is told the truth by request.isMultipart()", async t => {
  const app = await appWith(t)
  app.post('/', { config: { formkeeper: { fields: {} } } }, request => request.isMultipart())
  t.strictSame([(await app.inject(multipart([['a', 'b']]))).json(), (await app.inject(json({}))).json()], [true, false])
})

t.test("Fastify's default error response has four members, and none of the error's own", async t => {
  const app = Fastify().get('/', () => { throw Object.assign(new Error('m'), { statusCode: 400, code: 'C', errors: [] }) })
  t.strictSame((await app.inject('/')).json(), { statusCode: 400, code: 'C', error: 'Bad Request', message: 'm' })
})

t.test('an error handler that passes the rejection on gets the default response with its errors', async t => {
  const app = await appWith(t, { onFailure: 'reject' })
  app.setErrorHandler((error, _, reply) => reply.send(error))
  app.post('/', { config: { formkeeper: { fields: { a: f.text() } } } }, report)
  t.strictSame((await app.inject(json({}))).json().missing, ['a'])
})

t.test('reply.sent stays false while an async onSend hook runs', async t => {
  const app = Fastify().addHook('onSend', async () => {})
  let sent
  app.get('/', (_, reply) => { sent = reply.send('a').sent })
  t.strictSame([(await app.inject('/')).body, sent], ['a', false])
})

t.test('and yet an async onFailure is answered once, whether it sends or only sets headers', async t => {
  for (const [onFailure, expected] of [
    [async (_, reply) => { reply.redirect('/back') }, 302],
    [async (_, reply) => { reply.code(303).header('location', '/back') }, 303],
    [async (_, reply) => { reply.type('text/html') }, 422]
  ]) {
    let sends = 0
    const app = Fastify().addHook('onSend', async () => { await sleep(++sends) })
    await app.register(formkeeper)
    app.post('/', { config: { formkeeper: { fields: { a: f.text() }, onFailure } } }, report)
    t.strictSame([(await app.inject(json({}))).statusCode, sends], [expected, 1])
  }
})
