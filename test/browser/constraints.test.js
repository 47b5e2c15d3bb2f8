import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { launch } from '../support/browser.js'

const TEXTS = ['', ' ', 'a', 'ab', 'abc', ' abc ', 'ABC', 'abcd', 'a  b', 'a-b', 'a1', 'xaby', 'é', 'e\u0301é', '山田', '😀', '😀😀', 'ß', 'ßß', '１２', '12', 'a\nb', 'a@example.com']
const NUMBERS = ['', '-1', '0', '0.5', '1', '1.5', '2', '3', '1e1', '9', '10']
const AMOUNTS = [...NUMBERS, '0.005', '0.01', '0.07', '1.10', '9.99', '9.999', '12345678901234567.89']
const NUMBER_INPUTS = ['', 'value=1.5', 'value=19.999', 'min=-1.005'].map(more => `<input type=number name=x ${more}>`)
const MONTHS = ['', '2023-11', '2023-12', '2024-01', '2024-02', 'January 2024']
const WEEKS = ['', '2020-W52', '2020-W53', '2021-W01']
const DATES = ['', '2024-02-28', '2024-02-29', '2024-03-01']
const TIMES = ['', '08:59', '09:00', '09:00:30', '17:00', '17:00:01']
const MOMENTS = ['', '2024-10-27T01:59', '2024-10-27T02:15', '2024-10-27T02:45:10', '2024-10-27T03:00']

const textRules = [{ length: [2, 3] }, { length: { min: 4 } }, { alpha: true }, { alnumSpace: true }, { ascii: true }, { asciiSpace: false },
  ...[/^[a-z]+$/, /ab/, /^a|b$/, /^(a|ab)$/, /^..$/, /^.$/u, /^\p{L}+$/u, /^[\w-]+$/, /^abc$/i, /^\d+$/, /\bab/].map(regexp => ({ regexp }))]
const variations = [{}, { optional: true }, { filters: 'strip' }, { filters: 'strip', optional: true }, { filters: 'upcase' }, { filters: 'nfkc' }, { filters: 'squeeze' }, { filters: text => text || 'abc' }]
const bounded = (kind, control, values, rules) => rules.flatMap(rule => [{}, { optional: true }].map(more => [f[kind]({ ...rule, ...more }), control, values]))

const CASES = [
  ...textRules.flatMap(rule => variations.map(more => [f.text({ ...rule, ...more }), '<input name=x>', TEXTS])),
  [f.text({ multiline: true, length: [3, 3] }), '<textarea name=x></textarea>', TEXTS],
  [f.email({ length: { max: 20 }, ascii: true }), '<input type=email name=x>', TEXTS],
  ...['int', 'uint', 'float'].flatMap(kind => ['<input type=number name=x>', '<input type=number name=x value=1.5>'].flatMap(control => bounded(kind, control, NUMBERS, [{}, { gt: 0 }, { gte: 0.5, lt: 10 }, { between: [1, 9] }]))),
  ...bounded('date', '<input type=date name=x>', DATES, [{ gt: '2024-02-28', lt: '2024-03-01' }, { between: ['2024-02-29', '2024-03-01'] }]),
  ...bounded('time', '<input type=time name=x>', TIMES, [{}, { between: ['09:00', '17:00'] }, { gt: '09:00' }]),
  ...bounded('datetime', '<input type=datetime-local name=x>', MOMENTS, ['2024-10-27T00:30Z', '2024-10-27T01:30Z'].flatMap(at => [{ gte: at }, { lte: at }]).map(rule => ({ ...rule, timeZone: 'Europe/Berlin' }))),
  ...[f.boolean(), f.boolean({ accepted: true }), f.selection({ values: ['on'], count: 1 })].map(x => [x, '<input type=hidden name=y><input type=checkbox name=x>', ['', 'on']]),
  ...[f.boolean({ present: true }), f.boolean({ accepted: true })].flatMap(x => [
    '<input type=checkbox name=x>', '<input type=radio name=x>', '<input type=hidden name=x value=0><input type=checkbox name=x value=1>', '<input type=checkbox name=x value=true><input type=hidden name=x value=false>'
  ].map(control => [x, control, ['', 'on']])),
  ...NUMBER_INPUTS.flatMap(control => bounded('decimal', control, AMOUNTS, [{}, { scale: 0 }, { scale: 2, gt: 0 }, { currency: 'EUR', between: ['0.005', '9.999'] }, { currency: 'JPY', lt: 10 }])),
  ...NUMBER_INPUTS.flatMap(control => bounded('int', control, NUMBERS, [{ unit: '%', gte: 0 }])),
  ...bounded('decimal', '<input name=x>', ['', '€1', '1,50 €', '1.50'], [{ currency: 'EUR', gte: 1 }]),
  ...bounded('float', '<input name=x>', ['', '80%', '80 %'], [{ unit: '%', lte: 100 }]),
  ...['<input type=month name=x>', '<input name=x>'].flatMap(control => bounded('month', control, MONTHS, [{ gt: '2023-12', lt: '2024-02' }, { between: ['2023-12', '2024-01'] }])),
  ...bounded('week', '<input type=week name=x>', WEEKS, [{ gt: '2020-W52', lt: '2021-W01' }, { gte: '2020-W53' }]),
  ...[{ presentIf: () => false }, { presentUnless: () => true }].flatMap(more => [
    [f.text({ length: { min: 2 }, alpha: true, ...more }), '<input name=x>', TEXTS],
    [f.boolean({ accepted: true, ...more }), '<input type=checkbox name=x>', ['', 'on']],
    [f.selection({ values: ['a'], count: { min: 1 }, ...more }), '<select name=x multiple><option>a</select>', ['', 'a']],
    [f.group({ y: f.text() }, more), '<input name=x.y>', ['', 'a']],
    [f.list(f.text(), more), '<input name=x.0>', ['', 'a']]
  ]),
  [f.selection({ values: ['a'], present: true }), '<select name=x multiple><option>a</select>', ['', 'a']],
  [f.list(f.group({ y: f.int({ gte: 1 }), gone: f.boolean() }), { dropIf: 'gone' }), '<input type=number name=x.0.y><input type=hidden name=x.0.gone value=1>', NUMBERS],
  ...bounded('date', '<input type=number name=x-day><input type=hidden name=x-month><input type=hidden name=x-year>', ['', '4'], [{ parts: true, gte: '2000-01-01' }]),
  ...bounded('date', '<input type=number name=x-day><input name=x-month value=July><input name=x-year value=2024>', ['', '4'], [{ parts: true, gte: '2000-01-01' }]),
  ...[{}, { optional: true }].map(more => [f.choice({ values: ['a'], ...more }), '<select name=x><option><option>a</select>', ['', 'a']])
].map(([x, control, values]) => {
  const form = f.form({ fields: { x } })
  return { form, values, html: fillInForm(`<form>${control}</form>`, null, { form, constraints: true }) }
})

const { browser, skip } = await launch(t)

t.test('the browser never refuses a value that the server accepts', { skip }, async t => {
  const page = await browser.newPage()
  await page.setContent(CASES.map(({ html }) => html).join(''))
  const verdicts = await page.evaluate(cases => cases.map((values, index) => values.map(value => {
    const { document, FormData, URLSearchParams } = globalThis
    const form = document.forms[index]
    const control = form.querySelector('[name^=x]:not([type=hidden])')
    if (control.type === 'checkbox' || control.type === 'radio') control.checked = value !== ''
    else control.value = value
    // Lengths are checked only after an edit, and typing cannot pass maxlength; pretend that it could.
    const { maxLength = -1, minLength = -1 } = control
    const fitsLength = (maxLength < 0 || control.value.trim() === '' || [...control.value].length <= maxLength) && (control.value === '' || control.value.length >= minLength)
    return { valid: form.checkValidity() && fitsLength, body: String(new URLSearchParams(new FormData(form))) }
  })), CASES.map(({ values }) => values))

  const all = CASES.flatMap(({ form, html }, index) => verdicts[index].map(({ valid, body }) => ({ html, body, valid, accepted: !form.parse(body).failed })))
  t.strictSame(all.filter(({ valid, accepted }) => accepted && !valid), [])
  const caught = all.filter(({ valid }) => !valid).length
  t.ok(caught > all.length / 5, `and it refuses ${caught} of ${all.length} by itself`)
})

t.test('minlength and maxlength act on what is really typed', { skip }, async t => {
  const page = await browser.newPage()
  await page.setContent(fillInForm('<input name=x>', null, { form: f.form({ fields: { x: f.text({ length: [2, 3] }) } }), constraints: true }))
  const after = async text => {
    await page.locator('input').pressSequentially(text)
    return page.$eval('input', input => [input.value, input.checkValidity()])
  }
  t.strictSame([await after('a'), await after('bcd')], [['a', false], ['abc', true]])
})
