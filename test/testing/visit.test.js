import cookie from '@fastify/cookie'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { visit } from 'fastify-formkeeper/testing'
import { everything, pageWith, record } from '../draw/support.js'
import { appWith } from '../support/server.js'

/** A page whose form is answered with what arrived. */
async function echo (t, html) {
  const app = await appWith(t)
  app.addContentTypeParser('text/plain', { parseAs: 'string' }, (_, body, done) => done(null, body))
  app.get('/a/page', (_, reply) => reply.type('text/html').send(html))
  app.post('/a/page', ({ body }) => body ?? {})
  app.all('/*', ({ method, url, body }) => ({ method, url, body }))
  const page = await visit(app, '/a/page?q=1')
  return { page, send: async (...given) => JSON.parse((await page.submit(...given)).html) }
}

t.test('every kind of control, in each theme', async t => {
  for (const theme of [false, 'bootstrap', 'govuk']) {
    const app = await appWith(t, { fill: { theme } })
    let form
    app.get('/', (_, reply) => reply.fillInForm(pageWith(), { form: everything, defaults: record }))
    app.post('/', { config: { formkeeper: everything } }, async (request, reply) => {
      form = request.form
      return reply.code(form.failed ? 422 : 200).fillInForm(pageWith())
    })
    const page = await visit(app, '/')
    t.match(page.values, { name: record.name, story: 'One\nTwo', news: '0', terms: 'on', smoker: 'false', colours: ['r', 'b'], 'items[1][what]': 'Ink' })
    t.strictSame([(await page.submit()).errors, form.values], [{}, record])

    const changes = { born: '2000-01-02', news: true, smoker: true, town: 3, colours: ['g'], lived: [], numbers: [1], address: { street: 'A', city: 'B' } }
    await page.submit({ ...changes, items: [{ gift: false }], scans: [new File(['a'], 'a "1".txt'), new File(['b'], 'b.txt')] })
    t.match(form.values, { ...changes, items: [{ what: 'Pen', gift: false }], scans: [{ size: 1 }, { name: 'b.txt' }] })

    const failed = await page.submit({ name: '', 'items[1][what]': null, colours: [], born: { day: '' } }, { button: 'Save' })
    t.equal(failed.statusCode, 422)
    t.strictSame(failed.errors, {
      name: ['Full name must be filled in'], born: ['Date of birth must include a day'], colours: ['Choose 1 to 2 options for Colours'], 'items[1][what]': ['What must be filled in']
    })
  }
})

t.test('errors that only a summary shows', async t => {
  const app = await appWith(t)
  const html = '<form method=post><div data-error-summary hidden></div><input name=a><input name=b><p data-error-for=b hidden>Old</p></form>'
  app.get('/', (_, reply) => reply.fillInForm(html))
  app.post('/', { config: { formkeeper: { fields: { a: f.text(), b: f.text({ length: 3, ascii: true }) } } } }, ({ form }, reply) => {
    form.addError('', { message: 'A <b> & C' })
    return reply.fillInForm(html)
  })
  const page = await visit(app, '/')
  t.strictSame(page.errors, {})
  t.match((await page.submit({ b: 'é' })).errors, { '': ['A <b> & C'], a: ['A must be filled in'], b: [/3 characters/, /A to Z/] })
})

t.test("the form's action, method and encoding, and its buttons", async t => {
  const { send } = await echo(t, `<form id=search action="find?old=1"><input name=q><input type=image name=map alt=Map></form>
    <form method=post id=own><input name=a value=1><button name=do value=first>One</button><input type=submit name=do>
    <button formaction="../b" name=x><b>Two</b> words</button><button formenctype=text/plain formaction=/c>Plain</button><button type=button>No</button>
    <button formmethod=get formaction=/d aria-label=Get></button></form><textarea name=t form=own>\n\n&lt;<b></textarea>`)
  const text = '\r\n<<b>'
  t.strictSame(await send(), { a: '1', do: 'first', t: text })
  t.strictSame(await send({}, { button: 'Two words' }), { method: 'POST', url: '/b', body: { a: '1', x: '', t: text } })
  t.equal((await send({ t: 'x' }, { button: 'Plain' })).body, 'a=1\r\nt=x\r\n')
  t.equal((await send({ t: 'é &' }, { button: 'Get' })).url, '/d?a=1&t=%C3%A9+%26')
  t.equal((await send({ q: 'tea' })).url, '/a/find?q=tea&map.x=0&map.y=0')
  t.equal((await send({}, { form: 'search' })).method, 'GET')
})

t.test('what a visitor could not do throws', async t => {
  const { send } = await echo(t, `<form method=post><input name=text maxlength=3><input name=n type=number><input name=day type=date>
    <input type=hidden name=id value=1><input name=off disabled><input name=fixed readonly><input type=file name=file>
    <select name=s><option>a<option disabled>b</select><input type=checkbox name=c value=x><input type=radio name=r value=1 checked><input type=radio name=r value=2>
    <button>Same</button><button>Same</button><button disabled>Off</button><button formaction="https://example.com/">Away</button></form>`)
  const file = new File([], 'a')
  for (const [values, message, button] of [
    [{ txet: '' }, /no control named "txet" \(it has: text, n,/], [{ text: 'long' }, /maxlength/], [{ text: 'a\nb' }, /type text cannot hold/],
    [{ text: ['a', 'b'] }, /too many/], [{ text: { a: 1 } }, /give it a text/], [{ text: file }, /no file input/], [{ n: 'x' }, /type number/],
    [{ day: '2023-02-29' }, /type date/], [{ id: 2 }, /hidden/], [{ off: '' }, /disabled/], [{ fixed: '' }, /read-only/], [{ file: 'a.txt' }, /give it a File/],
    [{ file: [file, file] }, /too many/], [{ s: 'b' }, /it offers \[ 'a' \]/], [{ c: 'y' }, /it offers/], [{ r: [1, 2] }, /it offers/], [{ r: null }, /cannot be unticked/],
    [{}, /no button "None"/, 'None'], [{}, /several buttons/, 'Same'], [{}, /is disabled/, 'Off'], [{}, /another site/, 'Away']
  ]) await t.rejects(send(values, { button }), { code: 'FST_FORMKEEPER_OPTION', message })
  await t.rejects((await echo(t, '<form></form><form></form>')).send(), /several such forms/)
  await t.rejects((await echo(t, 'Gone')).send(), /no form: 'Gone'/)
})

t.test('cookies and redirects', async t => {
  const app = await appWith(t)
  await app.register(cookie)
  app.get('/in', (_, reply) => reply.setCookie('all', 'a b;', { path: '/' }).setCookie('some', '1', { path: '/admin' }).redirect('/admin/who'))
  app.get('/out', (_, reply) => reply.clearCookie('all', { path: '/' }).redirect('/admin/who'))
  app.get('/away', (_, reply) => reply.redirect('https://example.com/pay'))
  app.get('/loop', (_, reply) => reply.redirect('/loop'))
  app.get('/form', (_, reply) => reply.type('text/html').send('<form method=post action=/moved><input name=a value=1></form>'))
  app.post('/moved', (_, reply) => reply.redirect('/who', 307))
  app.all('/*', ({ cookies, body, headers }) => ({ ...cookies, ...body, language: headers['accept-language'] }))
  const page = await visit(app, '/in', { headers: { 'Accept-Language': 'cy' } })
  t.strictSame([page.url, JSON.parse(page.html)], ['/admin/who', { some: '1', all: 'a b;', language: 'cy' }])
  t.strictSame(JSON.parse((await (await page.visit('/form')).submit()).html), { all: 'a b;', a: '1', language: 'cy' })
  t.strictSame(JSON.parse((await page.visit('/out')).html), { some: '1', language: 'cy' })
  t.equal((await visit(app, '/admin/who')).html, '{}')
  t.match(await page.visit('/away'), { statusCode: 302, headers: { location: 'https://example.com/pay' } })
  await t.rejects(page.visit('/loop'), /redirects without end/)
})
