import { once } from 'node:events'
import { statSync } from 'node:fs'
import { connect } from 'node:net'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { appWith, BOUNDARY, eventually, formApp, loggingTo, multipart, partHead, PNG, privateTmp, report, scratch, urlencoded } from '../support/server.js'

const LARGE = Buffer.concat([PNG, Buffer.alloc(1_000_000, 7)])
const fields = { title: f.text(), photo: f.file({ accept: 'image/*', maxSize: LARGE.length, optional: true }) }
const post = async (app, parts) => (await app.inject(multipart(parts))).json()

t.test('parts in any order, or with no file, give the values of urlencoded', async t => {
  const app = await formApp(t, { fields })
  const expected = (await app.inject(urlencoded('title=Hi&photo='))).json()
  for (const parts of [[['title', 'Hi']], [['photo', '', ''], ['title', 'Hi']], [['title', 'Hi'], ['other', LARGE, 'x.png'], ['photo', '', '']]]) t.strictSame(await post(app, parts), expected)
  t.strictSame((await post(app, [['photo', PNG, 'C:\\a "b" é.png'], ['title', 'Hi']])).values.photo, { name: 'a "b" é.png', type: 'image/png', size: PNG.length })
})

t.test('a bad file is a field error, and the rest of the form is read', async t => {
  const app = await formApp(t, { fields })
  for (const [part, code] of [
    [['photo', Buffer.concat([LARGE, Buffer.from('x')]), 'a.png'], 'maxSize'], [['photo', 'text', 'a.png', 'image/png'], 'accept'], [['photo', 'a.png'], 'file'], [['photo', PNG, 'a\ufffd.png'], 'encoding']
  ]) t.strictSame(await post(app, [part, ['title', 'Hi']]), { values: { title: 'Hi' }, errors: [`photo:${code}`] })
  t.strictSame((await post(app, [['title', 'x', 'a.txt'], ['photo', PNG, 'a.png'], ['photo', PNG, 'b.png']])).errors, ['title:single', 'photo:single'])
})

t.test('files in selections and rows', async t => {
  const app = await formApp(t, { fields: { all: f.selection({ of: f.file() }), rows: f.list(f.group({ doc: f.file() })) } })
  const { values, errors } = await post(app, [['all[]', 'a', 'a'], ['all[]', '', ''], ['all[]', 'bb', 'b'], ['rows[3][doc]', '', '']])
  t.strictSame([values.all.map(({ size }) => size), errors], [[1, 2], ['rows[3][doc]:present']])
})

t.test('a large file waits in a private temporary file until the response ends, and an undeclared one nowhere', async t => {
  const listTmp = privateTmp(t)
  const app = await formApp(t, { fields }, {}, async ({ form }) => ({
    modes: listTmp().map(name => statSync(join(process.env.TMPDIR, name)).mode & 0o777),
    whole: LARGE.equals(Buffer.from(await form.values.photo.arrayBuffer()))
  }))
  t.strictSame(await post(app, [['other', LARGE, 'x.png'], ['photo', LARGE, 'a.png']]), { modes: [0o600], whole: true })
  t.ok(await eventually(() => listTmp().length === 0))
  t.strictSame((await post(app, [['photo', PNG, 'a.png']])).modes, [])
})

t.test('a cut body or a wrong boundary is a 400', async t => {
  const listTmp = privateTmp(t)
  const app = await formApp(t, { fields }, {}, () => t.fail('cut data reached the handler'))
  const whole = multipart([['title', 'Hi'], ['photo', LARGE, 'a.png']])
  for (const request of [
    ...[20, 70, 90, 140, 600_000, -10].map(end => ({ ...whole, payload: whole.payload.subarray(0, end) })),
    ...['; boundary=other', ''].map(boundary => ({ ...whole, headers: { 'content-type': `multipart/form-data${boundary}` } }))
  ]) t.match((await app.inject(request)).json(), { statusCode: 400, code: 'FST_FORMKEEPER_BODY' }, `${request.payload.length} bytes`)
  t.ok(await eventually(() => listTmp().length === 0))
})

t.test('each limit is a 413 that names it', async t => {
  const app = await appWith(t, { limits: { entries: 5, files: 2, total: 5000 } }, { bodyLimit: 1000 })
  app.post('/', { config: { formkeeper: { fields } } }, report)
  const times = (count, part) => Array.from({ length: count }, () => part)
  for (const [limit, within, past] of [
    ['entries', times(5, ['a', '1']), times(6, ['a', '1'])], ['files', [...times(2, ['a', '1', 'a']), ['photo', '', '']], times(3, ['a', '1', 'a'])],
    ['total', [['a', 'x'.repeat(4000), 'a']], [['a', 'x'.repeat(5000), 'a']]], ['bodyLimit', times(2, ['a', 'x'.repeat(499)]), times(2, ['a', 'x'.repeat(501)])]
  ]) {
    const refusal = { statusCode: 413, code: 'FST_FORMKEEPER_LIMIT', message: new RegExp(`the ${limit} limit`) }
    t.strictSame((await post(app, within)).errors, ['title:present'])
    t.match(await post(app, past), refusal)
    t.match((await app.inject({ ...multipart(past), payload: Readable.from([multipart(past).payload]) })).json(), refusal, 'with no length stated')
  }
})

t.test('a client that is still sending gets its 413, and is cut off if it never stops', async t => {
  const app = await formApp(t, { fields, limits: { total: 1000 } })
  await app.listen({ port: 0, host: '127.0.0.1' })
  const socket = connect(app.server.address().port, '127.0.0.1').on('error', () => {})
  socket.write(`POST / HTTP/1.1\r\nHost: x\r\nContent-Type: multipart/form-data; boundary=${BOUNDARY}\r\nContent-Length: 999999999\r\n\r\n`)
  t.match(String(await once(socket, 'data')), /^HTTP\/1.1 413/)
  t.error(await new Promise(resolve => socket.write(Buffer.alloc(20_000_000), resolve)))
  t.ok(await eventually(() => socket.destroyed))
})

t.test('strict refuses an undeclared file', async t => {
  const app = await formApp(t, { fields, strict: true })
  for (const part of [['other', 'x', 'a.txt'], ['constructor', 'x']]) t.equal((await post(app, [['title', 'Hi'], part])).code, 'FST_FORMKEEPER_KEY')
})

t.test('a client that leaves in mid-upload leaves no hung request and no file', async t => {
  const listTmp = privateTmp(t)
  const app = await appWith(t)
  const ended = []
  app.addHook('onError', async (_, __, error) => ended.push(error.code))
  app.post('/', { config: { formkeeper: { fields } } }, () => t.fail('cut data reached the handler'))
  app.post('/slow', { onRequest: () => sleep(100), config: { formkeeper: { fields } } }, () => t.fail('cut data reached the handler'))
  await app.listen({ port: 0, host: '127.0.0.1' })

  async function begin (url) {
    const socket = connect(app.server.address().port, '127.0.0.1')
    await once(socket, 'connect')
    socket.write(`POST ${url} HTTP/1.1\r\nHost: x\r\nContent-Type: multipart/form-data; boundary=${BOUNDARY}\r\nContent-Length: 2000000\r\n\r\n${partHead('photo', 'a.png')}`)
    return socket
  }
  const during = await begin('/')
  during.write(LARGE.subarray(0, 600_000))
  t.ok(await eventually(() => listTmp().length === 1))
  during.destroy()
  const before = await begin('/slow')
  await sleep(20)
  before.destroy()
  t.ok(await eventually(() => ended.length === 2 && listTmp().length === 0))
  t.strictSame(ended, ['FST_FORMKEEPER_BODY', 'FST_FORMKEEPER_BODY'])
})

t.test('nor does one whose upload waits behind another request', async t => {
  const listTmp = privateTmp(t)
  const app = await formApp(t, { fields })
  const waiting = []
  app.get('/slow', (_, reply) => { waiting.push(reply) })
  await app.listen({ port: 0, host: '127.0.0.1' })
  const { payload, headers } = multipart([['photo', LARGE, 'a.png']])
  const socket = connect(app.server.address().port, '127.0.0.1')
  socket.write(`GET /slow HTTP/1.1\r\nHost: x\r\n\r\nPOST / HTTP/1.1\r\nHost: x\r\nContent-Type: ${headers['content-type']}\r\nContent-Length: ${payload.length}\r\n\r\n`)
  socket.write(payload)
  t.ok(await eventually(() => listTmp().some(name => statSync(join(process.env.TMPDIR, name)).size === LARGE.length)))
  await sleep(100)
  socket.resetAndDestroy()
  t.ok(await eventually(() => waiting.length === 1 && listTmp().length === 0))
})

t.test('a temporary folder that cannot be written is a logged 500, and the app lives on', async t => {
  privateTmp(t, join(scratch(t), 'missing'))
  const log = []
  const app = await appWith(t, {}, loggingTo(log))
  app.post('/', { config: { formkeeper: { fields } } }, report)
  t.strictSame(await post(app, [['photo', LARGE, 'a.png']]), { statusCode: 500, code: 'FST_FORMKEEPER_STORAGE', error: 'Internal Server Error', message: 'The upload could not be stored' })
  t.match(JSON.stringify(log.filter(({ level }) => level === 50)), /ENOENT/)
  t.strictSame((await post(app, [['title', 'Hi'], ['photo', PNG, 'a.png']])).errors, [])
})
