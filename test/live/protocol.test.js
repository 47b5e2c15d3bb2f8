import { readdirSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { gzipSync } from 'node:zlib'
import rateLimit from '@fastify/rate-limit'
import Fastify from 'fastify'
import { client, createValidator } from 'laravel-precognition'
import t from 'tap'
import formkeeper, { f } from 'fastify-formkeeper'
import { appWith, eventually, formApp, json, multipart, scratch, urlencoded } from '../support/server.js'

/** A request as a live check, of some names or of all. */
const live = (request, only) => ({ ...request, headers: { ...request.headers, precognition: 'true', ...only !== undefined && { 'precognition-validate-only': only } } })

const never = t => () => t.fail('a live check was acted on')
const liveApp = (t, form, options) => formApp(t, { live: true, onFailure: never(t), ...form }, options, never(t))

async function failedNames (app, request, only) {
  const response = await app.inject(live(request, only))
  return response.statusCode === 204 ? [] : Object.keys(response.json().errors)
}

const order = { fields: { email: f.email(), items: f.list(f.group({ sku: f.text(), qty: f.int({ gte: 1 }) })) } }

t.test('the answer is a 204 or a 422, in every encoding', async t => {
  const app = await liveApp(t, order)
  const pairs = [['email', 'a@example.com'], ['items[0][sku]', 'a'], ['items[0][qty]', '0']]
  const text = String(new URLSearchParams(pairs))
  for (const request of [urlencoded(text), multipart(pairs), json({ email: 'a@example.com', items: [{ sku: 'a', qty: 0 }] }), { url: `/?${text}` }]) {
    const failed = await app.inject(live(request))
    t.match(failed, { statusCode: 422, headers: { precognition: 'true', vary: 'Precognition', 'precognition-success': undefined } })
    t.strictSame(failed.json(), { message: 'Qty must be 1 or more', errors: { 'items.0.qty': ['Qty must be 1 or more'] } })
    t.match(await app.inject(live(request, 'email')), { statusCode: 204, headers: { precognition: 'true', 'precognition-success': 'true', vary: 'Precognition' } })
  }
})

t.test('only the names that are asked for are checked and reported', async t => {
  const ran = []
  const checked = name => f.text({ optional: true, check: () => { ran.push(name) } })
  const app = await liveApp(t, { fields: { ...order.fields, a: checked('a'), 名: checked('名'), 'b,c': f.text() }, lazy: true, strict: true })
  const post = urlencoded('items[0][qty]=0&items[2][qty]=0&a=1&名=1&_formkeeper=add:items')
  for (const [only, names] of [
    ['items.*.qty', ['items.0.qty', 'items.2.qty']],
    ['email, items[2][qty]', ['email', 'items.2.qty']],
    ['items.0', ['items.0.sku', 'items.0.qty']],
    ['b%2Cc', ['b,c']],
    ['', []],
    ['none,__proto__,%,item', []]
  ]) t.strictSame(await failedNames(app, post, only), names, only)
  t.strictSame(ran, [])
  await failedNames(app, post, encodeURIComponent('名'))
  await failedNames(app, post)
  t.strictSame(ran, ['名', 'a', '名'])
})

t.test('a combination is reported under the last of its fields, and a date under its own name', async t => {
  const pair = f.group({ from: f.text(), to: f.text() }, { combinations: { apart: f.diff(['from', 'to']) } })
  const fields = { password: f.password(), confirm: f.password(), trips: f.list(pair), dob: f.date({ parts: true }) }
  const app = await liveApp(t, { fields, combinations: { same: f.same(['password', 'confirm']) } })
  const post = urlencoded('password=a&confirm=b&trips[3][from]=x&trips[3][to]=x&dob-day=1&dob-month=&dob-year=2000')
  for (const [only, names] of [['password', []], ['confirm', ['confirm']], ['trips.*.to', ['trips.3.to']], ['dob-day', ['dob']], ['dob', ['dob']]]) {
    t.strictSame(await failedNames(app, post, only), names, only)
  }
})

t.test("messages are in the visitor's language, and a response schema does not reshape them", async t => {
  const app = await appWith(t, { locales: { de: {} } })
  app.post('/', { schema: { response: { 422: { type: 'object', properties: {} } } }, config: { formkeeper: { ...order, live: true } } }, () => 'saved')
  const response = await app.inject(live(urlencoded('', { 'accept-language': 'de' })))
  t.match([response.json().errors.email[0], response.headers.vary], [/muss/, 'Accept-Language, Precognition'])
  t.match(await app.inject(urlencoded('email=a@example.com')), { body: 'saved', headers: { vary: /Precognition/, precognition: undefined } })
})

t.test('nothing is kept, and what was kept counts and stays', async t => {
  const directory = scratch(t)
  const form = { live: true, fields: { title: f.text(), doc: f.file({ keep: true }) } }
  const app = await formApp(t, form, { uploadStore: { directory } }, ({ form }) => form.toJSON().fill.kept)
  const withFile = multipart([['doc', 'x', 'a.txt']])
  t.strictSame([await failedNames(app, withFile), readdirSync(directory)], [['title'], []])
  const [{ token }] = (await app.inject(withFile)).json()
  t.strictSame([await failedNames(app, urlencoded(`title=a&_formkeeper_kept=${token}:doc`)), readdirSync(directory).length], [[], 2])
})

t.test('a live check never reaches a handler', async t => {
  const app = Fastify()
  const config = { formkeeper: { live: true, fields: {} } }
  app.post('/early', { config }, never(t))
  app.addHook('onRequest', async (request, reply) => request.url === '/private' ? reply.code(401).send() : undefined)
  await app.register(formkeeper)
  app.setNotFoundHandler({ config }, never(t))
  app.post('/private', { config }, never(t))
  app.post('/plain', { config: { formkeeper: { fields: {} } } }, never(t))
  app.post('/hook', { config, preHandler: async () => { throw new Error('mine') } }, never(t))
  app.post('/check', { config: { formkeeper: { live: true, fields: {}, check: () => Promise.reject(new Error('mine')) } } }, never(t))
  app.post('/schema', { config, attachValidation: true, schema: { body: { type: 'object', required: ['a'] } } }, never(t))
  app.post('/limit', { config: { formkeeper: { live: true, fields: {}, limits: { entries: 1 } } } }, never(t))
  for (const [url, statusCode, precognition] of [
    ['/early', 400], ['/none', 400], ['/plain', 400], ['/private', 401, 'true'], ['/hook', 500, 'true'], ['/check', 500, 'true'], ['/schema', 204, 'true'], ['/limit', 413, 'true']
  ]) {
    const response = await app.inject(live(urlencoded('b=1&c=2', { url })))
    t.strictSame([response.statusCode, response.headers.precognition], [statusCode, precognition], url)
  }
  t.match((await app.inject(urlencoded('', { url: '/plain', precognition: 'True' }))).json(), { code: 'FST_FORMKEEPER_LIVE', message: /live: true/ })
})

t.test("on a route with no form the protocol is the app's own, but our script is refused", async t => {
  const app = await appWith(t)
  app.post('/', () => 'handled')
  t.equal((await app.inject(live(urlencoded('')))).body, 'handled')
  t.match((await app.inject(live(urlencoded('', { 'formkeeper-live': 'true' })))).json(), { statusCode: 400, code: 'FST_FORMKEEPER_LIVE' })
})

t.test('a rate limit counts live checks', async t => {
  const app = await appWith(t)
  await app.register(rateLimit, { max: 2, hook: 'preHandler' })
  app.post('/', { config: { formkeeper: { ...order, live: true } } }, never(t))
  const statuses = []
  for (let count = 0; count < 3; count++) statuses.push((await app.inject(live(json({})))).statusCode)
  t.strictSame(statuses, [422, 422, 429])
})

t.test('the laravel-precognition client works unchanged', async t => {
  const app = await appWith(t)
  const saved = []
  const formkeeper = { live: true, strict: true, fields: { ...order.fields, doc: f.file({ maxSize: 3, optional: true }) } }
  const preHandler = async (request, reply) => request.query.deny === undefined ? undefined : reply.code(403).send()
  app.post('/', { preHandler, config: { formkeeper } }, ({ form }) => saved.push(form.values.email))
  const url = await app.listen({ port: 0, host: '127.0.0.1' })

  const data = { email: 'no', items: [{ sku: '', qty: 0 }, { sku: 'b', qty: 1 }], doc: new File(['large'], 'a.txt') }
  const validator = createValidator(client => client.post(url, data)).setTimeout(0)
  async function errorsAfter (name, value) {
    let finished = false
    validator.validate(name, value, { onFinish: () => { finished = true } })
    await eventually(() => finished)
    return validator.errors()
  }
  t.strictSame(Object.keys(await errorsAfter('email', data.email)), ['email'])
  data.email = 'a@example.com'
  t.strictSame(await errorsAfter('items.*.qty'), { 'items.0.qty': ['Qty must be 1 or more'] })
  data.items[0].qty = 2
  t.strictSame(await errorsAfter('items.*.qty'), {})
  t.ok(validator.valid().includes('email'))
  validator.validateFiles()
  t.strictSame(Object.keys(await errorsAfter('doc')), ['doc'])

  t.equal(await client.post(`${url}?deny`, {}, { onForbidden: () => 'forbidden' }), 'forbidden')
  t.strictSame(saved, [])
  await client.post(url, { email: data.email }, { precognitive: false })
  t.strictSame(saved, ['a@example.com'])
})

t.test('the laravel-precognition client gets keys that it clears, from a check and from a submission', async t => {
  const app = await appWith(t)
  const fields = { emails: f.list(f.email()), home: f.group({ city: f.text() }), dob: f.date({ parts: true }), r: f.record(f.group({ q: f.int() })), a: f.text(), b: f.text() }
  const onFailure = ({ form }) => ({ errors: form.messagesByField() })
  app.post('/', { config: { formkeeper: { live: true, fields, combinations: { same: f.same(['a', 'b']) }, onFailure } } }, () => 'saved')
  const url = await app.listen({ port: 0, host: '127.0.0.1' })
  const good = { emails: ['a@example.com'], home: { city: 'Ely' }, 'dob-day': 1, 'dob-month': 2, 'dob-year': 2000, r: { 'a.b': { q: 1 } }, a: 'x', b: 'x' }
  const bad = { emails: ['no'], home: {}, r: { 'a.b': { q: 'x' } }, a: 'x', b: 'y' }

  for (const [name, key = name] of [['emails'], ['emails.*', 'emails.0'], ['emails[0]'], ['home'], ['home[city]'], ['dob-day'], ['r.*', 'r.a%2Eb'], ['r.*.q', 'r.a%2Eb.q']]) {
    let data
    const validator = createValidator(client => client.post(url, data)).setTimeout(0)
    async function errorsAfter (sent) {
      let finished = false
      data = sent
      validator.validate(name, {}, { onFinish: () => { finished = true } })
      await eventually(() => finished)
      return Object.keys(validator.errors())
    }
    t.strictSame([await errorsAfter(bad), await errorsAfter(good)], [[key], []], name)
  }

  // What `submit()` of the Vue, React and Alpine forms does.
  const validator = createValidator(client => client.post(url, bad))
  await client.post(url, bad, { precognitive: false, onValidationError: ({ data }) => validator.setErrors(data.errors) })
  t.strictSame(Object.keys(validator.errors()), ['emails.0', 'home.city', 'dob', 'r[a.b].q', 'b'])
})

t.test("a record's key with a dot is one segment", async t => {
  const app = await liveApp(t, { fields: { r: f.record(f.group({ q: f.int() })) } })
  for (const [only, names] of [['r.*.q', ['r[a.b].q']], ['r[a.b]', ['r[a.b].q']], ['r.a', []], ['r.a.b.q', []]]) {
    t.strictSame(await failedNames(app, urlencoded('r[a.b][q]=x'), only), names, only)
  }
})

t.test('liveScript serves the script, which is small, and is exported as a file too', async t => {
  const app = await appWith(t, { liveScript: '/live.js' })
  const { body, headers } = await app.inject('/live.js')
  t.equal(body, readFileSync(createRequire(import.meta.url).resolve('fastify-formkeeper/live.js'), 'utf8'))
  t.ok(gzipSync(body).length < 4000)
  t.equal(headers['content-type'], 'text/javascript; charset=utf-8')
  t.equal((await app.inject({ url: '/live.js', headers: { 'if-none-match': headers.etag } })).statusCode, 304)
  t.equal((await (await appWith(t)).inject('/live.js')).statusCode, 404)
})

t.test('child scopes may name the same liveScript', async t => {
  const options = { liveScript: '/live.js' }
  const app = await appWith(t, options)
  for (const prefix of ['', '/admin']) await app.register(async child => { await child.register(formkeeper, options) }, { prefix })
  for (const url of ['/live.js', '/admin/live.js']) t.equal((await app.inject(url)).statusCode, 200)
})
