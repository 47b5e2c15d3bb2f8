import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { appWith, formApp, json, urlencoded } from '../support/server.js'

const sent = query => new URLSearchParams(query)

function check (t, rows) {
  for (const [html, values, expected, options] of rows) t.equal(fillInForm(html, values, options), expected ?? html, html)
}

/** What `reply.fillInForm` makes of a page after this request. */
async function respond (t, html, fields, request, options) {
  const app = await formApp(t, { fields }, {}, (_, reply) => reply.fillInForm(html, { errors: false, ...options }))
  return (await app.inject(request)).body
}

t.test('text controls', async t => check(t, [
  ['<INPUT NAME=a VALUE=old VALUE=older>', { a: '"<&' }, '<input name="a" value="&quot;&lt;&amp;">'],
  ['<input name=a value=><input name=b />', { a: 0, b: 'x' }, '<input name="a" value="0"><input name="b" value="x" />'],
  ["<input name='a' value='same'>", { a: 'same' }],
  ['<textarea name=a>old</textarea>', { a: '\r\nabc</textarea>' }, '<textarea name=a>\n\nabc&lt;/textarea&gt;</textarea>'],
  ['<textarea name=a>unclosed', { a: 'x' }, '<textarea name=a>x'],
  ['<input name=a><input name=a><input name=a value=3>', sent('a=1&a=2'), '<input name="a" value="1"><input name="a" value="2"><input name="a" value="">']
]))

t.test('a submission says everything, and a record only what it names', async t => {
  const page = '<input type=checkbox name=box checked><input name=a value=old><input name=b>'
  check(t, [
    [page, { b: 1 }, '<input type=checkbox name=box checked><input name=a value=old><input name="b" value="1">'],
    [page, sent('b=1'), '<input type="checkbox" name="box"><input name="a" value=""><input name="b" value="1">'],
    [page, { box: false, a: null, b: undefined }, '<input type="checkbox" name="box"><input name="a" value=""><input name=b>'],
    [page, sent('a=old&b=1'), '<input type=checkbox name=box checked><input name=a value=old><input name="b" value="2">', { values: { box: true, b: 2 } }]
  ])
})

t.test('boxes and selects', async t => check(t, [
  ['<input type=radio name=a value=1 checked><input type=radio name=a value=2>', { a: 2 }, '<input type="radio" name="a" value="1"><input type="radio" name="a" value="2" checked>'],
  ['<input type=radio name=a value=yes><input type=radio name=a value=no>', { a: false }, '<input type=radio name=a value=yes><input type="radio" name="a" value="no" checked>'],
  ['<input type=checkbox name=a value=subscribe>', { a: true }, '<input type="checkbox" name="a" value="subscribe" checked>'],
  ['<input type=checkbox name=a>', { a: 1 }, '<input type="checkbox" name="a" checked>'],
  ['<input type=checkbox name="a[]" value=x><input type=checkbox name="a[]" value=y>', { a: ['y'] }, '<input type=checkbox name="a[]" value=x><input type="checkbox" name="a[]" value="y" checked>'],
  ['<input type=checkbox name=a value=x><input name=a>', sent('a=x'), '<input type=checkbox name=a value=x><input name="a" value="x">'],
  ['<select name=c><option selected>Red<option> Dark\n blue </select>', sent('c=Dark+blue'), '<select name=c><option>Red<option selected> Dark\n blue </select>'],
  ['<select name=c multiple><option selected>a<option>b<option>c</select>', { c: ['b', 'c'] }, '<select name=c multiple><option>a<option selected>b<option selected>c</select>'],
  ['<select name=c><option disabled selected>Choose<option>a</select>', sent('')],
  ['<input type=checkbox name=a checked disabled><fieldset disabled><input name=b value=1></fieldset>', sent('')]
]))

t.test('a record may hold dates, objects and class instances', async t => {
  const at = new Date('2024-07-01T07:05:00Z')
  for (const [type, text] of [['date', '2024-07-01'], ['time', '07:05'], ['month', '2024-07'], ['week', '2024-W27'], ['datetime-local', '2024-07-01T07:05'], ['text', at.toISOString()]]) {
    t.match(fillInForm(`<input type=${type} name=at>`, { at }), `value="${text}"`)
  }
  const form = f.form({ fields: { at: f.datetime({ timeZone: 'Europe/Berlin' }), n: f.float({ localized: true }) } })
  t.match(fillInForm('<input type=datetime-local name=at>', { at }, { form }), 'value="2024-07-01T09:05"')
  t.match(fillInForm('<input name=n>', { n: 1.234 }, { form: form.parse('', { locale: 'de' }) }), 'value="1,234"')
  class Row { get items () { return [{ qty: 3n, price: { toString: () => '1.50' } }] } }
  t.equal(fillInForm('<input name="items[0][qty]"><input name=items.0.price><input name=constructor>', new Row()), '<input name="items[0][qty]" value="3"><input name="items.0.price" value="1.50"><input name=constructor>')
})

t.test('what is left alone', async t => check(t, [
  ['<input type=password name=a><input type=submit name=a value=Go><input type=file name=a><button name=a value=1></button>', { a: 'x' }],
  ['<input type=hidden name=_csrf value=fresh><input name=b><input name="c[d]">', sent('_csrf=old&b=1&c[d]=1'), undefined, { ignore: ['b', 'c'] }],
  ['<!-- <input name=a> --><script>"<input name=a>"</script><template><input name=a></template><svg><input name=a /></svg>', { a: 'x' }],
  ['<input type=password name=a>', { a: 'x' }, '<input type="password" name="a" value="x">', { passwords: true }]
]))

t.test('hidden inputs are filled only if declared or in values, and a fallback never', async t => {
  const page = '<input type=hidden name=token value=fresh><input type=hidden name=id value=1><input type=hidden name=step value=1><input type=hidden name=n value=0><input type=checkbox name=n value=1>'
  t.equal(await respond(t, page, { id: f.int(), n: f.boolean() }, urlencoded('token=old&id=2&step=1&n=0&n=1'), { values: { step: 2 } }),
    '<input type=hidden name=token value=fresh><input type="hidden" name="id" value="2"><input type="hidden" name="step" value="2"><input type=hidden name=n value=0><input type="checkbox" name="n" value="1" checked>')
})

t.test('it writes what was typed, and no password, whatever its type', async t => {
  const fields = { price: f.float({ filters: 'strip' }), qty: f.int(), at: f.datetime({ timeZone: 'Europe/Berlin' }), pw: f.password() }
  t.equal(await respond(t, '<input name=price><input name=qty><input name=at><input type=text name=pw>', fields, urlencoded('price=+1,5&qty=0&at=2024-07-01T09:00&pw=hunter2')),
    '<input name="price" value=" 1,5"><input name="qty" value="0"><input name="at" value="2024-07-01T09:00"><input type=text name=pw>')
  t.equal(await respond(t, '<input name="a[b]"><input name=c>', {}, json({ a: { b: 1 }, c: { toString: 1 } })), '<input name="a[b]" value="1"><input name=c>')
})

t.test('an empty post unticks a box, and a first GET does not', async t => {
  const page = '<form method=post><input type=checkbox name=news checked></form>'
  t.notMatch(await respond(t, page, { news: f.boolean() }, urlencoded('')), 'checked')
  t.notMatch(await respond(t, page, { news: f.boolean() }, { method: 'POST', url: '/' }), 'checked')
  for (const url of ['/', '/?utm_source=x']) t.equal(await respond(t, page, { news: f.boolean({ accepted: true }) }, url, { errors: 'insert' }), page)
  const app = await appWith(t)
  app.all('/', (_, reply) => reply.fillInForm(page))
  const first = await app.inject('/')
  t.strictSame([first.body, first.headers['content-type']], [page, 'text/html; charset=utf-8'])
  t.notMatch((await app.inject(urlencoded('a=1'))).body, 'checked', 'a route with no form fills in what it was sent')
})

t.test('of several forms, only the submitted one is filled', async t => {
  const filledIn = async (forms, body, url = '/') => {
    const page = await respond(t, forms.join('|'), { email: f.text() }, urlencoded(body, { url }))
    return page.split('|').map(form => form.includes('value="me"'))
  }
  const form = (attributes, more = '') => `<form method=post ${attributes}><input name=email>${more}</form>`
  t.strictSame(await filledIn([form('action=/login'), form('action=/')], 'email=me'), [false, true])
  t.strictSame(await filledIn([form('action=/?id=1'), form('action="http://example.com/?id=2"')], 'email=me', '/?id=2'), [false, true])
  t.strictSame(await filledIn([form('action=/a'), form('action=/b', '<button formaction=/>Go</button>')], 'email=me'), [false, true])
  t.strictSame(await filledIn([form(''), form('', '<input name=name>')], 'email=me&name=x'), [false, true])
  t.strictSame(await filledIn([form('', '<input name=name>'), form('')], 'email=me'), [false, true])
  t.strictSame(await filledIn([1, 2].map(id => form('', `<input type=hidden name=id value=${id}>`)), 'email=me&id=2'), [false, true])
  t.strictSame(await filledIn(['<form id=a action=/ method=post></form>', '<form action=/b><input name=email form=a></form>', '<input name=email>'], 'email=me'), [false, true, false])
  t.strictSame(await filledIn(['<table><form action=/a><tr><td><input name=email></td></tr></form>', '<form action=/><tr><td><input name=email></td></tr></form></table>'], 'email=me'), [false, true])
})

t.test('a query fills the form that it can have come from, and takes nothing from the others', async t => {
  const app = await appWith(t)
  const page = '<form action=/search><input name=q></form><form method=post><input name=name><input name=email><input name=country value=DE><input type=hidden name=role value=user></form>'
  app.get('/', (_, reply) => reply.fillInForm(page, { values: { name: 'Ada' } }))
  const valuesIn = async url => (await app.inject(url)).body.match(/(?<=value="?)\w+/g)
  t.strictSame(await valuesIn('/?q=tea'), ['tea', 'Ada', 'DE', 'user'])
  t.strictSame(await valuesIn('/?email=me&role=admin'), ['Ada', 'me', 'DE', 'user'])
})

t.test("a page's only form is filled, unless it plainly did not send the post", async t => {
  const after = page => respond(t, page, { email: f.text(), age: f.int() }, urlencoded('email=me&age=1'))
  t.match(await after('<form action=/behind/proxy><input name=email><input name=age></form>'), 'value="me"')
  t.notMatch(await after('<form action=/newsletter><input name=email><input name=source value=footer></form>'), 'value="')
})

t.test('a snapshot finds the form that was posted', async t => {
  const app = await formApp(t, { fields: { text: f.text() } }, {}, ({ form }) => form.toJSON())
  const page = [1, 2].map(id => `<form method=post action="/?id=${id}"><input name=text></form>`).join('|')
  t.match(fillInForm(page, null, { form: (await app.inject(urlencoded('text=two', { url: '/?id=2' }))).json() }), /<input name=text>.*\|.*value="two"/)
})

t.test('the input comes back also when a hook fails before the form is checked', async t => {
  const app = await appWith(t)
  app.addHook('onRequest', async request => { t.strictSame(request.form.input, {}) })
  app.setErrorHandler((_, __, reply) => reply.fillInForm('<input name=a><input name=pw>'))
  const preHandler = async () => { throw new Error('stale token') }
  app.post('/', { preHandler, config: { formkeeper: { fields: { a: f.text(), pw: f.password() } } } }, () => '')
  app.post('/plain', { preHandler }, () => '')
  for (const request of [urlencoded('a=1&pw=x'), urlencoded('a=1', { url: '/plain' })]) t.equal((await app.inject(request)).body, '<input name="a" value="1"><input name=pw>')
})

t.test('with no request every form that has a name is filled, unless there is a target', async t => {
  const page = '<form id=a><input name=x></form><form name=b><input name=x></form><form><input type=checkbox name=y checked></form>'
  for (const values of [{ x: 1 }, sent('x=1')]) t.strictSame(fillInForm(page, values).match(/value|checked/g), ['value', 'value', 'checked'])
  t.match(fillInForm(page, { x: 1 }, { target: 'b' }), /^<form id=a><input name=x><\/form><form name=b><input name="x" value="1">/)
  t.throws(() => fillInForm(page, {}, { target: 'c' }), { code: 'FST_FORMKEEPER_TARGET' })
})

t.test("a developer's mistake is a coded error", async t => {
  for (const call of [() => fillInForm(Buffer.from('\ufeff<input>', 'utf16le').toString(), {}), () => fillInForm(Promise.resolve(''), {}), () => fillInForm('', 'a=1'), () => fillInForm('', {}, { taget: 'a' }), () => fillInForm('', {}, { form: { fields: {} } })]) {
    t.throws(call, { code: 'FST_FORMKEEPER_OPTION' })
  }
})
