// examples/steps in Chromium with JavaScript off.
import Fastify from 'fastify'
import t from 'tap'
import steps from '../../examples/steps/app.ts'
import { launch, screenshot, serve, submit, violations as withScripts } from '../support/browser.js'
import { PNG, privateTmp } from '../support/server.js'

const { browser, skip } = await launch(t)
privateTmp(t)

async function start (t, path = '/') {
  const address = await serve(t, Fastify().register(steps, { prefix: '/steps' }))
  const context = await browser.newContext({ javaScriptEnabled: false, viewport: { width: 900, height: 500 }, baseURL: address })
  t.teardown(() => context.close())
  const page = await context.newPage()
  await page.goto(`/steps${path}`)
  return page
}

async function answer (page, values = {}) {
  for (const [name, value] of Object.entries(values)) {
    if (name === 'kind' || name === 'by') await page.check(`[name=${name}][value=${value}]`)
    else if (name === 'proof') await page.setInputFiles('[name=proof]', { name: value, mimeType: 'image/png', buffer: PNG })
    else await page.fill(`[name="${name}"]`, value)
  }
  await submit(page, '#go')
}

const violations = page => withScripts(page, html => html.replace(/<script.*?<\/script>/g, ''))
const stepOf = page => new URL(page.url()).pathname.replace('/steps/', '')
const summary = page => page.locator('[data-error-summary] li').allTextContents()
const answers = page => page.locator('.govuk-summary-list__value').allInnerTexts()
const ADA = { name: 'Ada Lovelace', 'born[day]': '10', 'born[month]': '12', 'born[year]': '1990' }
const BUSINESS = [{ kind: 'business' }, { name: 'Acme' }, { by: 'post' }]

t.test('a resident applies, goes back, and changes branch and back again', { skip }, async t => {
  const page = await start(t, '/reason')
  async function look (name) {
    await screenshot(page, `steps-${name}`)
    t.strictSame(await violations(page), [], name)
  }
  t.strictSame([stepOf(page), await summary(page)], ['kind', []], 'a deep link leads to the start')
  await look('kind')
  await answer(page, { kind: 'resident' })
  await answer(page, { ...ADA, 'born[year]': String(new Date().getFullYear() - 3) })
  t.strictSame(await summary(page), ['You must be 17 or older'])
  await look('you')
  await answer(page, ADA)
  await page.fill('[name="addresses[0][street]"]', '1 High Street')
  await page.fill('[name="addresses[0][town]"]', 'Bangor')
  await submit(page, 'text=Add another')
  await look('addresses')
  await answer(page, { 'addresses[1][street]': '2 Low Road', 'addresses[1][town]': 'York' })
  await submit(page, '.govuk-back-link')
  t.equal(await page.inputValue('[name="addresses[1][town]"]'), 'York')
  await answer(page)
  await answer(page, { by: 'email' })
  await look('contact')
  await answer(page, { email: 'ada@example.com' })
  await page.goBack()
  t.strictSame([stepOf(page), await page.inputValue('[name=email]')], ['contact', 'ada@example.com'])
  await answer(page)
  await look('reason')
  await answer(page, { reason: 'I have a car.\nIt is blue.', proof: 'bill.png' })
  const given = ['Resident', 'Ada Lovelace', '10 December 1990', '1 High Street, Bangor\n2 Low Road, York', 'Email', 'ada@example.com', 'I have a car.\nIt is blue.', 'bill.png']
  t.strictSame(await answers(page), given)
  await look('check')

  await submit(page, 'text=Change Type of permit')
  await answer(page, { kind: 'business' })
  await look('business')
  await answer(page, { name: 'Acme' })
  t.strictSame(await answers(page), ['Business', 'Acme', ...given.slice(4)])
  await submit(page, 'text=Change Type of permit')
  await answer(page, { kind: 'resident' })
  t.strictSame(await answers(page), given)
  await answer(page)
  t.equal(stepOf(page), 'sent/1')
  await look('sent')
})

t.test('two tabs, and a double click', { skip }, async t => {
  const page = await start(t)
  for (const values of [...BUSINESS, { reason: 'Vans', proof: 'bill.png' }]) await answer(page, values)
  const other = await page.context().newPage()
  await other.goto('/steps/business?change')
  await answer(other, { name: 'Other Ltd' })
  await answer(page)
  t.match([await summary(page), (await answers(page))[1]], [[/have changed/], 'Other Ltd'])
  t.strictSame(await violations(page), [])

  // A browser drops the answer to the first of two clicks, so that one is sent beside the page.
  const form = Object.fromEntries(await page.$eval('form', form => [...new FormData(form)]))
  const [first] = await Promise.all([page.request.post('/steps/check', { form }), submit(page, '#go')])
  await answer(other)
  t.strictSame([first, page, other].map(stepOf), Array(3).fill('sent/1'))
})

t.test('a change of language keeps what is typed and what is stored', { skip }, async t => {
  const page = await start(t)
  await answer(page, { kind: 'resident' })
  await page.fill('[name=name]', 'Ada')
  await submit(page, '#language')
  t.strictSame([await page.textContent('h1'), await page.inputValue('[name=name]'), await summary(page)], ['Amdanoch chi', 'Ada', []])
  await answer(page, { 'born[day]': '10', 'born[year]': '1990' })
  await screenshot(page, 'steps-welsh')
  t.match(await summary(page), [/mis/])
  t.strictSame(await violations(page), [])
  for (const values of [{ 'born[month]': 'Hydref' }, {}, { by: 'post' }, { reason: 'Car', proof: 'bil.png' }]) await answer(page, values)
  t.match(await answers(page), ['Preswylydd', 'Ada', '10 Hydref 1990'])
  await submit(page, '#language')
  t.match(await answers(page), ['Resident', 'Ada', '10 October 1990', 'Not provided'])
  await submit(page, 'text=Change Date of birth')
  t.equal(await page.inputValue('[name="born[month]"]'), '10')
})

t.test('a session that runs out in a long text', { skip }, async t => {
  const page = await start(t)
  for (const values of BUSINESS) await answer(page, values)
  const reason = 'We have a great many vans.\n'.repeat(100)
  await page.context().clearCookies({ name: 'steps' })
  await answer(page, { reason, proof: 'bill.png' })
  await screenshot(page, 'steps-expired')
  t.match([stepOf(page), await summary(page)], ['kind', [/have expired/]])
  t.strictSame(await violations(page), [])
  for (const values of BUSINESS) await answer(page, values)
  t.strictSame([await page.inputValue('[name=reason]'), await page.textContent('[data-kept-for]')], [reason, 'bill.png is attached. To replace it, choose another file.'])
  await answer(page)
  await answer(page)
  t.equal(stepOf(page), 'sent/1')
})
