// A short post cannot ask for a long answer. bench/bad-posts.js measures what those that are answered cost.
import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { appWith, json, urlencoded } from '../support/server.js'

const many = (count, each) => Array.from({ length: count }, (_, n) => each(n))
const REFUSED = { code: 'FST_FORMKEEPER_LIMIT', limit: 'entries', statusCode: 413 }

const cart = f.form({ live: true, fields: { cart: f.record(f.group({ parts: f.list(f.group({ name: f.text(), qty: f.int(), price: f.decimal() })) })) } })
const CART = `<form method="post"><div data-row="cart"><p data-row="cart[0][parts]">
  ${['name', 'qty', 'price'].map(key => `<input name="cart[0][parts][0][${key}]">`).join('')}</p></div></form>`
const cartOf = (keys, rows, row = {}) => ({ cart: Object.fromEntries(keys.map(key => [key, { parts: many(rows, () => row) }])) })
const quotes = n => String(n).padEnd(256, '"')

t.test('empty rows under long keys are a 413, for a page, a snapshot and a live check', async t => {
  const app = await appWith(t)
  app.post('/', { config: { formkeeper: cart } }, (_, reply) => reply.fillInForm(CART, { errors: 'insert' }))
  app.post('/snapshot', { config: { formkeeper: cart } }, ({ form }) => form.toJSON())
  for (const body of [cartOf(many(10, quotes), 999), cartOf([quotes(0)], 999), cartOf(many(10, String), 999)]) {
    const live = { ...json(body), headers: { 'content-type': 'application/json', precognition: 'true' } }
    for (const request of [json(body), json(body, '/snapshot'), live]) {
      t.match((await app.inject(request)).json(), { statusCode: 413, message: 'the entries limit' })
    }
  }
  t.equal((await app.inject(json(cartOf(['a'], 1000)))).body.match(/must be filled in/g).length, 3000, 'a full list may be all wrong')
  t.equal((await app.inject(json({ ...cartOf(many(9, quotes), 999), _formkeeper: 'up:cart[x]' }))).statusCode, 413, 'a row button has no errors, but its rows are drawn')
})

t.test('a valid post is refused only where it is drawn', async t => {
  const form = cart.parse(cartOf([quotes(0)], 1000, { name: 'a', qty: 1, price: 1 }))
  t.equal(form.failed, false)
  for (const source of [form, form.toJSON()]) t.throws(() => fillInForm(CART, null, { form: source }), REFUSED)
})

t.test('each field of a row counts, even if it is not sent', async t => {
  const row = f.group(Object.fromEntries(many(100, n => [`f${n}`, f.text({ optional: true })])))
  const form = f.form({ fields: { lists: f.list(f.list(row)) } })
  t.equal(form.parse({ lists: [many(900, () => ({ f1: 'a' }))] }).failed, false)
  t.throws(() => form.parse({ lists: many(9, () => many(900, () => '')) }), REFUSED)
})

t.test("rows that the app has stored are the app's own cost, and a higher limit allows more", async t => {
  const page = `<form method="post"><p data-row="l"><input name="l[0]"><i title="${'x'.repeat(5000)}"></i></p></form>`
  const l = many(1000, String)
  const formWith = limits => f.form({ limits, fields: { l: f.list(f.text()) } }).parse({ l })
  const rowsIn = options => fillInForm(page, null, options).match(/data-row/g).length
  t.throws(() => rowsIn({ form: formWith() }), REFUSED)
  t.equal(rowsIn({ form: formWith(), defaults: { l } }), 1000)
  t.equal(rowsIn({ form: formWith({ entries: 20_000 }) }), 1000)
})

t.test('a text that escaping would swell by megabytes is refused, and a long plain one is not', async t => {
  const app = await appWith(t)
  const config = { formkeeper: { fields: { note: f.text() } } }
  app.post('/', { config }, (_, reply) => reply.fillInForm('<input name="note">'))
  app.post('/snapshot', { config }, ({ form }) => form.toJSON())
  for (const [text, status] of [['"', 413], ['\x01', 413], ['<b>text', 200]]) {
    for (const url of ['/', '/snapshot']) t.equal((await app.inject(urlencoded(`note=${''.padEnd(1e6, text)}`, { url }))).statusCode, status)
  }
})
