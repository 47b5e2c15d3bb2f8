import cookie from '@fastify/cookie'
import csrf from '@fastify/csrf-protection'
import Fastify from 'fastify'
import t from 'tap'
import formkeeper, { f, fillInForm } from 'fastify-formkeeper'
import { shown } from '../fill/support.js'
import { appWith, multipart, privateTmp, report, urlencoded } from '../support/server.js'

privateTmp(t)

const PAGE = '<form method=post><input name=title><input type=password name=pw><input type=file name=doc></form>'
const SAME = { 'sec-fetch-site': 'same-origin' }
const PARTS = [['title', 'Typed'], ['pw', 'hunter2'], ['doc', 'content', 'a.txt', 'text/plain']]
const tokenIn = page => ['_formkeeper_kept', /name="_formkeeper_kept" value="([^"]*)"/.exec(page)?.[1]]

function formWith (calls) {
  const note = name => () => calls.push(name)
  const fields = { title: f.text({ check: note('check'), presentIf: note('condition') }), pw: f.password({ optional: true }), doc: f.file({ keep: true, accept: '.txt', check: note('check') }) }
  return { live: true, fields, check: note('form') }
}

t.test('a post with a stale token comes back whole, unless another site has sent it', async t => {
  const app = await appWith(t, { locales: { en: {}, de: {} }, messages: { DEFAULT: { DEFAULT: { DEFAULT: 'Not this' } } } })
  await app.register(cookie).register(csrf)
  const calls = []
  async function errorHandler (error, request, reply) {
    if (!error.code?.startsWith('FST_CSRF') || !await request.rescueForm()) throw error
    const page = reply.fillInForm(PAGE, { errors: 'insert' })
    return reply.code(403).type('application/json').send({ ...await report(request), page, snapshot: request.form, token: reply.generateCsrf() })
  }
  app.post('/', { errorHandler, preValidation: app.csrfProtection, config: { formkeeper: formWith(calls) } }, report)

  const refused = await app.inject(multipart(PARTS, SAME))
  const { errors, page, snapshot, token } = refused.json()
  t.strictSame([refused.statusCode, errors, shown(page), calls], [403, [':resend'], ['title=Typed', 'pw=', 'doc='], []])
  t.match(page, /<form[^>]*><span[^>]*>This page had expired.*a\.txt is attached/)
  t.equal(fillInForm(PAGE, null, { form: snapshot, errors: 'insert' }), page)
  t.notMatch(JSON.stringify(snapshot), 'hunter2')

  const again = (await app.inject(multipart([['title', 'Typed'], tokenIn(page)], SAME))).json()
  t.strictSame(tokenIn(again.page), tokenIn(page), 'refused twice, it still has its file')
  const saved = await app.inject(multipart([['_csrf', token], ['title', 'Typed'], tokenIn(page)], { cookie: refused.headers['set-cookie'].split(';')[0] }))
  t.match(saved.json(), { values: { title: 'Typed', doc: { name: 'a.txt', size: 7 } } })
  t.match((await app.inject(urlencoded('title=a', { ...SAME, 'accept-language': 'de' }))).json().page, 'Diese Seite war abgelaufen')
  t.notMatch((await app.inject(multipart([['doc', 'x', 'a.exe']], SAME))).json().page, '_formkeeper_kept', 'a refused file is not kept')

  const isRescued = async headers => 'page' in (await app.inject(multipart(PARTS, { host: 'shop.example', ...headers }))).json()
  t.equal(await isRescued({ origin: 'http://shop.example' }), true)
  for (const headers of [
    {}, { origin: 'null' }, { origin: 'http://other.example' }, { origin: 'https://shop.example' }, { origin: 'http://shop.example:81' }, { referer: 'http://shop.example/' },
    ...['cross-site', 'same-site', 'none'].map(site => ({ 'sec-fetch-site': site, origin: 'http://shop.example' })), { ...SAME, precognition: 'true' }
  ]) t.equal(await isRescued(headers), false, JSON.stringify(headers))
})

t.test('in each hook from preValidation on; and no handler runs after it', async t => {
  const app = Fastify()
  t.teardown(() => app.close())
  const at = stage => async request => { if (request.headers.stage === stage) request.rescued = await request.rescueForm() && await request.rescueForm() }
  app.addHook('onRequest', at('onRequest')).addHook('preValidation', at('older'))
  await app.register(formkeeper)
  const answer = async (request, reply) => ({ rescued: request.rescued, errors: request.form.errors.map(({ code }) => code), kept: request.form.toJSON().fill.kept.length })
  const handler = async request => { await at('handler')(request); return { ...await answer(request), handled: true } }
  app.post('/', { preHandler: at('preHandler'), config: { formkeeper: { ...formWith([]), onFailure: answer } } }, handler)
  app.post('/unguarded', { preHandler: at('preHandler'), config: { formkeeper: formWith([]) } }, handler)
  app.post('/formless', handler)
  app.get('/', { config: { formkeeper: { fields: {} } } }, handler)

  const post = async (stage, url) => (await app.inject(multipart(PARTS, { ...SAME, stage, url }))).json()
  const rescued = { rescued: true, errors: ['resend'], kept: 1 }
  for (const stage of ['older', 'preHandler']) t.strictSame(await post(stage), rescued, stage)
  t.strictSame(await post('handler'), { ...rescued, handled: true })
  t.match(await post('preHandler', '/unguarded'), { statusCode: 400, errors: [{ code: 'resend' }] })
  t.match(await post('onRequest'), { rescued: false, handled: true }, 'there is no body yet')
  t.match(await post('handler', '/formless'), { rescued: false })
  t.match((await app.inject({ url: '/?a=1', headers: { ...SAME, stage: 'handler' } })).json(), { rescued: false })
})

t.test('across a login, a select gets the options that were sent, but for those that a fixed list lacks', async t => {
  const app = await appWith(t)
  const fields = { plan: f.choice({ values: ({ request }) => request.user.plans }), tags: f.selection({ values: ['tea'] }) }
  app.post('/', { config: { formkeeper: { fields } }, preHandler: async (request, reply) => reply.send(await request.rescueForm() && request.form.toJSON()) }, report)
  const form = (await app.inject(urlencoded('plan=gold&tags=tea&tags=forged', SAME))).json()
  t.strictSame(shown(fillInForm('<form method=post><select name=plan></select><select name=tags multiple></select></form>', null, { form })), ['plan=gold', 'tags=tea'])
})
