import rateLimit from '@fastify/rate-limit'
import Fastify from 'fastify'
import t from 'tap'
import formkeeper, { f } from 'fastify-formkeeper'
import { appWith, json, multipart, report, urlencoded } from '../support/server.js'

/** An app with this plugin and another, for each order of the two. */
async function * inBothOrders (addOther) {
  for (const order of ['before', 'after']) {
    const app = Fastify()
    if (order === 'before') await addOther(app)
    await app.register(formkeeper)
    if (order === 'after') await addOther(app)
    yield [app, order]
  }
}

t.test('a rate limit comes before the form, at any hook and in either order', async t => {
  for (const hook of ['onRequest', 'preParsing', 'preValidation', 'preHandler']) {
    for await (const [app, order] of inBothOrders(app => app.register(rateLimit, { max: 2, hook }))) {
      let checks = 0
      const pin = f.text({ check: () => { checks++; return false } })
      app.post('/', { config: { formkeeper: { fields: { pin }, onFailure: 'reject' } } }, report)
      const statuses = []
      for (let guess = 0; guess < 6; guess++) statuses.push((await app.inject(urlencoded(`pin=${guess}`))).statusCode)
      t.strictSame([statuses, checks], [[400, 400, 429, 429, 429, 429], 2], `${hook}, registered ${order}`)
    }
  }
})

t.test("so does a guard that an onRoute hook adds, on a route's HEAD and trailing slash too", async t => {
  const guard = async (_, reply) => reply.code(401).send()
  const addGuard = app => app.addHook('onRoute', route => { route.preHandler = [route.preHandler ?? [], guard].flat() })
  for await (const [app, order] of inBothOrders(addGuard)) {
    await app.register(async child => {
      child.get('/', { config: { formkeeper: { fields: {}, check: () => t.fail('the form ran') } } }, report)
    }, { prefix: '/admin' })
    for (const method of ['GET', 'HEAD']) {
      for (const url of ['/admin', '/admin/']) t.equal((await app.inject({ method, url })).statusCode, 401, `${method} ${url}, ${order}`)
    }
  }
})

t.test('an onRoute hook that replaces the hooks does not remove the form', async t => {
  for await (const [app, order] of inBothOrders(app => app.addHook('onRoute', route => { route.preHandler = async () => {} }))) {
    app.post('/', { config: { formkeeper: { fields: { a: f.text() } } } }, report)
    t.strictSame((await app.inject(json({}))).json().errors, ['a:present'], order)
  }
})

t.test('a schema or a preValidation hook that an onRoute hook adds counts like the route\'s own', async t => {
  const body = { type: 'object', required: ['zip'], properties: { zip: { type: 'integer' } } }
  function addSchema (app) {
    app.addHook('onRoute', route => {
      route.schema = { body }
      route.preValidation = [route.preValidation ?? [], async request => { request.body.by = 'hook' }].flat()
    })
  }
  for await (const [app, order] of inBothOrders(addSchema)) {
    app.post('/', { config: { formkeeper: { fields: { zip: f.text(), by: f.text() } } } }, report)
    t.strictSame((await app.inject(urlencoded('zip=007'))).json().values, { zip: '007', by: 'hook' }, order)
    t.equal((await app.inject(urlencoded(''))).json().code, 'FST_ERR_VALIDATION')
  }
})

t.test('a not-found handler can have a form', async t => {
  const app = await appWith(t)
  app.setNotFoundHandler({ config: { formkeeper: { fields: { q: f.text() } } } }, report)
  app.get('/gone', (_, reply) => reply.callNotFound())
  for (const request of ['/none?q=a', '/gone?q=a', urlencoded('q=a', { url: '/none' }), json({ q: 'a' }, '/none'), multipart([['q', 'a']], { url: '/none' })]) {
    t.strictSame((await app.inject(request)).json(), { values: { q: 'a' }, errors: [] })
  }
  for (const url of ['/none?q=caf%E9', '/gone?q=caf%E9']) t.strictSame((await app.inject(url)).json().errors, ['q:encoding'])

  const mistaken = await appWith(t)
  mistaken.setNotFoundHandler({ config: { formkeeper: { fields: {}, lazzy: true } } }, report)
  t.match((await mistaken.inject('/none')).json(), { code: 'FST_FORMKEEPER_DEFINITION', message: /^the not-found handler: unknown option "lazzy"/ })
})

t.test('a form runs once when the plugin is registered in a child scope, and later in its parent', async t => {
  const app = Fastify()
  let checks = 0
  await app.register(async child => {
    await child.register(formkeeper)
    child.post('/', { config: { formkeeper: { fields: { a: f.text() }, check: () => { checks++ } } } }, report)
  })
  await app.register(formkeeper, { formbody: false, multipart: false })
  t.strictSame([(await app.inject(multipart([['a', 'b']]))).json().values, checks], [{ a: 'b' }, 1])
})
