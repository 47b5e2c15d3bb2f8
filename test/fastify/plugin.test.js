import { spawnSync } from 'node:child_process'
import { connect } from 'node:http2'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { createGunzip, gzipSync } from 'node:zlib'
import cookie from '@fastify/cookie'
import csrf from '@fastify/csrf-protection'
import formbody from '@fastify/formbody'
import fastifyMultipart from '@fastify/multipart'
import Fastify from 'fastify'
import qs from 'qs'
import t from 'tap'
import formkeeper, { f } from 'fastify-formkeeper'
import { appWith, eventually, formApp, json, loggingTo, multipart, privateTmp, report, urlencoded } from '../support/server.js'

const age = { fields: { age: f.int({ gte: 18 }) } }
const upload = { fields: { title: f.text(), doc: f.file({ maxSize: 5 }) } }

t.test('GET and HEAD read the query and other methods the body, unless source says otherwise', async t => {
  const app = await formApp(t, age, {}, ({ form }, reply) => reply.header('age', form.values.age).send())
  const ageIn = async (app, request) => (await app.inject(request)).headers.age
  t.strictSame([await ageIn(app, '/?age=20'), await ageIn(app, { method: 'HEAD', url: '/?age=21' }), await ageIn(app, urlencoded('age=22', { url: '/?age=30' })), await ageIn(app, json({ age: 23 }))], ['20', '21', '22', '23'])
  t.strictSame((await (await formApp(t, { ...age, source: 'query' })).inject(urlencoded('age=22', { url: '/?age=30' }))).json().values, { age: 30 })
})

t.test('a request that cannot be read gets a coded 4xx', async t => {
  const app = await formApp(t, age)
  for (const request of [json([1]), json('age=20'), { method: 'POST', url: '/', payload: 'age=20', headers: { 'content-type': 'text/plain' } }]) {
    t.match((await app.inject(request)).json(), { statusCode: 400, code: 'FST_FORMKEEPER_BODY' })
  }
  t.strictSame((await app.inject(json(null))).json().errors, ['age:present'])
})

t.test('a route with no form has an empty form of its own', async t => {
  const app = await appWith(t)
  app.get('/', ({ form }) => {
    const before = [form.failed, form.values, form.errors, form.failedOn('a'), form.messagesOn('a')]
    form.addError('a', 'present')
    return [before, form.messages()]
  })
  for (const time of [1, 2]) t.strictSame((await app.inject('/')).json(), [[false, {}, [], false, []], ['A must be filled in']], `request ${time}`)
  t.equal((await app.inject('/none')).statusCode, 404)
})

t.test("validation runs after the route's preHandlers, which stay as the app gave them", async t => {
  const app = await appWith(t)
  const preHandler = Object.freeze([async request => { request.body.age = '40' }])
  const config = Object.freeze({ formkeeper: age })
  for (const url of ['/a', '/b']) app.post(url, { preHandler, config }, report)
  app.post('/plain', { preHandler }, report)
  t.strictSame((await app.inject(urlencoded('age=1&x=%FF', { url: '/b' }))).json(), { values: { age: 40 }, errors: [] })
  t.strictSame((await app.inject(urlencoded('age=1', { url: '/plain' }))).json(), { values: {}, errors: [] })
})

t.test('a form is validated also when register was not awaited', async t => {
  const log = []
  const app = Fastify(loggingTo(log))
  app.register(async early => { early.post('/early', { config: { formkeeper: age } }, report); early.get('/none', report) })
  app.register(formkeeper, { onFailure: 'reject' })
  app.post('/', { config: { formkeeper: age } }, report)
  for (const request of [urlencoded('age=1'), multipart([['age', '1']]), json({ age: 1 }, '/early')]) t.match((await app.inject(request)).json(), { statusCode: 400, invalid: ['age'] })
  t.equal((await app.inject('/none')).statusCode, 200)
  t.equal(log.filter(({ msg }) => /^POST \/ .*await app.register/.test(msg)).length, 1)
})

t.test('so is a form in a scope that is older than the plugin', async t => {
  const log = []
  const app = Fastify(loggingTo(log))
  let older
  await app.register(async scope => { older = { scope } })
  await app.register(formkeeper, { onFailure: 'reject' })
  older.scope.post('/', { config: { formkeeper: age } }, () => t.fail('the handler ran'))
  t.match((await app.inject(json({ age: 1 }))).json(), { statusCode: 400, invalid: ['age'] })
  t.match(log.find(({ level }) => level === 40).msg, /await app.register/)
})

t.test('a route that is declared first leaves the later ones as they are', async t => {
  const app = Fastify().get('/health', () => 'ok')
  await app.register(formkeeper, { locales: { de: {} } })
  const order = []
  app.post('/', { preHandler: async () => order.push('hook'), config: { formkeeper: { ...age, check: () => order.push('form'), onFailure: 'reject' } } }, report)
  const response = await app.inject(urlencoded('age=1'))
  t.strictSame([order, response.json().invalid, response.headers.vary, (await app.inject('/health')).body], [['hook', 'form'], ['age'], 'Accept-Language', 'ok'])
})

t.test("'reject' is a 400 through the error handler", async t => {
  const form = { fields: { age: f.int({ gte: 18 }), name: f.text() }, onFailure: 'reject' }
  const response = await (await formApp(t, form, {}, () => t.fail('the handler ran'))).inject(json({ age: 1 }))
  t.equal(Number(response.headers['content-length']), response.rawPayload.length)
  t.strictSame(response.json(), {
    statusCode: 400,
    code: 'FST_FORMKEEPER_INVALID',
    error: 'Bad Request',
    message: 'Age must be 18 or more; Name must be filled in',
    errors: [{ field: 'age', code: 'gte', params: { min: 18 }, message: 'Age must be 18 or more' }, { field: 'name', code: 'present', params: {}, message: 'Name must be filled in' }],
    missing: ['name'],
    invalid: ['age', 'name']
  })
  const app = await appWith(t)
  app.setErrorHandler(({ code, missing }, _, reply) => reply.code(400).send({ code, missing }))
  app.post('/', { config: { formkeeper: form } }, report)
  t.strictSame((await app.inject(json({}))).json(), { code: 'FST_FORMKEEPER_INVALID', missing: ['age', 'name'] })
})

t.test("under 'reject', a row button is a 400 that says so", async t => {
  const app = await formApp(t, { ...age, onFailure: 'reject' }, {}, () => t.fail('the handler ran'))
  t.match((await app.inject(urlencoded('age=20&_formkeeper=add:age'))).json(), { statusCode: 400, message: /row button/ })
})

t.test('an onFailure function answers in place of the handler, in any style', async t => {
  for (const [onFailure, status] of [
    [() => 'no', 422], [async () => 'no', 422], [(_, reply) => reply.code(200).send('no'), 200], [async (_, reply) => { reply.send('no') }, 422], [(_, reply) => { setTimeout(() => reply.send('no'), 5) }, 422]
  ]) {
    const log = []
    const app = await appWith(t, {}, loggingTo(log))
    app.addHook('onSend', () => sleep(5))
    app.post('/', { config: { formkeeper: { ...age, onFailure } } }, () => t.fail('the handler ran'))
    const response = await app.inject(json({}))
    await sleep(20)
    t.strictSame([response.statusCode, response.body, log.filter(({ level }) => level > 30)], [status, 'no', []], String(onFailure))
  }
})

t.test("an error in the app's own callback goes to the error handler", async t => {
  for (const check of [() => { throw new Error('mine') }, async () => { throw new Error('mine') }]) {
    t.match((await (await formApp(t, { fields: {}, check })).inject('/')).json(), { statusCode: 500, message: 'mine' })
  }
})

t.test("the plugin's defaults reach definitions, and a form or a child scope may differ", async t => {
  const app = await appWith(t, { filters: 'upcase', onFailure: 'reject', strict: true, ignore: 'a', limits: { entries: 3 } })
  const formkeeperOf = config => ({ config: { formkeeper: f.form({ fields: { x: f.text() }, ...config }) } })
  app.post('/', formkeeperOf({ ignore: 'b' }), report)
  app.post('/own', formkeeperOf({ filters: [], onFailure: 'continue', strict: false }), report)
  await app.register(async child => {
    await child.register(formkeeper, { locale: 'de' })
    child.post('/child', formkeeperOf({}), ({ form }) => [form.locale, form.values])
  })
  const post = async (url, body) => (await app.inject(urlencoded(body, { url }))).json()
  t.strictSame((await post('/', 'x=a&a=1&b=1')).values, { x: 'A' })
  t.strictSame([(await post('/', 'x=')).statusCode, (await post('/', 'x=a&c=1')).statusCode, (await post('/own', 'a&a&a&a')).statusCode], [400, 400, 413])
  t.strictSame([await post('/own', 'x=a&c=1'), (await post('/own', '')).errors], [{ values: { x: 'a' }, errors: [] }, ['x:present']])
  t.strictSame(await post('/child', 'x=a'), ['de', { x: 'a' }])
  await t.rejects(async () => (await appWith(t)).register(formkeeper), { code: 'FST_FORMKEEPER_OPTION', message: /twice/ })
})

t.test("it works with the app's own parsers, registered before it or after", async t => {
  const form = { fields: { ...upload.fields, doc: f.file({ maxSize: 5, optional: true }), rows: f.list(f.group({ n: f.int() })), tags: f.selection({ of: f.text() }) } }
  const rows = Array.from({ length: 22 }, (_, n) => ({ n }))
  const query = rows.map(({ n }) => `rows[${n}][n]=${n}&tags[]=${n}`).join('&')
  for (const [bodyOptions, partOptions] of [[{}, { limits: { fileSize: 1, parts: 1 } }], [{ parser: text => qs.parse(text) }, { attachFieldsToBody: true }], [{}, { attachFieldsToBody: 'keyValues' }]]) {
    for (const later of [false, true]) {
      const app = Fastify()
      if (later) await app.register(formkeeper, { formbody: false, multipart: false })
      await app.register(formbody, bodyOptions).register(fastifyMultipart, partOptions)
      if (!later) await app.register(formkeeper)
      app.post('/', { config: { formkeeper: form } }, report)
      app.post('/plain', request => Object.keys(request.body ?? {}))
      const post = async request => (await app.inject(request)).json()
      t.strictSame((await post(urlencoded(`title=Hi&${query}`))).values, { title: 'Hi', rows, tags: rows.map(({ n }) => String(n)) })
      t.strictSame((await post(urlencoded('title=%FF'))).errors, ['title:encoding'])
      t.strictSame((await post(multipart([['doc', '12345', 'a.txt', 'text/plain'], ['title', 'Hi']]))).values, { title: 'Hi', doc: { name: 'a.txt', type: 'text/plain', size: 5 }, rows: [], tags: [] })
      t.strictSame((await post(multipart([['doc', '123456', 'a.txt'], ['title', 'Hi']]))).errors, ['doc:maxSize'])
      t.strictSame(await post(multipart([['a', '1']], { url: '/plain' })), partOptions.attachFieldsToBody ? ['a'] : [])
    }
  }
})

t.test('a parser that is registered later without the switch stops start-up', async t => {
  for (const [option, registration] of [['formbody', 'app.register(plugin)'], ['multipart', 'app.register(plugin)'], ['multipart', 'app.register(async child => { await child.register(plugin) })']]) {
    const script = `import Fastify from 'fastify'; import formkeeper from 'fastify-formkeeper'; import plugin from '@fastify/${option}'
      const app = Fastify(); await app.register(formkeeper); await ${registration}`
    t.match(spawnSync(process.execPath, ['--input-type=module', '-e', script], { encoding: 'utf8', env: { ...process.env, NODE_OPTIONS: '' } }), { status: 1, stderr: /FST_ERR_(CTP|DEC)_ALREADY_PRESENT/ })
  }
})

t.test('routes with no form still have request.file() and request.parts()', async t => {
  const app = await appWith(t)
  app.post('/file', async request => text((await request.file()).file))
  app.post('/parts', async request => (await request.parts().next()).value.value)
  t.equal((await app.inject(multipart([['a', 'content', 'a.txt']], { url: '/file' }))).body, 'content')
  t.equal((await app.inject(multipart([['a', 'value']], { url: '/parts' }))).body, 'value')
})

t.test('and the files of request.saveRequestFiles() are still removed', async t => {
  const listTmp = privateTmp(t)
  const app = await appWith(t)
  app.post('/', async request => (await request.saveRequestFiles()).files.length + listTmp().length)
  t.equal((await app.inject(multipart([['a', 'content', 'a.txt']]))).body, '2')
  t.ok(await eventually(() => listTmp().length === 0))
  t.ok(app.hasPlugin('@fastify/multipart') && app.hasPlugin('@fastify/formbody') && app.hasDecorator('multipartErrors'))
})

t.test('a CSRF token in a multipart field is seen by a hook of the route or of the app', async t => {
  for (const hooked of ['preValidation', 'preHandler', 'app']) {
    const app = await appWith(t)
    await app.register(cookie).register(csrf)
    app.get('/', (_, reply) => reply.generateCsrf())
    await app.register(async scope => {
      if (hooked === 'app') scope.addHook('preValidation', app.csrfProtection)
      scope.post('/', { ...hooked !== 'app' && { [hooked]: app.csrfProtection }, config: { formkeeper: { ...upload, strict: true } } }, report)
    })
    const { body, headers } = await app.inject('/')
    const post = async token => (await app.inject(multipart([['doc', 'x', 'a'], ['title', 'Hi'], ['_csrf', token]], { cookie: headers['set-cookie'].split(';')[0] }))).statusCode
    t.strictSame([await post(body), await post('wrong')], [200, 403], hooked)
  }
})

t.test("a route's schema neither changes what the form reads nor refuses multipart", async t => {
  const app = await appWith(t)
  const shape = { type: 'object', required: ['zip'], additionalProperties: false, properties: { zip: { type: 'integer' } } }
  const config = { formkeeper: { fields: { zip: f.text(), name: f.text() } } }
  app.post('/', { config, schema: { body: shape } }, report)
  app.get('/', { config, schema: { querystring: shape } }, report)
  for (const request of ['/?zip=007&name=a', urlencoded('zip=007&name=a'), json({ zip: '007', name: 'a' }), multipart([['zip', '007'], ['name', 'a']])]) {
    t.strictSame((await app.inject(request)).json().values, { zip: '007', name: 'a' })
  }
  t.equal((await app.inject(urlencoded('name=a'))).json().code, 'FST_ERR_VALIDATION')
})

t.test('a body that a hook decompresses is decoded like any other', async t => {
  const app = await appWith(t)
  const preParsing = async (request, _, payload) => Object.assign(payload.pipe(createGunzip()), { receivedEncodedLength: Number(request.headers['content-length']) })
  app.post('/', { preParsing, config: { formkeeper: { fields: { a: f.text(), b: f.text() } } } }, report)
  t.strictSame((await app.inject(urlencoded(gzipSync('a=%C3%A9&b=%FF')))).json(), { values: { a: 'é' }, errors: ['b:encoding'] })
})

t.test('HTTP/2', async t => {
  const app = await appWith(t, {}, { http2: true })
  app.post('/', { config: { formkeeper: { ...upload, limits: { files: 1 } } } }, report)
  const client = connect(await app.listen({ port: 0, host: '127.0.0.1' }))
  const post = async ({ headers, payload }) => JSON.parse(await text(client.request({ ':method': 'POST', ':path': '/', ...headers }).end(payload)))
  t.strictSame(await post(urlencoded('title=Hi')), { values: { title: 'Hi' }, errors: ['doc:present'] })
  t.equal((await post(multipart([['title', 'Hi'], ['doc', 'abc', 'a']]))).values.doc.size, 3)
  t.equal((await post(multipart([['doc', 'abc', 'a'], ['doc', 'abc', 'b']]))).statusCode, 413)
  t.equal((await post(multipart([['title', 'x'.repeat(3_000_000)]]))).statusCode, 413)
  await t.resolves(new Promise(resolve => client.close(resolve)), 'no stream is left open')
})

t.test('a password is not in the log, even when the form is logged', async t => {
  const log = []
  const app = await appWith(t, {}, loggingTo(log))
  app.post('/', { config: { formkeeper: { fields: { pw: f.password(), name: f.text() }, onFailure: 'reject' } } }, ({ log, form }) => [log.info(form), log.info({ form })])
  for (const body of ['pw=hunter2', 'pw=hunter2&name=visible']) t.notMatch((await app.inject(urlencoded(body))).body, /hunter2/)
  t.strictSame([/visible/, /hunter2/].map(word => word.test(JSON.stringify(log))), [true, false])
})
