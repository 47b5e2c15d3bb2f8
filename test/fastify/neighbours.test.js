// With the real plugins and clients that the manual names.
import { setTimeout as sleep } from 'node:timers/promises'
import cookie from '@fastify/cookie'
import proxy from '@fastify/http-proxy'
import { Authenticator } from '@fastify/passport'
import session from '@fastify/session'
import Fastify from 'fastify'
import rawBody from 'fastify-raw-body'
import { Strategy } from 'passport-local'
import t from 'tap'
import formkeeper, { f } from 'fastify-formkeeper'
import { appWith, multipart, urlencoded } from '../support/server.js'

const listen = app => app.listen({ port: 0, host: '127.0.0.1' })

t.test('a hook that logs the visitor in can tell a live check', async t => {
  const app = await appWith(t)
  const passport = new Authenticator()
  passport.use(new Strategy((name, password, done) => done(null, password === 'secret' && { name })))
  passport.registerUserSerializer(async ({ name }) => name)
  passport.registerUserDeserializer(async name => ({ name }))
  await app.register(cookie).register(session, { secret: 'a'.repeat(32), cookie: { secure: false } })
  await app.register(passport.initialize()).register(passport.secureSession())

  const authenticate = passport.authenticate('local')
  async function preValidation (request, reply) {
    if (!request.form.isLiveCheck) await authenticate.call(app, request, reply)
  }
  const config = { formkeeper: { live: true, fields: { username: f.text(), password: f.password() } } }
  app.post('/', { config, preValidation }, () => 'welcome')
  app.post('/formless', { preValidation }, () => 'welcome')
  app.get('/me', request => request.user?.name ?? 'nobody')

  async function userAfter (headers) {
    const { statusCode, cookies } = await app.inject(urlencoded('username=ada&password=secret', headers))
    return [statusCode, (await app.inject({ url: '/me', cookies: Object.fromEntries(cookies.map(({ name, value }) => [name, value])) })).body]
  }
  t.strictSame(await userAfter({ precognition: 'true' }), [204, 'nobody'])
  t.strictSame(await userAfter({}), [200, 'ada'])
  t.equal((await app.inject(urlencoded('username=ada&password=wrong', { url: '/formless', precognition: 'true' }))).statusCode, 401,
    'where a handler would run, the header gets nobody past the hook')
})

t.test('isLiveCheck is known to every hook, also one that is older than the plugin', async t => {
  const app = Fastify()
  const seen = []
  const note = async ({ form }) => { seen.push(form.isLiveCheck) }
  app.addHook('onRequest', note)
  await app.register(formkeeper)
  app.post('/', { preParsing: note, preHandler: note, onSend: note, config: { formkeeper: { live: true, fields: { a: f.int() } } } }, ({ form }) => form.values)
  t.equal((await app.inject(urlencoded('a=x', { precognition: 'true' }))).statusCode, 422)
  t.strictSame((await app.inject(urlencoded('a=1'))).json(), { a: 1 })
  t.strictSame(seen, [true, true, true, true, false, false, false, false])
})

t.test('@fastify/http-proxy sends every body on, in a scope that has no parsers', async t => {
  const upstream = Fastify()
  t.teardown(() => upstream.close())
  upstream.removeAllContentTypeParsers()
  upstream.addContentTypeParser('*', { parseAs: 'string' }, (_, body, done) => done(null, body))
  upstream.post('/', request => request.body)
  const options = { upstream: await listen(upstream), prefix: '/api' }

  const app = await appWith(t)
  await app.register(async scope => {
    scope.removeAllContentTypeParsers()
    await scope.register(proxy, options)
  })
  app.post('/', { config: { formkeeper: { fields: { a: f.int() } } } }, ({ form }) => form.values)
  for (const request of [urlencoded('a=1&b=%FF'), multipart([['a', '1'], ['doc', 'text', 'a.txt']])]) {
    t.equal((await app.inject({ ...request, url: '/api/' })).body, String(request.payload))
    t.strictSame((await app.inject(request)).json(), { a: 1 })
  }
})

t.test('beside fastify-raw-body, an upload is read whole or refused', async t => {
  const app = Fastify({ forceCloseConnections: true })
  t.teardown(() => app.close())
  app.addHook('preValidation', () => sleep(20))
  await app.register(formkeeper).register(rawBody)
  const form = { fields: { doc: f.file() } }
  const handler = ({ form, rawBody }) => ({ size: form.values.doc.size, copied: rawBody !== undefined })
  app.post('/', { config: { formkeeper: form } }, handler)
  app.post('/uncopied', { config: { formkeeper: form, rawBody: false } }, handler)
  app.post('/roomy', { config: { formkeeper: form }, bodyLimit: 3e6 }, handler)
  const url = await listen(app)
  async function upload (path, size) {
    const body = new FormData()
    body.append('doc', new File([Buffer.alloc(size, 'a')], 'a.txt'))
    return (await fetch(url + path, { method: 'POST', body, signal: AbortSignal.timeout(20_000) })).json()
  }
  t.strictSame(await upload('/', 5e5), { size: 5e5, copied: true })
  t.match(await upload('/', 2e6), { statusCode: 413, message: 'bodyLimit' })
  t.strictSame(await upload('/uncopied', 2e6), { size: 2e6, copied: false })
  t.strictSame(await upload('/roomy', 2e6), { size: 2e6, copied: true })
})
