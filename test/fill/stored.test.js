import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { shown } from './support.js'

const spelt = (type, x, field, locale) => {
  const form = field && f.form({ fields: { x: field } }).parse('', { locale })
  return shown(fillInForm(`<input type=${type} name=x>`, { x }, { form, errors: false }))[0].slice(2)
}

t.test('ISO text is spelt for its input like the Date that it stands for', async t => {
  const berlin = f.datetime({ timeZone: 'Europe/Berlin' })
  const at = new Date('2024-06-30T22:30:00Z')
  for (const [type, field, expected] of [
    ['datetime-local', undefined, '2024-06-30T22:30'], ['date', undefined, '2024-06-30'], ['time', undefined, '22:30'],
    ['month', undefined, '2024-06'], ['week', undefined, '2024-W26'], ['text', undefined, at.toISOString()],
    ['datetime-local', berlin, '2024-07-01T00:30'], ['date', berlin, '2024-07-01'], ['time', berlin, '00:30'],
    ['month', berlin, '2024-07'], ['week', berlin, '2024-W27'], ['text', berlin, '2024-07-01T00:30'], ['hidden', berlin, at.toISOString()],
    ['text', f.date(), '2024-06-30'], ['month', f.date(), '2024-06'], ['text', f.text(), at.toISOString()],
    ['month', f.month(), '2024-06'], ['text', f.month(), '2024-06'], ['week', f.week(), '2024-W26'], ['text', f.week(), '2024-W26']
  ]) {
    t.strictSame([spelt(type, at, field), spelt(type, at.toISOString(), field)], [expected, expected], `${type}, ${expected}`)
  }
})

t.test('other stored texts', async t => {
  for (const [type, text, expected = text] of [
    ['datetime-local', '2024-07-01T10:00:00+02:00', '2024-07-01T08:00'], ['datetime-local', '2024-07-01 08:00:00.123456+00', '2024-07-01T08:00:00.123'],
    ['datetime-local', '2024-07-01 08:00:05', '2024-07-01T08:00:05'], ['datetime-local', '2024-07-01', '2024-07-01T00:00'], ['date', '2024-07-01T23:59', '2024-07-01'],
    ['month', '2024-07-31', '2024-07'], ['week', '2021-01-03', '2020-W53'], ['week', '2024-12-30', '2025-W01'],
    ['month', '2024-07'], ['week', '2024-W27'], ['time', '08:00:00'], ['date', '2024-02-30T00:00:00Z'], ['date', 'soon'], ['text', '2024-07-01T10:00:00+02:00']
  ]) t.equal(spelt(type, text), expected, `${type}, ${text}`)
})

t.test('what a visitor typed is never spelt anew', async t => {
  const form = f.form({ fields: { x: f.datetime({ timeZone: 'Europe/Berlin' }) } }).parse({ x: '2024-07-01T08:00:00Z' })
  t.strictSame(shown(fillInForm('<input name=x>', null, { form })), ['x=2024-07-01T08:00:00Z'])
})

t.test('a stored amount reads back the same', async t => {
  for (const [field, stored, type, locale, expected] of [
    [f.decimal({ scale: 2 }), '12345678901234567.89', 'text', 'en', '12345678901234567.89'],
    [f.decimal({ scale: 3, localized: true }), '1.234', 'text', 'de', '1.234'],
    [f.decimal({ scale: 3 }), '1.234', 'text', 'de', '1.234'],
    [f.decimal({ currency: 'EUR', localized: true }), '12.50', 'number', 'de', '12.50'],
    [f.decimal({ currency: 'EUR' }), 12.5, 'text', 'en', '12.50'],
    [f.float({ unit: '%' }), 80, 'text', 'en', 80]
  ]) t.equal(f.form({ fields: { x: field } }).parse({ x: spelt(type, stored, field, locale) }, { locale }).values.x, expected)
})

const SPELLINGS = [['dob[day]', 'dob[month]', 'dob[year]'], ['dob.day', 'dob.month', 'dob.year'], ['dob-day', 'dob-month', 'dob-year'], ['dob(3i)', 'dob(2i)', 'dob(1i)']]
const boxes = names => names.map(name => `<input name="${name}" value=old>`).join('')
const texts = html => shown(html).map(pair => pair.split('=')[1])
const birth = f.form({ fields: { dob: f.date({ parts: true }) } })

t.test('a stored date fills three boxes, with or without the definition', async t => {
  for (const names of SPELLINGS) {
    for (const form of [birth, undefined]) {
      for (const dob of ['1990-07-04', new Date('1990-07-04'), '1990-07-04T00:00:00.000Z', { day: 4, month: 7, year: 1990 }]) {
        t.strictSame(texts(fillInForm(boxes(names), null, { defaults: { dob }, form })), ['4', '7', '1990'])
      }
      t.strictSame(texts(fillInForm(boxes(names), { dob: null }, { form })), ['', '', ''])
    }
  }
  t.strictSame(texts(fillInForm(boxes(['a[0][dob(3i)]', 'a[0][dob][month]', 'a.0.dob-year']), { a: [{ dob: '1990-07-04' }] })), ['4', '7', '1990'])
  t.strictSame(texts(fillInForm(boxes(['pay-day']), { pay: 'monthly' })), ['old'], 'what is no date fills no box')
  t.strictSame(texts(fillInForm(boxes(SPELLINGS[2]), null, { form: birth.parse({ dob: '1990-07-04' }) })), ['4', '7', '1990'], 'and so does one that JSON sent whole')
})

t.test('a select gets the option that means that day or month', async t => {
  for (const [name, options, expected] of [
    ['dob-month', ['', '6', '7'], '7'], ['dob-month', ['06', '07'], '07'], ['dob-month', ['June', 'July'], 'July'], ['dob-month', ['jun', 'jul'], 'jul'],
    ['dob-month', ['Juni', 'Juli'], 'Juli'], ['dob-month', ['6月', '7月'], '7月'], ['dob(3i)', ['03', '04', '14'], '04'], ['dob[year]', ['1989', '1990'], '1990']
  ]) {
    const html = `<select name="${name}">${options.map(text => `<option>${text}`).join('')}</select>`
    for (const form of [birth, undefined]) t.strictSame(texts(fillInForm(html, { dob: '1990-07-04' }, { form })), [expected])
  }
})

t.test("a date's one error marks the boxes that it names, and follows all three", async t => {
  for (const names of SPELLINGS) {
    const after = (typed, more = '') => {
      const result = birth.parse(Object.fromEntries(names.map((name, index) => [name, typed[index]])))
      const fill = form => fillInForm(`<ul data-error-summary></ul>${boxes(names)}${more}`, null, { form, errors: 'insert' })
      t.equal(fill(JSON.parse(JSON.stringify(result))), fill(result))
      return fill(result)
    }
    const marks = html => html.match(/<input[^>]*>|data-error-for/g).map(tag => tag.startsWith('<') ? tag.includes('aria-invalid') : 'message')
    t.strictSame(marks(after(['4', '', '1990'])), [false, true, false, 'message'])
    t.strictSame(marks(after(['', '', ''])), [true, true, true, 'message'])
    t.strictSame(texts(after(['04', 'Jly', '1990'])), ['04', 'Jly', '1990'])
    t.match(after(['4', '', '1990']), /href="#([\w-]+)".*value="" aria-invalid[^>]* id="\1"/, 'the summary leads to the first of them')
    t.strictSame(marks(after(['', '7', '1990'], `<p data-error-for="${names[2]}"></p>`)), [true, false, false, 'message'], "a box's place serves")
  }
})
