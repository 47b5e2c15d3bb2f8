import { setTimeout as sleep } from 'node:timers/promises'
import cookie from '@fastify/cookie'
import t from 'tap'
import formkeeper, { f, fillInForm } from 'fastify-formkeeper'
import Fastify from 'fastify'
import { MemoryStore } from '../../dist/once/store.js'
import { appWith, eventually, loggingTo, multipart, privateTmp, urlencoded } from '../support/server.js'

privateTmp(t)

const PAGE = '<form><input name=q></form><form method=post><input name=title><input type=file name=doc></form>'
const tokenIn = page => /<form method="post"[^>]*><input type="hidden" name="_formkeeper_once" value="([^"]+)">/.exec(page)?.[1]
const TOKEN = 'a'.repeat(22)
const post = (title, headers, token = TOKEN) => urlencoded(`title=${title}&_formkeeper_once=${token}`, headers)

/** The title says what the handler does. `ran` lists the checks and handlers. */
async function onceApp (t, options, fastifyOptions) {
  const app = await appWith(t, options, fastifyOptions)
  await app.register(cookie)
  const ran = []
  const form = f.form({ once: true, strict: true, live: true, fields: { title: f.text({ check: () => ran.push('check') > 0 }), doc: f.file({ optional: true, keep: true }) } })
  const errorHandler = (error, _, reply) => error.message === 'crash' ? reply.redirect('/sorry', 303) : reply.send(error)
  app.post('/', { errorHandler, config: { formkeeper: form } }, async ({ form }, reply) => {
    const { title } = form.values
    const number = ran.push(title)
    await sleep(30)
    if (title === 'crash') throw new Error('crash')
    if (title === 'gone') return reply.callNotFound()
    if (title === 'taken') form.addError('title', 'taken')
    if (title === 'cookies') reply.setCookie('flash', 'saved').clearCookie('draft')
    if (title === 'plain' || title === 'busy') return reply.code(title === 'busy' ? 503 : 200).send(title)
    if (title === 'hijack') return reply.hijack().raw.writeHead(200).end()
    return reply.redirect(`/${number}`, 303)
  })
  const twice = async (one, other = one) => (await Promise.all([one, other].map(request => app.inject(request)))).map(({ statusCode, headers }) => headers.location ?? statusCode)
  return { app, ran, form, twice }
}

t.test('fill-in gives the form a new token for each display', async t => {
  const { form } = await onceApp(t)
  const [one, two] = [1, 2].map(() => fillInForm(PAGE, null, { form }))
  t.match([tokenIn(one), tokenIn(two)], [/^[\w-]{22}$/, /^[\w-]{22}$/])
  t.not(tokenIn(one), tokenIn(two))
  t.equal(fillInForm(one, null, { form }), one)
  const failed = form.parse(`title=&_formkeeper_once=${TOKEN}`)
  t.notMatch(JSON.stringify(failed), TOKEN)
  t.match(tokenIn(fillInForm(PAGE, null, { form: failed.toJSON() })), /^(?!a{22})/)
  const confirm = html => fillInForm(html, null, { form: f.form({ once: true, fields: {} }) }).includes('_formkeeper_once')
  t.strictSame(['<form method=post><button>Pay</button></form>', '<form><input name=q></form>'].map(confirm), [true, false])
  t.equal(fillInForm(PAGE, null, { form: form.extend({ once: false, live: false }) }), PAGE)
})

t.test('a second post waits for the first, and gets its redirect', async t => {
  const { app, ran, twice } = await onceApp(t)
  t.strictSame([await twice(post('a')), await twice(post('a')), ran], [['/2', '/2'], ['/2', '/2'], ['check', 'a']])
  t.strictSame(await twice(post('plain')), [200, 409])
  t.equal((await app.inject(post('plain'))).json().code, 'FST_FORMKEEPER_ONCE')
  t.strictSame(await twice(post('hijack')), [200, 409])
  t.equal((await app.inject(post('a', { precognition: 'true' }))).statusCode, 204, 'a live check is no post')

  const upload = content => multipart([['title', 'file'], ['_formkeeper_once', TOKEN], ['doc', content, 'a.txt']])
  t.equal(new Set(await twice(upload('one'))).size, 1)
  ran.length = 0
  await twice(upload('one'), upload('two'))
  t.strictSame(ran, ['check', 'file'], "a file's bytes are among the entries")
})

t.test('a post that failed or threw does not count, and any other runs as usual', async t => {
  const { ran, twice } = await onceApp(t)
  for (const requests of [
    [post('taken')], [post('crash')], [post('busy')], [post('gone')], [post('a'), post('b')], [post('c'), post('c', {}, 'b'.repeat(22))], [urlencoded('title=d')],
    [post('e', {}, 'forged')], [post('f', {}, `${TOKEN}&_formkeeper_once=${TOKEN}`)], [post('g'), post('g', { url: '/?other' })],
    [post('h', { cookie: 'session=ada' }), post('h', { cookie: 'session=bob' })], [post('i', { authorization: 'Bearer ada' }), post('i')]
  ]) {
    ran.length = 0
    await twice(...requests)
    t.equal(ran.length, 4, requests.at(-1).payload)
  }
})

t.test('the second click may come after the cookies of the first answer', async t => {
  const { app } = await onceApp(t)
  const locationWith = async cookie => (await app.inject(post('cookies', { cookie }))).headers.location
  t.strictSame([await locationWith('session=ada; draft=1'), await locationWith('flash=saved; session=ada'), await locationWith('session=bob; flash=saved')], ['/2', '/2', '/4'])
})

t.test('the upload of a first post outlasts its connection', async t => {
  const app = await appWith(t)
  const sizes = []
  const controller = new AbortController()
  app.post('/', { config: { formkeeper: { once: true, fields: { doc: f.file() } } } }, async ({ form }, reply) => {
    controller.abort()
    await sleep(100)
    sizes.push(await form.values.doc.arrayBuffer().then(({ byteLength }) => byteLength, () => 'lost'))
    return reply.redirect('/saved', 303)
  })
  const address = await app.listen({ port: 0, host: '127.0.0.1' })
  const { payload: body, headers } = multipart([['_formkeeper_once', TOKEN], ['doc', Buffer.alloc(1e6), 'a.bin']])
  const send = signal => fetch(address, { method: 'POST', body, headers, signal, redirect: 'manual' })
  await t.rejects(send(controller.signal))
  t.strictSame([(await send()).headers.get('location'), sizes], ['/saved', [1e6]])
})

t.test('on a route that is older than the plugin', async t => {
  const app = Fastify()
  t.teardown(() => app.close())
  let count = 0
  app.register(formkeeper)
  app.post('/', { config: { formkeeper: { once: true, fields: {} } } }, (_, reply) => reply.redirect(`/${++count}`))
  t.strictSame((await Promise.all([1, 2].map(() => app.inject(post('a'))))).map(({ headers }) => headers.location), ['/1', '/1'])
})

t.test('a store that is down, slow or confused is logged, and the post goes through', async t => {
  for (const claim of [async () => { throw new Error('down') }, () => new Promise(() => {}), async () => 'no JSON']) {
    const log = []
    const { app } = await onceApp(t, { onceStore: { claim, set: claim, delete: claim } }, loggingTo(log))
    t.equal((await app.inject(post('a'))).statusCode, 303)
    t.equal(log.find(({ level }) => level === 50).msg, 'the store of claims failed')
  }
  await t.rejects(appWith(t, { onceStore: { claim () {} } }), { code: 'FST_FORMKEEPER_OPTION', message: 'onceStore' })
})

t.test('version 1 of the claims: their keys and values', async t => {
  const calls = []
  const note = name => async (...given) => { calls.push([name, ...given]) }
  const { app } = await onceApp(t, { onceStore: { claim: note('claim'), set: note('set'), delete: note('delete') } })
  await app.inject(post('a', { cookie: 'session=ada' }))
  const key = '36ee9d189cec5257ea348cc1b083a9f007d964c722299237458fe5d9ae949c65'
  t.ok(await eventually(() => calls.length === 2))
  t.strictSame(calls, [['claim', key, '{"version":1,"pending":true}', 15], ['set', key, '{"version":1,"status":303,"location":"/2"}', 600]])
})

t.test('the claims in memory expire, and a million of them are bounded', async t => {
  const store = new MemoryStore()
  t.strictSame([await store.claim('a', 'one', 0.02), await store.claim('a', 'two', 1)], [undefined, 'one'])
  await sleep(30)
  t.equal(await store.claim('a', 'three', 1), undefined)
  for (let count = 0; count < 1_000_000; count++) store.set(String(count), 'value', 600)
  t.strictSame([await store.claim('999999', '', 1), await store.claim('950000', '', 1), await store.claim('930000', '', 1)], ['value', 'value', undefined])
})
