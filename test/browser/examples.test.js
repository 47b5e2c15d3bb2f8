import { join } from 'node:path'
import axe from 'axe-core'
import Fastify from 'fastify'
import t from 'tap'
import order from '../../examples/order/app.ts'
import redirect from '../../examples/redirect/app.ts'
import signup from '../../examples/signup/app.ts'
import staticPage from '../../examples/static/app.ts'
import { launch, serve, submit } from '../support/browser.js'
import { PNG, scratch } from '../support/server.js'

const { browser, skip } = await launch(t)

async function visit (t, example, contextOptions, pluginOptions) {
  const app = Fastify()
  await app.register(example, pluginOptions)
  const page = await browser.newPage({ viewport: { width: 640, height: 480 }, ...contextOptions })
  await page.goto(await serve(t, app))
  return page
}

async function type (page, values) {
  for (const [name, value] of Object.entries(values)) await page.fill(`[name="${name}"]`, value)
}

/** With SCREENSHOTS set to a folder, the failed pages are saved there. */
async function screenshot (page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true })
}

/** axe needs scripts, so it gets the same page in a tab of its own. */
async function violations (page) {
  const copy = await browser.newPage()
  await copy.setContent(await page.content())
  await copy.addScriptTag({ content: axe.source })
  return copy.evaluate(async () => (await globalThis.axe.run()).violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`))
}

const summary = page => page.locator('[data-error-summary] li').allTextContents()
const png = name => ({ name, mimeType: 'image/png', buffer: PNG })

t.test('sign-up: posted wrong, shown again, corrected', { skip }, async t => {
  const page = await visit(t, signup)
  t.ok(await page.isChecked('[value=news]'))
  await type(page, { username: ' Admin', email: 'ada@example.com', age: '17', password: 'correct horse', confirm: 'wrong horse' })
  await page.uncheck('[value=news]')
  await page.check('[value=tips]')
  const response = await submit(page)
  await screenshot(page, 'signup')
  t.equal(response.status(), 422)
  t.notMatch(await response.text(), /horse/)
  t.strictSame(await summary(page), ['That username is taken. Choose another', 'Age must be 18 or more', 'Accept the terms to go on', 'Enter the same password twice'])
  t.strictSame([await page.inputValue('#username'), await page.isChecked('[value=news]'), await page.isChecked('[value=tips]')], [' Admin', false, true])
  t.strictSame(await violations(page), [])

  await type(page, { username: 'Ada1815', age: '36', password: 'correct horse', confirm: 'correct horse' })
  await page.check('[name=terms]')
  await submit(page)
  t.equal(await page.textContent('h1'), 'Welcome, ada1815')
})

t.test('sign-up answers a German and a Japanese browser in their languages', { skip }, async t => {
  for (const [locale, own, builtIn] of [['de-DE', 'Wählen Sie einen Benutzernamen', /Alter.*mindestens 18/], ['ja-JP', 'ユーザー名を決めてください', /年齢.*18以上/]]) {
    const page = await visit(t, signup, { locale })
    await type(page, { email: 'ada@example.com', age: '１７' })
    const response = await submit(page)
    await screenshot(page, `signup-${locale}`)
    t.match([await page.getAttribute('html', 'lang'), response.headers().vary, ...await summary(page)], [locale, 'Accept-Language', own, builtIn])
  }
})

t.test('the JSON route rejects or accepts', async t => {
  const app = await Fastify().register(signup)
  const post = payload => app.inject({ method: 'POST', url: '/api/accounts', payload })
  const account = { username: 'ada1815', email: 'ada@example.com', age: 36, topics: ['tips'] }
  t.match((await post({ ...account, age: 17 })).json(), { statusCode: 400, missing: ['password'], invalid: ['age', 'password', 'terms'] })
  t.strictSame((await post({ ...account, password: 'correct horse', terms: true })).json(), account)
  t.match((await post({ ...account, password: 'correct horse', terms: true })).json().errors, [{ code: 'taken' }])
})

t.test('one static file, with JavaScript off: the file is chosen only once', { skip }, async t => {
  const page = await visit(t, staticPage, { javaScriptEnabled: false }, { uploadStore: { directory: scratch(t) } })
  t.equal(await page.locator(':invalid:not(form, fieldset)').count(), 7, 'the browser knows what is required')
  await type(page, { email: 'ada@example', date: '03/04/2026', amount: '12,50' })
  await page.check('[value=meals]')
  await page.setInputFiles('#receipt', png('lunch.png'))
  await submit(page)
  await screenshot(page, 'errors')
  t.match(await summary(page), [/^Email must be an email address/, /^Date can be read in more than one way/])
  t.match(await page.textContent('[data-kept-for=receipt]'), /^lunch\.png is attached/)
  t.strictSame(await violations(page), [])

  await page.click('[data-error-summary] li:last-child a')
  t.equal(await page.getAttribute(':focus', 'name'), 'date')
  await type(page, { email: 'ada@example.com', date: '3 April 2026' })
  await submit(page)
  t.equal(await page.textContent('body'), `Thank you. We have your claim for 12.5 on 2026-04-03, with lunch.png (${PNG.length} bytes).`)
})

t.test('order: rows and an upload, behind CSRF protection', { skip }, async t => {
  const { TMPDIR = '' } = process.env
  process.env.TMPDIR = scratch(t)
  const page = await visit(t, order).finally(() => { process.env.TMPDIR = TMPDIR })
  await type(page, { 'address[street]': '1 High Street', 'address[city]': 'Zürich', 'items[0][product]': 'Poster', 'items[0][quantity]': '2', 'items[2][product]': 'Card', 'items[2][quantity]': '0' })
  await page.setInputFiles('#artwork', { ...png('fake.png'), buffer: Buffer.from('text') })
  const token = await page.inputValue('[name=_csrf]')
  await submit(page)
  await screenshot(page, 'order')
  t.strictSame(await page.$$eval('[aria-invalid]', controls => controls.map(control => control.name)), ['items[2][quantity]', 'artwork'])
  t.not(await page.inputValue('[name=_csrf]'), token)
  t.strictSame(await violations(page), [])

  await type(page, { 'items[2][quantity]': '50' })
  await page.setInputFiles('#artwork', png('art "1" é.png'))
  t.strictSame(await (await submit(page)).json(), {
    address: { street: '1 High Street', city: 'Zürich' },
    items: [{ product: 'Poster', quantity: 2 }, { product: 'Card', quantity: 50 }],
    artwork: { name: 'art "1" é.png', type: 'image/png', size: PNG.length }
  })
  t.equal((await page.request.post(page.url(), { multipart: { _csrf: 'forged' } })).status(), 403)
})

t.test('post, redirect, get', { skip }, async t => {
  const page = await visit(t, redirect)
  await type(page, { name: ' Ada ', website: 'example.com' })
  await page.uncheck('[name=newsletter]')
  const state = async () => [await page.inputValue('#name'), await page.isChecked('[name=newsletter]'), await page.locator('[data-error-for=website]').count()]
  t.equal((await submit(page)).request().method(), 'GET')
  t.strictSame(await state(), [' Ada ', false, 1])
  await type(page, { website: 'https://example.com' })
  await submit(page)
  t.strictSame(await state(), ['Ada', false, 0])
})
