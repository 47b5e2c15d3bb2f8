import fc from 'fast-check'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { launch, serve, submit } from '../support/browser.js'
import { read, SEED } from '../support/forms.js'
import { appWith, formApp, json, multipart, urlencoded } from '../support/server.js'

const fields = {
  price: f.decimal({ currency: 'EUR', gt: 0, lte: '99.999' }),
  share: f.int({ unit: '%' }),
  month: f.month({ gt: '2023-12', lt: '2025-01' }),
  week: f.week({ gt: '2020-W52', lt: '2025-W01' }),
  dob: f.date({ parts: true })
}
const values = { price: '12.50', share: 80, month: '2024-07', week: '2024-W27', dob: '1990-07-04' }

t.test('the three encodings give the same values', async t => {
  const app = await formApp(t, { fields })
  const typed = { price: '12,50 €', share: '80%', month: 'July 2024', week: 'W27 2024', 'dob-day': '4', 'dob-month': 'July', 'dob-year': '1990' }
  for (const request of [urlencoded(String(new URLSearchParams(typed))), multipart(Object.entries(typed)), json(typed), json({ ...values, price: 12.5, dob: { day: 4, month: 7, year: 1990 } })]) {
    t.strictSame((await app.inject(request)).json(), { values, errors: [] })
  }
})

t.test('a stored value is spelt so that it reads back the same', async t => {
  for (const [x, stored, text, locale = 'en'] of [
    ...[12.5, '12.500', { toString: () => '12.5' }].map(stored => [f.decimal({ scale: 2 }), stored, '12.50']),
    [f.decimal({ scale: 2 }), '12.345', '12.345'], [f.decimal(), 1e-7, '0.0000001'], [f.decimal({ localized: true }), '1.234', '1,234', 'de'],
    ...['2024-07-01', '2024-07-01T08:00:00.000Z', new Date('2024-07-01')].flatMap(stored => [[f.month(), stored, '2024-07'], [f.week(), stored, '2024-W27']])
  ]) {
    const app = await formApp(t, { fields: { x } }, { locale }, (_, reply) => reply.fillInForm('<form method=post><input name=x></form>', { values: { x: stored }, errors: false }))
    t.match((await app.inject('/')).body, `value="${text}"`)
  }
})

t.setTimeout(120_000)
const { browser, skip } = await launch(t)

t.test('in Chromium', { skip, timeout: 100_000 }, async t => {
  const html = `<form method=post><input name=price type=number><input name=share><input name=month type=month><input name=week type=week>
    <input name=dob[day]><input name=dob[month]><input name=dob[year]><button>Save</button></form>`
  const app = await appWith(t)
  app.get('/', (_, reply) => reply.fillInForm(html, { form: f.form({ fields }), constraints: true, values: { ...values, price: 12.5, week: new Date('2024-07-01') } }))
  app.post('/', { config: { formkeeper: { fields } } }, request => request.form.values)
  const address = await serve(t, app)
  const page = await browser.newPage()
  await page.goto(address)

  const tried = {
    price: ['0', '0.01', '0.001', '12.345', '99.99', '100', '-1'],
    month: ['2023-12', '2024-01', '2024-12', '2025-01'],
    week: ['2020-W52', '2020-W53', '2024-W52', '2025-W01']
  }
  for (const [name, texts] of Object.entries(tried)) {
    const theirs = await page.$eval(`[name=${name}]`, (input, texts) => texts.map(value => Object.assign(input, { value }).validity.valid), texts)
    t.strictSame(theirs, texts.map(text => typeof read(fields[name], text) === 'string'), `the browser refuses the same values of ${name}`)
  }

  const days = fc.sample(fc.date({ min: new Date('1600-01-01'), max: new Date('9999-12-20'), noInvalidDate: true }), { seed: SEED, numRuns: 200 })
    .flatMap(day => [day, new Date(Date.UTC(day.getUTCFullYear(), 0, day.getUTCDate() % 8 - 3))])
  const weeks = await page.$eval('[name=week]', (input, days) => days.map(valueAsDate => Object.assign(input, { valueAsDate }).value), days)
  t.strictSame(days.map(day => read(f.week(), day)), weeks, 'a day lies in the same week')

  await page.goto(address)
  t.strictSame(await (await submit(page)).json(), values, 'a stored record comes back unchanged')
})
