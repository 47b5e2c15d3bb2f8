import t from 'tap'
import { f } from 'fastify-formkeeper'
import { appWith, json, multipart, report, urlencoded } from '../support/server.js'

const optional = () => f.text({ optional: true })
const ALL = ['params', 'query', 'body']

async function appReading (t, source, fields, { schema, ...form } = {}, handler = report) {
  const app = await appWith(t)
  app.route({ method: ['GET', 'POST'], url: '/:org/:id', schema, config: { formkeeper: { fields, source, ...form } }, handler })
  return async request => (await app.inject(request)).json()
}

t.test('each name comes from the first part that has it', async t => {
  const fields = { id: f.int(), a: optional(), b: optional() }
  const url = '/acme/1?id=2&a=query'
  const posts = [urlencoded('id=3&a=body&b=body', { url }), json({ id: 3, a: 'body', b: 'body' }, url), multipart([['id', '3'], ['a', 'body'], ['b', 'body']], { url })]
  for (const [source, values] of [
    [ALL, { id: 1, a: 'query', b: 'body' }],
    [['body', 'query', 'params'], { id: 3, a: 'body', b: 'body' }],
    [['params', 'body'], { id: 1, a: 'body', b: 'body' }],
    [['query'], { id: 2, a: 'query' }],
    ['params', { id: 1 }]
  ]) {
    const read = await appReading(t, source, fields)
    for (const post of posts) t.strictSame(await read(post), { values, errors: [] }, String(source))
  }
  t.strictSame((await (await appReading(t, ALL, fields))('/acme/1?a=')).values, { id: 1 })
})

t.test('no other spelling of a name gets past an earlier part', async t => {
  const read = await appReading(t, ALL, { id: f.int(), tags: f.selection({ of: f.text() }), user: f.group({ name: f.text(), mail: f.text() }) })
  const url = '/acme/1?tags=a&user.name=query'
  for (const post of [
    urlencoded('id[]=2&id[x]=2&id.0=2&tags[]=b&tags[0]=c&user[name]=body&user[mail]=body', { url }),
    json({ id: { x: 2 }, tags: ['b'], user: { name: 'body', mail: 'body' } }, url),
    multipart([['id', 'x', 'a.txt'], ['user', 'x'], ['user[mail]', 'body']], { url })
  ]) t.strictSame(await read(post), { values: { id: 1, tags: ['a'], user: { name: 'query', mail: 'body' } }, errors: [] })
})

t.test('files, bad bytes, schemas, strict and limits hold for each part', async t => {
  const schema = { params: { type: 'object', properties: { id: { type: 'integer' } } }, querystring: { type: 'object', properties: { a: { type: 'integer' } } } }
  const fields = { id: f.text(), a: optional(), b: optional(), doc: f.file({ optional: true }) }
  const read = await appReading(t, ALL, fields, { schema, strict: true, limits: { entries: 4 } })
  t.strictSame(await read(multipart([['doc', 'abc', 'a.txt', 'text/plain']], { url: '/acme/007?a=01&b=%FF' })), {
    values: { id: '007', a: '01', doc: { name: 'a.txt', type: 'text/plain', size: 3 } }, errors: ['b:encoding']
  })
  t.equal((await read('/acme/1?other=1')).code, 'FST_FORMKEEPER_KEY')
  t.equal((await read(urlencoded('b=1&b=2', { url: '/acme/1?doc=&doc=' }))).code, 'FST_FORMKEEPER_LIMIT')
})

t.test('a first GET that has only params shows no errors, and a post does', async t => {
  const page = '<form method=post><input name=a value=stored><p data-error-for=a></p></form>'
  const read = await appReading(t, ALL, { id: f.int(), a: f.text() }, {}, (_, reply) => JSON.stringify(reply.fillInForm(page)))
  t.equal(await read('/acme/1'), page)
  t.match(await read(urlencoded('a=', { url: '/acme/1' })), 'A must be filled in')
})
