import { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { createGunzip, gzipSync } from 'node:zlib'
import formbody from '@fastify/formbody'
import fc from 'fast-check'
import Fastify from 'fastify'
import qs from 'qs'
import t from 'tap'
import formkeeper, { f } from 'fastify-formkeeper'
import { runs } from '../support/forms.js'
import { appWith, json, multipart, report, urlencoded } from '../support/server.js'

const optional = () => f.text({ optional: true })
const config = { formkeeper: { fields: { owner: optional(), role: optional(), a: optional() } } }
const latin1 = text => Buffer.from(text, 'latin1')
const addRoute = (app, options = { config }) => app.route({ method: ['GET', 'POST'], url: '/', ...options, handler: report })

/** The ways for a scope to have a urlencoded parser. */
const PARSERS = {
  ours: async () => {},
  'all removed, then formbody': async scope => {
    scope.removeAllContentTypeParsers()
    await scope.register(formbody)
  },
  'one removed, then qs': async scope => {
    scope.removeContentTypeParser('application/x-www-form-urlencoded')
    await scope.register(formbody, { parser: text => qs.parse(text) })
  },
  'a catch-all that reads the stream': async scope => {
    scope.removeAllContentTypeParsers()
    scope.addContentTypeParser('*', async (_, payload) => qs.parse(Buffer.concat(await payload.toArray()).toString()))
  }
}

async function appParsing (t, setUp, options, fastifyOptions) {
  const app = await appWith(t, {}, fastifyOptions)
  await app.register(async scope => {
    await setUp(scope)
    addRoute(scope, options)
  })
  return app
}

t.test("a hook's edits stay, whatever else is in the query or the body", async t => {
  const edit = part => async request => {
    if (request[part] === undefined) return
    request[part].owner = 'me'
    delete request[part].role
  }
  for (const first of ['the hook', 'the plugin']) {
    for (const ownParser of [false, true]) {
      const app = Fastify()
      if (ownParser) await app.register(formbody)
      if (first === 'the plugin') await app.register(formkeeper)
      app.addHook('onRequest', edit('query')).addHook('preValidation', edit('body'))
      if (first === 'the hook') await app.register(formkeeper)
      addRoute(app)
      for (const [rest, values, errors] of [['z=%', {}, []], ['a=caf%E9', {}, ['a:encoding']], ['a=caf%E9&_charset_=latin1', { a: 'café' }, []]]) {
        const text = `owner=other&role=admin&${rest}`
        for (const request of [`/?${text}`, urlencoded(text)]) {
          t.strictSame((await app.inject(request)).json(), { values: { owner: 'me', ...values }, errors }, `${first} first: ${rest}`)
        }
      }
      const badJson = { ...json({}), payload: latin1('{"owner":"other","role":"admin","a":"caf\xe9"}') }
      t.strictSame((await app.inject(badJson)).json(), { values: { owner: 'me' }, errors: ['a:encoding'] })
    }
  }
})

t.test('so does what an older hook puts on the body of a multipart request', async t => {
  const app = Fastify().addHook('preValidation', async request => { request.body = { ...request.body, owner: 'me' } })
  await app.register(formkeeper)
  t.strictSame((await addRoute(app).inject(multipart([['owner', 'other'], ['a', 'b']]))).json().values, { owner: 'me', a: 'b' })
})

t.test("the app's hooks see decoded text, and the same object as its handler", async t => {
  const app = await appWith(t)
  const seen = new Map()
  app.addHook('onRequest', async ({ id, query }) => { seen.set(id, query) })
  app.get('/', { config: { formkeeper: { ...config.formkeeper, encoding: 'Shift_JIS' } } }, ({ id, query }) => [seen.get(id).a, seen.get(id) === query])
  t.strictSame((await app.inject('/?a=%93%FA%95%5C%26')).json(), ['日表&', true])
})

t.test("the app's own parsers still shape what has to be decoded", async t => {
  const parser = text => qs.parse(text, { comma: true })
  const options = { config: { formkeeper: { fields: { tags: f.selection({ of: f.text() }), g: f.group({ a: optional(), by: optional() }) }, encoding: 'latin1' } } }
  // Early versions of Fastify 5 know only the first spelling.
  const app = Fastify({ querystringParser: parser, routerOptions: { querystringParser: parser } })
  app.addHook('onRequest', async ({ query }) => { if (query.g) query.g.by = 'hook' })
  await app.register(formbody, { parser }).register(formkeeper)
  addRoute(app, options)
  const text = 'tags=th%E9,caf%E9&g[a]=100%+%80=%2B&z=%'
  t.strictSame((await app.inject(`/?${text}`)).json().values, { tags: ['thé', 'café'], g: { a: '100% €=+', by: 'hook' } })
  t.strictSame((await app.inject(urlencoded(text))).json().values, { tags: ['thé', 'café'], g: { a: '100% €=+' } })
})

t.test('a route with constraints is decoded too', async t => {
  const app = addRoute(await appWith(t), { config, constraints: { host: 'example.test' } })
  t.strictSame((await app.inject({ url: '/?a=caf%E9', headers: { host: 'example.test' } })).json().errors, ['a:encoding'])
})

t.test("the app's JSON parser and Fastify's guards apply to a body in another charset", async t => {
  const app = addRoute(await appWith(t))
  const post = async text => (await app.inject({ method: 'POST', url: '/', payload: latin1(text), headers: { 'content-type': 'application/json; charset=latin1' } })).json()
  t.strictSame((await post('{"a":"caf\xe9"}')).values, { a: 'café' })
  t.equal((await post('{"a":"caf\xe9","__proto__":{"b":1}}')).statusCode, 400)
})

for (const [name, setUp] of Object.entries(PARSERS)) {
  t.test(`bad bytes, charsets and limits, with the parser: ${name}`, async t => {
    const app = await appParsing(t, setUp, { config }, { bodyLimit: 1000 })
    const post = async (...args) => (await app.inject(urlencoded(...args))).json()
    // Our parser is found out by the first request.
    for (const time of ['first', 'second']) t.strictSame(await post('a=caf%E9&owner=%C3%A9'), { values: { owner: 'é' }, errors: ['a:encoding'] }, time)
    t.strictSame((await post('a=%93%FA', { charset: 'Shift_JIS' })).values, { a: '日' })
    t.strictSame((await post('a=%EF%BF%BD')).values, { a: '\ufffd' })
    t.match(await post('a=1', { charset: 'klingon' }), { statusCode: 415, code: 'FST_FORMKEEPER_CHARSET' })
    const byteByByte = text => Readable.from([...text].map(character => Buffer.from(character)))
    t.equal((await post(byteByByte(`a=${'x'.repeat(998)}`), { charset: 'utf-8' })).values.a.length, 998)
    t.match(await post(byteByByte(`a=${'x'.repeat(999)}`), { charset: 'utf8' }), { statusCode: 413, code: 'FST_ERR_CTP_BODY_TOO_LARGE' })
  })
}

t.test("a parser's own bodyLimit holds", async t => {
  const app = Fastify({ bodyLimit: 10 })
  await app.register(formbody, { bodyLimit: 100 }).register(formkeeper)
  addRoute(app)
  t.strictSame([(await app.inject(urlencoded('a='.padEnd(100, 'x')))).statusCode, (await app.inject(urlencoded('a='.padEnd(101, 'x')))).statusCode], [200, 413])
})

t.test('a body that a later plugin unpacks is decoded after it, and one that is broken is a 400', async t => {
  const unpack = async (request, _, payload) => Object.assign(payload.pipe(createGunzip()), { receivedEncodedLength: Number(request.headers['content-length']) })
  const app = await appParsing(t, async scope => {
    await PARSERS['all removed, then formbody'](scope)
    scope.addHook('onRoute', route => { route.preParsing = [route.preParsing ?? [], unpack].flat() })
  })
  t.strictSame((await app.inject(urlencoded(gzipSync('owner=me&a=%FF')))).json(), { values: { owner: 'me' }, errors: ['a:encoding'] })
  t.equal((await app.inject(urlencoded('not gzip'))).statusCode, 400)
})

t.test("a scope's own multipart parser is respected", async t => {
  const app = await appParsing(t, async scope => {
    scope.removeAllContentTypeParsers()
    scope.addContentTypeParser('multipart/form-data', { parseAs: 'buffer' }, async () => ({ a: 'parsed' }))
  })
  t.strictSame((await app.inject(multipart([['a', 'b']]))).json().values, { a: 'parsed' })
})

t.test('any text gives one result through our parser, formbody and the query', async t => {
  const ours = await appParsing(t, PARSERS.ours)
  const theirs = await appParsing(t, PARSERS['all removed, then formbody'])
  const pieces = fc.constantFrom('a=', '&a=', '&owner=', '&', '=', '+', 'x', '%', '%2', '%26', '%3D', '%25', '%2B', '%C3', '%A9', '%93%FA', '%95%5C', '%61=')
  const texts = fc.array(pieces, { maxLength: 10, size: 'max' }).map(chosen => chosen.join(''))
  await t.resolves(fc.assert(fc.asyncProperty(texts, fc.constantFrom('', '&_charset_=sjis', '&_charset_=latin1'), async (text, charset) => {
    const responses = [await ours.inject(urlencoded(text + charset)), await theirs.inject(urlencoded(text + charset)), await ours.inject(`/?${text}${charset}`)]
    return responses.every(({ body, statusCode }) => statusCode === 200 && body === responses[0].body)
  }), runs(400)))
})

t.test('a hook that listens to the raw body, and a parser that reads it past the payload, lose nothing', async t => {
  const heard = []
  const listening = await appParsing(t, async scope => {
    scope.addHook('preParsing', (_, __, payload, done) => done(null, payload.on('data', chunk => heard.push(String(chunk)))))
  })
  const direct = await appParsing(t, async scope => {
    scope.removeAllContentTypeParsers()
    scope.addContentTypeParser('*', ({ raw }, _, done) => { raw.once('data', chunk => done(null, JSON.parse(chunk))) })
  })
  for (const app of [listening, direct]) {
    app.addHook('onRequest', () => sleep(20))
    const { method, headers, payload: body } = json({ a: 'b' })
    const response = await fetch(await app.listen({ port: 0, host: '127.0.0.1' }), { method, headers: { ...headers, connection: 'close' }, body })
    t.strictSame((await response.json()).values, { a: 'b' })
  }
  t.strictSame(heard, ['{"a":"b"}'])
})
