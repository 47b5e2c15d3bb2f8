import { readdirSync, truncateSync, writeFileSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import Fastify from 'fastify'
import t from 'tap'
import examples from '../../examples/index.ts'
import { launch, screenshot, serve, submit, violations } from '../support/browser.js'
import { PNG, privateTmp, scratch } from '../support/server.js'

const { browser, skip } = await launch(t)

privateTmp(t)

/** Opens a path of the examples, on a server of its own. */
async function visit (t, path, contextOptions) {
  const address = await serve(t, Fastify().register(examples))
  const page = await browser.newPage({ viewport: { width: 860, height: 480 }, ...contextOptions })
  t.teardown(() => page.close())
  await page.goto(address + path)
  return page
}

async function type (page, values) {
  for (const [name, value] of Object.entries(values)) await page.fill(`[name="${name}"]`, value)
}

const summary = page => page.locator('[data-error-summary] li').allTextContents()
const png = name => ({ name, mimeType: 'image/png', buffer: PNG })
const valuesOf = (page, selector) => page.$$eval(selector, inputs => inputs.map(input => input.value))

/** Waits, since a browser applies `autofocus` only when it draws the page. */
const focusedName = page => page.getAttribute(':focus', 'name')

t.test('the index links to every example', { skip }, async t => {
  const page = await visit(t, '/')
  await screenshot(page, 'index')
  t.strictSame(await violations(page), [])
  const folders = readdirSync(new URL('../../examples', import.meta.url), { recursive: true })
    .filter(path => basename(path) === 'app.ts').map(path => `/${dirname(path)}/`)
  const links = await page.$$eval('a', links => links.map(link => link.pathname))
  t.strictSame(links.toSorted(), folders.toSorted())
  for (const link of links) t.equal((await page.request.get(new URL(link, page.url()).href)).status(), 200, link)
})

t.test('sign-up: posted wrong, shown again, corrected', { skip }, async t => {
  const page = await visit(t, '/signup/')
  t.ok(await page.isChecked('[value=news]'))
  await type(page, { username: ' Admin', email: 'ada@example.com', age: '17', password: 'correct horse', confirm: 'wrong horse' })
  await page.uncheck('[value=news]')
  await page.check('[value=tips]')
  const response = await submit(page)
  await screenshot(page, 'signup')
  t.equal(response.status(), 422)
  t.notMatch(await response.text(), /horse/)
  t.strictSame(await summary(page), ['That username is taken. Choose another', 'Age must be 18 or more', 'Enter the same password twice', 'Accept the terms to go on'])
  t.strictSame([await page.inputValue('#username'), await page.isChecked('[value=news]'), await page.isChecked('[value=tips]')], [' Admin', false, true])
  t.strictSame(await violations(page), [])

  await type(page, { username: 'Ada1815', age: '36', password: 'correct horse', confirm: 'correct horse' })
  await page.check('[name=terms]')
  await submit(page)
  t.equal(await page.textContent('h1'), 'Welcome, ada1815')
})

t.test('sign-up answers a German and a Japanese browser in their languages', { skip }, async t => {
  for (const [locale, own, builtIn] of [['de-DE', 'Wählen Sie einen Benutzernamen', /Alter.*mindestens 18/], ['ja-JP', 'ユーザー名を決めてください', /年齢.*18以上/]]) {
    const page = await visit(t, '/signup/', { locale })
    await type(page, { email: 'ada@example.com', age: '１７' })
    const response = await submit(page)
    await screenshot(page, `signup-${locale}`)
    t.match([await page.getAttribute('html', 'lang'), response.headers().vary, ...await summary(page)], [locale, 'Accept-Language', own, builtIn])
  }
})

t.test('one static file, with JavaScript off: the file is chosen only once', { skip }, async t => {
  const page = await visit(t, '/static/', { javaScriptEnabled: false })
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

t.test('the invoice editor, with JavaScript off: nothing is entered twice', { skip }, async t => {
  const page = await visit(t, '/order/', { javaScriptEnabled: false })
  const lines = () => valuesOf(page, '[data-row] input')
  async function press (selector, status) {
    const response = await submit(page, selector)
    t.strictSame([response.status(), await violations(page)], [status, []], selector)
  }
  await press('text=New invoice', 200)
  await type(page, { customer: 'Ada & Co', 'items[0][description]': 'Poster', 'items[0][quantity]': '2' })
  await page.setInputFiles('#attachment', png('order "1" é.png'))

  await press('text=Add a line', 422)
  t.strictSame([await focusedName(page), await summary(page)], ['items[1][description]', []])
  await page.keyboard.type('Frame')
  await press('text=Add a line', 422)
  await type(page, { 'items[2][description]': 'Card', 'items[2][quantity]': 'ten', 'items[2][price]': '0,5 €' })
  await press('[value="up:items[2]"]', 422)
  t.equal(await focusedName(page), 'items[1][description]')
  await press('[value="down:items[0]"]', 422)
  await screenshot(page, 'invoice-moved')
  t.strictSame(await lines(), ['Card', 'ten', '0,5 €', 'Poster', '2', '', 'Frame', '', ''])

  await press('text=Save draft', 422)
  t.match(await summary(page), [/^Row 1: Quantity must be/])
  await page.click('[data-error-summary] a')
  await type(page, { 'items[0][quantity]': '10' })
  await press('[value="remove:items[2]"]', 422)
  t.equal(await focusedName(page), 'items[1][description]', 'also after a link of the summary was followed')
  t.match(await page.textContent('[data-kept-for]'), 'order "1" é.png')

  await Promise.all([page.waitForNavigation(), page.keyboard.press('Enter')])
  t.equal(await page.textContent('li'), 'Ada & Co, draft', 'Enter presses Save draft')

  await press('text=Ada & Co', 200)
  t.strictSame(await lines(), ['Card', '10', '0.50', 'Poster', '2', ''])
  await type(page, { customer: 'Ada Ltd', 'items[1][description]': 'Card' })
  await press('text=Publish', 422)
  await screenshot(page, 'invoice-errors')
  t.match(await summary(page), [/^Due date/, /^Row 2: Description must not be the same/, /^Row 2: Price/])
  t.strictSame([await page.inputValue('#customer'), await page.textContent('[data-kept-for] a')], ['Ada Ltd', 'order "1" é.png'])

  await press('[value="remove:items[0]"]', 422)
  await press('[value="remove:items[1]"]', 422)
  t.strictSame([await lines(), await focusedName(page)], [['', '', ''], 'items[0][description]'])
  await press('text=Publish', 422)
  t.equal(await page.textContent('[data-error-for=items]'), 'Add at least one line')
  await type(page, { due: '2027-01-31', 'items[0][description]': 'Mug', 'items[0][quantity]': '1', 'items[0][price]': '7' })
  await press('text=Publish', 200)
  t.equal(await page.textContent('li'), 'Ada Ltd, published')

  const statusOf = async (id, options) => (await page.request.fetch(new URL(id, page.url()).href, options)).status()
  t.strictSame([await statusOf('2'), await statusOf('one')], [404, 404])
  t.equal(await statusOf('1', { method: 'POST', multipart: { _csrf: 'forged' } }), 403)
})

t.test('the invoice editor, with JavaScript off: its attachment, a stale token, a film and a double click', { skip }, async t => {
  const page = await visit(t, '/order/new', { javaScriptEnabled: false })
  const save = async () => (await submit(page, 'text=Save draft')).status()
  const notes = () => page.locator('[data-kept-for]').allTextContents()
  const reopen = async () => { await submit(page, 'text=Ada'); return notes() }

  await type(page, { customer: 'Ada', 'items[0][description]': 'Poster' })
  await page.setInputFiles('#attachment', png('first.png'))
  await page.context().clearCookies()
  t.equal(await save(), 403)
  await screenshot(page, 'invoice-rescued')
  t.match([await summary(page), await notes(), await page.inputValue('#customer'), await violations(page)], [[/^This page had expired/], [/^first\.png/], 'Ada', { length: 0 }])

  // The first answer is held back, so that the second click makes a second post.
  const cdp = await page.context().newCDPSession(page)
  await cdp.send('Network.enable')
  await cdp.send('Network.emulateNetworkConditions', { offline: false, latency: 700, downloadThroughput: -1, uploadThroughput: -1 })
  let posts = 0
  page.on('request', request => { posts += Number(request.method() === 'POST') })
  const { x, y } = await page.locator('text=Save draft').evaluate(button => { button.scrollIntoView(); return button.getBoundingClientRect().toJSON() })
  const click = () => ['mousePressed', 'mouseReleased'].map(type => cdp.send('Input.dispatchMouseEvent', { type, x: x + 9, y: y + 9, button: 'left', clickCount: 1 }))
  await Promise.all([...click(), sleep(250).then(() => Promise.all(click())), page.waitForURL('**/order/', { waitUntil: 'commit' }).catch(() => page.waitForURL('**/order/'))])
  await cdp.detach()
  await page.waitForLoadState()
  t.strictSame([posts, await page.locator('li').allTextContents()], [2, ['Ada, draft']])

  t.match(await reopen(), [/^first\.png/])
  await screenshot(page, 'invoice-stored')
  t.strictSame(await (await page.request.get(await page.$eval('[data-kept-for] a', link => link.href))).body(), PNG)
  await save()
  t.match(await reopen(), [/^first\.png/], 'an untouched Save keeps it')

  const film = join(scratch(t), 'film.mp4')
  writeFileSync(film, '')
  truncateSync(film, 200_000_000)
  await page.setInputFiles('#attachment', film)
  await type(page, { 'items[0][quantity]': '3' })
  t.equal(await save(), 422)
  t.match([await summary(page), await notes(), await page.inputValue('[name="items[0][quantity]"]')], [['Attachment must be 2 MB or smaller'], [/^first\.png/], '3'])

  await page.setInputFiles('#attachment', png('second.png'))
  await save()
  t.match(await reopen(), [/^second\.png/])
  await page.check('text=Remove second.png')
  await submit(page, 'text=Add a line')
  await save()
  t.strictSame(await reopen(), [])
})

t.test('htmx swaps in rows and errors', { skip }, async t => {
  const page = await visit(t, '/htmx/')
  await page.evaluate(() => { globalThis.stayed = true })
  await type(page, { 'guests[]': 'ada@example.com' })
  await page.click('text=Add a guest')
  await page.waitForSelector('#guest-1:focus')
  await page.keyboard.type('ada@example.com')
  await page.keyboard.press('Enter')
  await page.waitForSelector('#guest-1[aria-invalid]')
  await screenshot(page, 'htmx')
  t.strictSame(await valuesOf(page, '[aria-invalid]'), ['', 'ada@example.com'])
  t.strictSame(await violations(page), [])

  await type(page, { occasion: 'Tea' })
  await page.fill('#guest-1', 'bo@example.com')
  await page.click('text=Send the invitations')
  t.strictSame([await page.textContent('#sent'), await page.evaluate(() => globalThis.stayed)], ['Sent to 2.', true])
})

t.test('Turbo shows a failed post, as a page and as a stream', { skip }, async t => {
  const page = await visit(t, '/turbo/')
  await page.evaluate(() => { globalThis.stayed = true })
  for (const [index, button] of ['text="Sign"', 'text=Sign by a stream'].entries()) {
    await type(page, { text: `</template> ${index}` })
    await page.click(button)
    await page.waitForSelector('#name[aria-invalid]')
    await screenshot(page, 'turbo')
    t.strictSame([await page.inputValue('#text'), await violations(page)], [`</template> ${index}`, []])
    await type(page, { name: 'Ada' })
    await page.click(button)
    t.equal(await page.textContent(`#notes li:nth-child(${index + 1})`), `Ada: </template> ${index}`)
    await page.waitForSelector('#name:not([aria-invalid])')
  }
  t.strictSame([await valuesOf(page, 'input, textarea'), await page.evaluate(() => globalThis.stayed)], [['', ''], true])
})
