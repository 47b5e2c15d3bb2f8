// With the real @fastify/swagger, and a real OpenAPI validator.
import swagger from '@fastify/swagger'
import { Validator } from '@seriousme/openapi-schema-validator'
import Fastify from 'fastify'
import { jsonSchemaTransform, validatorCompiler } from 'fastify-type-provider-zod'
import openapiTS, { astToString } from 'openapi-typescript'
import t from 'tap'
import * as z from 'zod'
import formkeeper, { f } from 'fastify-formkeeper'
import { transform } from 'fastify-formkeeper/swagger'

const [JSON_TYPE, URLENCODED, MULTIPART] = ['application/json', 'application/x-www-form-urlencoded', 'multipart/form-data']
const VERSIONS = { '2.0': {}, '3.0': { openapi: {} }, 3.1: { openapi: { openapi: '3.1.0' } } }

const handler = ({ form }) => ({ values: form.values, failed: form.invalid })
const route = (form, more) => ({ config: { formkeeper: form }, handler, ...more })

async function serve (t, declare, { version = '3.0', defaults = {}, swaggerLast = false } = {}) {
  const app = Fastify()
  t.teardown(() => app.close())
  const plugins = [[swagger, { ...VERSIONS[version], transform }], [formkeeper, defaults]]
  for (const [plugin, options] of swaggerLast ? plugins.reverse() : plugins) await app.register(plugin, options)
  await declare(app)
  await app.ready()
  const document = JSON.parse(JSON.stringify(app.swagger()))
  const validator = new Validator()
  t.strictSame(await validator.validate(structuredClone(document)), { valid: true }, `valid as ${version}`)
  t.equal(validator.version, version)
  return { app, paths: document.paths }
}

const listed = ({ parameters = [] }) => parameters.map(one => `${one.in} ${one.name}${one.required ? '!' : ''}`)

const everything = f.form({
  fields: {
    name: f.text({ length: [2, 8], alpha: true, regexp: /^a/, ascii: true, label: 'Name' }),
    password: f.password(),
    email: f.email({ optional: true }),
    site: f.uri({ default: null }),
    age: f.int({ gt: 17, lte: 130 }),
    price: f.decimal({ currency: 'EUR', optional: true }),
    business: f.boolean(),
    company: f.text({ length: 4, definedIf: 'business' }),
    size: f.choice({ values: ['s', 1], default: 's' }),
    asked: f.choice({ values: () => ['a'], presentIf: 'business' }),
    colors: f.selection({ values: ['red', 'blue'], count: [1, 2] }),
    born: f.date({ parts: true }),
    at: f.datetime(),
    month: f.month(),
    week: f.week(),
    photo: f.file({ accept: 'image/*', optional: true }),
    scans: f.selection({ of: f.file(), count: { max: 3 } }),
    address: f.group({ city: f.text(), floor: f.int({ default: 0 }) }, { optional: true }),
    items: f.list(f.group({ qty: f.uint(), gone: f.boolean() }, { optional: true }), { dropIf: 'gone', count: [2, 9] }),
    tags: f.list(f.text(), { definedIf: 'business' }),
    cart: f.record(f.uint({ default: null }), { keys: f.uint(), count: { max: 5 } })
  }
})

for (const version of Object.keys(VERSIONS)) {
  t.test(`every kind of field, in every part, makes a valid ${version} document`, async t => {
    const { paths } = await serve(t, app => {
      app.post('/body', route(everything))
      app.post('/strict', route(everything.extend({ strict: true, filters: ['strip', 'downcase'] })))
      app.patch('/:age', route(everything.partial().extend({ source: ['params', 'body'] })))
      app.get('/query', route(everything))
      app.post('/empty', route({ fields: {} }))
    }, { version })
    t.match(listed(paths['/query'].get), ['query name!', 'query password!', 'query email'])
    t.ok(listed(paths['/{age}'].patch).includes('path age!'))
    if (version === '2.0') {
      t.strictSame(paths['/body'].post.consumes, [MULTIPART])
      t.match(paths['/body'].post.parameters.find(({ name }) => name === 'photo'), { in: 'formData', type: 'file' })
      return
    }
    const { content } = paths['/body'].post.requestBody
    t.strictSame(Object.keys(content), [MULTIPART, URLENCODED, JSON_TYPE])
    t.match(content[MULTIPART].schema.properties, { photo: { format: 'binary' }, scans: { items: { format: 'binary' } } })
    t.equal(content[URLENCODED].schema.properties.photo, undefined)
    const age = version === '3.0' ? { minimum: 17, exclusiveMinimum: true } : { exclusiveMinimum: 17 }
    t.strictSame(content[JSON_TYPE].schema.properties.age, { type: 'integer', ...age, maximum: 130 })
  })
}

const order = f.form({
  fields: {
    size: f.choice({ values: ['s', 'm'], optional: true }),
    address: f.group({ city: f.text(), zip: f.text({ optional: true }) }),
    items: f.list(f.group({ qty: f.int() })),
    tags: f.list(f.text()),
    cart: f.record(f.int())
  }
})

t.test('a form-encoded body has the names that a browser posts, and they work', async t => {
  const { app, paths } = await serve(t, app => app.post('/', route(order)))
  const { content } = paths['/'].post.requestBody
  t.strictSame(Object.keys(content), [URLENCODED, JSON_TYPE, MULTIPART])
  t.strictSame(content[JSON_TYPE].schema.properties.address.required, ['city'])

  const { properties, required } = content[URLENCODED].schema
  t.strictSame(required, ['address[city]'])
  t.strictSame(properties.size, { type: 'string', enum: ['s', 'm'] })
  const body = new URLSearchParams(Object.entries(properties).map(([name, schema]) => [name, schema.enum?.[0] ?? '1']))
  const response = await app.inject({ method: 'POST', url: '/', headers: { 'content-type': URLENCODED }, body: String(body) })
  t.strictSame(response.json(), {
    values: { size: 's', address: { city: '1', zip: '1' }, items: [{ qty: 1 }], tags: ['1'], cart: { key: 1 } },
    failed: []
  })
})

t.test('a required file leaves only multipart', async t => {
  const { paths } = await serve(t, app => app.post('/', route({ fields: { scan: f.file() } })))
  t.strictSame(Object.keys(paths['/'].post.requestBody.content), [MULTIPART])
})

t.test('each field is documented where the form reads it', async t => {
  const fields = { id: f.uint(), q: f.text() }
  const { paths } = await serve(t, app => {
    app.get('/get/:shop', route({ fields }))
    app.post('/query', route({ fields, source: 'query' }))
    app.post('/both', route({ fields, source: ['query', 'body'] }))
    app.put('/shop/:shop(^(?:a|b)$)/:id', route({ fields, source: ['params', 'body'] }))
    app.get('/all/:id', route({ fields, source: ['params', 'query', 'body'] }))
    app.register(async scope => scope.delete('/:id', route({ fields: { id: f.uint() }, source: 'params' })), { prefix: '/:shop' })
    app.get('/none', () => '')
  })
  const bodyOf = operation => operation.requestBody?.content[JSON_TYPE].schema
  t.strictSame(listed(paths['/get/{shop}'].get), ['query id!', 'query q!', 'path shop!'])
  t.strictSame(listed(paths['/query'].post), ['query id!', 'query q!'])
  t.equal(bodyOf(paths['/query'].post), undefined)

  t.strictSame(listed(paths['/both'].post), ['query id', 'query q'])
  t.strictSame(Object.keys(bodyOf(paths['/both'].post)), ['type', 'properties'], 'required in neither')

  const { put } = paths['/shop/{shop}/{id}']
  t.strictSame(put.parameters.map(({ name, schema }) => [name, schema.type]), [['shop', 'string'], ['id', 'integer']])
  t.strictSame(Object.keys(bodyOf(put).properties), ['q'])

  t.strictSame(listed(paths['/all/{id}'].get), ['query q!', 'path id!'])
  t.equal(bodyOf(paths['/all/{id}'].get), undefined)
  t.strictSame(listed(paths['/{shop}/{id}'].delete), ['path shop!', 'path id!'])
  t.strictSame(Object.keys(paths['/none'].get), ['responses'])
})

for (const swaggerLast of [false, true]) {
  t.test(`the defaults of the nearest plugin count, with swagger registered ${swaggerLast ? 'last' : 'first'}`, async t => {
    const form = f.form({ fields: { name: f.text() } })
    const { paths } = await serve(t, app => {
      app.post('/outer', route(form))
      app.register(async scope => {
        await scope.register(formkeeper, { defaultLength: { max: 9 } })
        scope.post('/inner', route(form))
      })
    }, { defaults: { defaultLength: { max: 64 }, strict: true }, swaggerLast })
    const [outer, inner] = ['/outer', '/inner'].map(url => paths[url].post.requestBody.content[JSON_TYPE].schema)
    t.strictSame([outer.properties.name.maxLength, outer.additionalProperties], [64, false])
    t.strictSame([inner.properties.name.maxLength, inner.additionalProperties], [9, undefined])
  })
}

t.test("a route's own schema stays, and no validation changes", async t => {
  const form = f.form({ fields: { code: f.text(), n: f.int() } })
  const schema = { summary: 'Save', tags: ['forms'], response: { 201: { description: 'Saved', type: 'object' } } }
  const written = structuredClone(schema)
  const body = { type: 'object', properties: { mine: { type: 'string' } } }
  const { app, paths } = await serve(t, app => {
    app.post('/', route(form, { schema }))
    app.post('/own', route(form, { schema: { body } }))
    app.get('/own', route(form, { schema: { query: body } }))
    app.post('/json', route(form, { schema: { consumes: [JSON_TYPE] } }))
    app.post('/hidden', route(form, { schema: { hide: true } }))
  })
  t.match(paths['/'].post, { summary: 'Save', tags: ['forms'], responses: { 201: {} }, requestBody: {} })
  t.strictSame(paths['/own'].post.requestBody.content, { [JSON_TYPE]: { schema: body } })
  t.strictSame(listed(paths['/own'].get), ['query mine'])
  t.strictSame(Object.keys(paths['/json'].post.requestBody.content), [JSON_TYPE])
  t.equal(paths['/hidden'], undefined)
  t.strictSame(Object.keys(schema), Object.keys(written))

  const response = await app.inject({ method: 'POST', url: '/', body: { code: '007', n: 'x' } })
  t.strictSame([response.statusCode, response.json()], [200, { values: { code: '007' }, failed: ['n'] }])
})

t.test('a route that is older than the plugin is documented too', async t => {
  const app = Fastify()
  t.teardown(() => app.close())
  await app.register(swagger, { openapi: {}, transform })
  app.register(formkeeper)
  app.get('/', route({ fields: { q: f.text() } }))
  await app.ready()
  t.strictSame(listed(app.swagger().paths['/'].get), ['query q!'])
})

t.test('openapi-typescript finds a type for every field', async t => {
  const fields = {
    email: f.email({ optional: true }),
    tags: f.selection({ values: ['a', 'b'], count: [1, 2] }),
    plan: f.choice({ values: ['free', 'pro'] }),
    note: f.text({ length: 3, definedIf: 'email' }),
    rows: f.list(f.group({ n: f.int() }, { optional: true }), { count: [2, 3], optional: true }),
    cart: f.record(f.int({ optional: true }), { count: [1, 3] })
  }
  for (const version of ['3.0', '3.1']) {
    const { app } = await serve(t, app => app.post('/', route({ filters: ['strip'], fields }, { schema: { consumes: [JSON_TYPE] } })), { version })
    const [body] = /application\/json[^]*?responses/.exec(astToString(await openapiTS(app.swagger())))
    t.notMatch(body, /unknown/)
    t.match(body, /plan: .*"free" \| "pro"/)
  }
})

t.test("Zod's transform goes before ours", async t => {
  const app = Fastify().setValidatorCompiler(validatorCompiler)
  await app.register(swagger, { openapi: {}, transform: documented => transform({ ...documented, ...jsonSchemaTransform(documented) }) })
  await app.register(formkeeper)
  app.post('/form', route({ fields: { age: f.int() } }, { schema: { querystring: z.object({ next: z.string() }) } }))
  app.post('/bare', route({ fields: { age: f.int() } }))
  app.post('/zod', { schema: { body: z.object({ n: z.number() }) } }, () => '')
  await app.ready()
  const { paths } = app.swagger()
  const propertiesOf = path => Object.keys(paths[path].post.requestBody.content[JSON_TYPE].schema.properties)
  t.strictSame([listed(paths['/form'].post), ...['/form', '/bare', '/zod'].map(propertiesOf)], [['query next!'], ['age'], ['age'], ['n']])
})
