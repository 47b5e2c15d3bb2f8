// The examples, as far as they need no browser.
import Fastify from 'fastify'
import t from 'tap'
import { checkPage } from 'fastify-formkeeper/check'
import { visit } from 'fastify-formkeeper/testing'
import { invitation } from '../examples/htmx/app.ts'
import examples from '../examples/index.ts'
import { invoice } from '../examples/order/invoice.ts'
import { profile } from '../examples/redirect/app.ts'
import { signup } from '../examples/signup/app.ts'
import { claim } from '../examples/static/app.ts'
import { note } from '../examples/turbo/app.ts'
import { PNG, privateTmp } from './support/server.js'

privateTmp(t)
const app = Fastify().register(examples)
t.teardown(() => app.close())

const png = name => new File([PNG], name, { type: 'image/png' })

t.test('each page fits its definition', async t => {
  const forms = [
    ['signup/', signup], ['static/', claim], ['order/new', invoice], ['redirect/', profile], ['htmx/', invitation],
    ['turbo/', note]
  ]
  for (const [path, form] of forms) t.strictSame(checkPage((await app.inject(`/${path}`)).body, form), [], path)
})

t.test('the JSON route rejects or accepts', async t => {
  const post = payload => app.inject({ method: 'POST', url: '/signup/api/accounts', payload })
  const account = { username: 'ada1815', email: 'ada@example.com', age: 36, topics: ['tips'] }
  t.match((await post({ ...account, age: 17 })).json(), { statusCode: 400, missing: ['password'], invalid: ['age', 'password', 'terms'] })
  t.strictSame((await post({ ...account, password: 'correct horse', terms: true })).json(), account)
  t.match((await post({ ...account, password: 'correct horse', terms: true })).json().errors, [{ code: 'taken' }])
})

t.test('post, redirect, get', async t => {
  const failed = await (await visit(app, '/redirect/')).submit({ name: ' Ada ', website: 'example.com', newsletter: false })
  t.strictSame([failed.statusCode, failed.values, Object.keys(failed.errors)], [200, { name: ' Ada ', website: 'example.com' }, ['website']])
  const saved = await failed.submit({ website: 'https://example.com' })
  t.strictSame([saved.values.name, saved.values.newsletter, saved.errors], ['Ada', undefined, {}])
})

t.test('a static page keeps its upload', async t => {
  const page = await visit(app, '/static/')
  const failed = await page.submit({ email: 'ada@example', date: '3 April 2026', amount: '12,50', kind: 'meals', receipt: png('lunch.png') })
  t.strictSame(Object.keys(failed.errors), ['email'])
  t.match((await failed.submit({ email: 'ada@example.com' })).html, '12.5 on 2026-04-03, with lunch.png')
})

t.test('the shop refuses an edit of a product that was changed meanwhile', async t => {
  const mine = await visit(app, '/shop/1')
  const theirs = await visit(app, '/shop/1')
  t.strictSame((await theirs.submit({ price: '9,50' })).errors, {})
  const refused = await mine.submit({ name: 'Gyokuro' })
  t.strictSame([Object.keys(refused.errors), refused.values.name], [[''], 'Gyokuro'])
  t.match((await mine.visit('/shop/1')).values, { name: 'Sencha', price: '9.50' })
})

t.test('a business applies for a permit, once', async t => {
  let page = await visit(app, '/steps/')
  for (const values of [{ kind: 'business' }, { name: 'Acme' }, { by: 'post' }, { reason: 'Vans', proof: png('bill.png') }]) {
    page = await page.submit(values)
  }
  t.match(page.html, /Acme[^]*Vans[^]*bill\.png/)
  const clicks = await Promise.all([page.submit(), page.submit()])
  t.strictSame(clicks.map(({ url }) => url), ['/steps/sent/1', '/steps/sent/1'])
})
