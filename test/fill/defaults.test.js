import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { appWith, formApp, multipart, PNG, scratch, urlencoded } from '../support/server.js'
import { attr, elements, pageApp, shown } from './support.js'

const post = (body, url) => urlencoded(body, { url })

t.test('defaults fill the first display, and give way to all that a post says', async t => {
  const html = '<form method=post><input name=title><input name=price><input type=checkbox name=paid><textarea name=note></textarea><select name=tags multiple><option>a<option>b</select></form>'
  const defaults = { title: 'Stored', price: 12.5, paid: true, note: 'Note', tags: ['b'] }
  const answer = await pageApp(t, html, { fields: { title: f.text(), price: f.float() } }, { defaults, errors: 'insert' })
  const stored = ['title=Stored', 'price=12.5', 'paid=on', 'note=Note', 'tags=b']
  t.strictSame(shown(await answer('/')), stored)
  t.strictSame(shown(await answer('/?utm_source=x')), stored)
  t.strictSame(shown(await answer('/?title=Linked')), stored.with(0, 'title=Linked'), 'a query changes only what it names')
  const failed = await answer(post('title=&price=lots&note='))
  t.strictSame(shown(failed), ['title=', 'price=lots', 'note='])
  t.match(failed, 'Price must be a number')
})

t.test('values lie over both', async t => {
  const answer = await pageApp(t, '<input name=a><input name=b>', { fields: {} }, { defaults: { a: 'under', b: 'under' }, values: { a: 'over' } })
  t.strictSame(shown(await answer('/')), ['a=over', 'b=under'])
  t.strictSame(shown(await answer(post('a=sent&b=sent'))), ['a=over', 'b=sent'])
})

t.test('a query is the whole submission of a search form, but not of one that htmx posts', async t => {
  const after = async attributes => shown(await (await pageApp(t, `<form ${attributes}><input name=q><input type=checkbox name=open></form>`, { fields: {} }, { defaults: { q: 'all', open: true } }))('/?q=tea'))
  t.strictSame(await after(''), ['q=tea'])
  t.strictSame(await after('hx-put=/'), ['q=tea', 'open=on'])
})

t.test('after a post they reach what it cannot speak of', async t => {
  for (const [html, defaults, body, expected] of [
    ['<input name=x disabled>', { x: 'stored' }, '', ['x=stored']],
    ['<fieldset disabled><textarea name=x></textarea></fieldset>', { x: 'stored' }, '', ['x=stored']],
    ['<select name=x disabled><option>a<option>b</select>', { x: 'b' }, '', ['x=b']],
    ['<input name=x disabled>', { x: 'stored' }, 'x=enabled', ['x=enabled']],
    ['<input type=hidden name=x>', { x: 7 }, 'x=forged', ['x=7']],
    ['<input type=hidden name=id>', { id: 7 }, 'id=8', ['id=8']],
    ['<input type=hidden name=_csrf value=fresh>', { _csrf: 'stored' }, '_csrf=old', ['_csrf=fresh']],
    ['<input type=checkbox name=x value=a disabled><input type=checkbox name=x value=b><input type=checkbox name=x value=c>', { x: ['a', 'b'] }, 'x=c', ['x=a', 'x=c']],
    ['<input type=radio name=x value=a><input type=radio name=x value=b disabled>', { x: 'b' }, '', ['x=b']],
    ['<input type=radio name=x value=a><input type=radio name=x value=b disabled>', { x: 'b' }, 'x=a', ['x=a']],
    ['<input type=hidden name=x value=0><input type=checkbox name=x value=1>', { x: true }, 'x=0', ['x=0']],
    ['<input name=x disabled><input name=x>', { x: ['first', 'second'] }, 'x=typed', ['x=first', 'x=typed']],
    ['<input name=id disabled><input type=hidden name=id>', { id: 7 }, 'id=7', ['id=7', 'id=7']]
  ]) {
    const answer = await pageApp(t, `<form method=post>${html}</form>`, { fields: { id: f.int({ optional: true }) } }, { defaults })
    t.strictSame(shown(await answer(post(body))), expected, `${html} after ${body}`)
  }
  t.strictSame(shown(fillInForm('<input name=id disabled><input type=hidden name=id>', null, { defaults: { id: 7 } })), ['id=7', 'id=7'])
})

t.test('a stored password stays out of the page', async t => {
  const html = '<form method=post><input type=password name=a><input name=b disabled><input type=hidden name=b></form>'
  const answer = await pageApp(t, html, { fields: { b: f.password() } }, { defaults: { a: 'hash', b: 'hash' } })
  t.notMatch(await answer('/') + await answer(post('a=1')), 'hash')
  t.match(fillInForm(html, null, { defaults: { a: 'hash' }, passwords: true }), 'value="hash"')
})

t.test('the edit form keeps its stored values when another form of the page is posted', async t => {
  const html = '<form id=edit method=post action=/edit><input name=title><input name=text><input type=checkbox name=paid></form><form method=post action=/><input name=text></form>'
  const defaults = { title: 'Stored', text: 'Stored', paid: true }
  const after = async options => (await pageApp(t, html, { fields: { text: f.int() } }, { defaults, errors: 'insert', ...options }))(post('text=Comment'))
  t.strictSame(shown(await after()), ['title=Stored', 'text=Stored', 'paid=on', 'text=Comment'])
  const targeted = await after({ target: 'edit' })
  t.strictSame(shown(targeted), ['title=Stored', 'text=Stored', 'paid=on', 'text='])
  t.notMatch(targeted, 'aria-invalid')
})

t.test('they lie under a snapshot as under its result', async t => {
  const html = '<form method=post><input name=title><input type=checkbox name=paid><input name=number disabled><input type=hidden name=version><input type=hidden name="cart[a.b][id]"></form>'
  const defaults = { title: 'Stored', paid: true, number: 'A-1', version: 3, cart: { 'a.b': { id: 1 } } }
  const app = await formApp(t, { fields: { title: f.text(), cart: f.record(f.group({ id: f.int() })) } }, {}, ({ form }) => form.toJSON())
  const form = (await app.inject(post('title=&version=2&cart[a.b][id]=2'))).json()
  t.strictSame(shown(fillInForm(html, null, { form, defaults })), ['title=', 'number=A-1', 'version=3', 'cart[a.b][id]=2'])
  t.strictSame(shown(fillInForm(html, null, { form: undefined, defaults })).slice(0, 2), ['title=Stored', 'paid=on'])
})

const rowsPage = cells => `<form method=post><table><tr data-row=items><td>${cells}<input name="items[0][qty]"><button name=_formkeeper value="remove:items[0]">Remove</button></table></form>`
const SKU = '<input name="items[0][sku]" disabled>'
const ID = '<input type=hidden name="items[0][id]">'
const ITEMS = { items: [{ id: 7, sku: 'A', qty: 1 }, { id: 8, sku: 'B', qty: 2 }, { id: 9, sku: 'C', qty: 3 }] }
const valuesOf = html => shown(html).map(pair => pair.split('=')[1]).join(' ')

t.test("a stored row's disabled and hidden values follow it", async t => {
  for (const id of [{}, { id: f.int({ optional: true }) }]) {
    const answer = await pageApp(t, rowsPage(ID + SKU), { fields: { items: f.list(f.group({ ...id, qty: f.int() })) } }, { defaults: ITEMS })
    const after = async (rows, button = '') => valuesOf(await answer(post(rows.map(([number, id, qty]) => `items[${number}][id]=${id}&items[${number}][qty]=${qty}`).join('&') + button)))
    const stored = [[0, 7, 1], [1, 8, 2], [2, 9, 3]]
    t.equal(valuesOf(await answer('/')), '7 A 1 8 B 2 9 C 3')
    t.equal(await after(stored, '&_formkeeper=down:items[0]'), '8 B 2 7 A 1 9 C 3')
    t.equal(await after(stored, '&_formkeeper=remove:items[0]'), '8 B 2 9 C 3')
    t.equal(await after([[0, 9, 'x'], [1, 7, 5]]), '9 C x 7 A 5', 'also in a later post')
    t.equal(await after([[0, 7, 1]], '&_formkeeper=add:items'), '7 A 1   ', 'a new row is not the removed one')
    t.equal(await after([[0, 7, 1], [1, '', 'x']]), '7 A 1   x')
    t.equal(await after([[0, 5, 'x']]), '5  x', 'a row that is no longer stored does not take the id of another')
  }
})

t.test('rows with no id are known by their texts, or else by their numbers', async t => {
  const answer = await pageApp(t, rowsPage(SKU), { fields: { items: f.list(f.group({ qty: f.int() })) } }, { defaults: ITEMS })
  t.equal(valuesOf(await answer(post('items[0][qty]=1&items[1][qty]=2&items[2][qty]=x&_formkeeper=up:items[1]'))), 'B 2 A 1 C x')
  t.equal(valuesOf(await answer(post('items[0][qty]=x&items[2][qty]=y'))), 'A x C y')
})

t.test('rows in rows, and rows keyed by id', async t => {
  const nested = '<form method=post><div data-row=a><input type=hidden name="a[0][id]"><p data-row="a[0][b]"><input type=hidden name="a[0][b][0][id]"><input name="a[0][b][0][sku]" disabled></p></div></form>'
  const a = [{ id: 1, b: [{ id: 11, sku: 'K' }] }, { id: 2, b: [{ id: 21, sku: 'L' }, { id: 22, sku: 'M' }] }]
  const fields = { a: f.list(f.group({ id: f.int(), b: f.list(f.group({ id: f.int() })) })) }
  t.equal(valuesOf(await (await pageApp(t, nested, { fields }, { defaults: { a } }))(post('a[0][id]=2&a[0][b][0][id]=22&a[1][id]=1&a[1][b][0][id]=11'))), '2 22 M 1 11 K')

  const keyed = '<form method=post><p data-row=cart><input name="cart[0][name]" disabled><input name="cart[0][qty]"></p></form>'
  const cart = { 17: { name: 'Tea', qty: 1 }, 52: { name: 'Jam', qty: 2 } }
  const answer = await pageApp(t, keyed, { fields: { cart: f.record(f.group({ qty: f.int() })) } }, { defaults: { cart } })
  t.strictSame(shown(await answer(post('cart[52][qty]=x'))), ['cart[52][name]=Jam', 'cart[52][qty]=x'])
})

t.test("a snapshot's record keeps the order of its keys", async t => {
  const result = f.form({ fields: { cart: f.record(f.int()) } }).parse('cart[52]=x&cart[17]=1')
  for (const form of [result, JSON.parse(JSON.stringify(result))]) {
    t.strictSame(shown(fillInForm('<p data-row=cart><input name="cart[0]"></p>', null, { form })), ['cart[52]=x', 'cart[17]=1'])
  }
})

t.test('of several forms, one with rows is found by rows that its template does not spell', async t => {
  const html = `<form method=post><input name=q></form>${rowsPage('')}`
  t.strictSame(shown(await (await pageApp(t, html, { fields: {} }))(post('items[4][qty]=x'))), ['q=', 'items[4][qty]=x'])
})

t.test('kept files follow their rows', async t => {
  const html = '<form method=post enctype=multipart/form-data><p data-row=items><input name="items[0][title]"><input type=file name="items[0][photo]"></p></form>'
  const fields = { items: f.list(f.group({ title: f.text(), photo: f.file({ keep: true, optional: true }) })) }
  const answer = await pageApp(t, html, { fields }, {}, { uploadStore: { directory: scratch(t) } })
  const titles = [['items[0][title]', 'A'], ['items[1][title]', 'B']]
  const notes = page => page.match(/(?<=data-kept-for=")[^"]+|\w+\.png(?= is)/g)
  const first = await answer(multipart([...titles, ['items[0][photo]', PNG, 'a.png'], ['_formkeeper', 'add:items']]))
  t.strictSame(notes(first), ['items[0][photo]', 'a.png'])
  const token = page => ['_formkeeper_kept', attr(elements(page).find(element => attr(element, 'name') === '_formkeeper_kept'), 'value')]
  const moved = await answer(multipart([...titles, token(first), ['_formkeeper', 'down:items[0]']]))
  t.strictSame(notes(moved), ['items[1][photo]', 'a.png'])
  t.equal(notes(await answer(multipart([...titles, token(moved), ['_formkeeper', 'remove:items[1]']]))), null)
})

t.test("the plugin's fill option gives defaults for every call", async t => {
  const app = await appWith(t, { fill: { errors: 'insert', errorClass: 'bad', ignore: 'b' } })
  const html = '<input name=a><input name=b><input name=c>'
  app.post('/', { config: { formkeeper: { fields: { a: f.int() } } } }, (_, reply) => reply.fillInForm(html, { errors: undefined, errorClass: 'own', ignore: 'c' }))
  const { body } = await app.inject(post('a=x&b=1&c=1'))
  t.match(body, /class="own"><span id=[^]*<input name=b><input name=c>$/)
})

t.test('a promise as defaults is a coded error', async t => {
  t.throws(() => fillInForm('', null, { defaults: Promise.resolve({}) }), { code: 'FST_FORMKEEPER_OPTION', message: /await it/ })
})
