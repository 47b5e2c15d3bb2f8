import t from 'tap'
import { f } from 'fastify-formkeeper'
import { mixedLocale } from '../../dist/base/languages.js'
import { writeNumber } from '../../dist/reading/numbers.js'
import { fails, read, table } from '../support/forms.js'
import { formApp, urlencoded } from '../support/server.js'

const localized = true
const all = (inputs, expected) => inputs.map(input => [input, expected])
const said = (x, input, locale) => f.form({ fields: { x } }).parse({ x: input }, { locale }).messages()[0]

/** Checks rows of [locale, input, expected] against one field. */
function inLocales (t, field, rows) {
  for (const [locale, input, expected] of rows) t.strictSame(read(field, input, { locale }), expected, `${locale}: ${JSON.stringify(input)}`)
}

t.test('a period of the day may have dots, or several words', async t => {
  for (const locale of ['el', 'sq', 'is', 'nn', 'ga', 'mn', 'fa']) {
    const text = new Intl.DateTimeFormat(locale, { timeZone: 'UTC', timeStyle: 'short', hour12: true }).format(new Date('2024-03-04T21:45Z'))
    t.equal(read(f.time(), text, { locale }), '21:45:00', text)
  }
  inLocales(t, f.time(), [
    ['el', '9:45 μ.μ.', '21:45:00'], ['el', '9:45 ΜΜ', '21:45:00'], ['el', '12 π.μ.', '00:00:00'], ['en', '9:45 μ.μ.', fails('time')],
    ['hu', 'de. 12:30', '00:30:00'], ['hu', 'du. 9', '21:00:00'], ['en', '7 in the evening', '19:00:00'], ['ru', '7:30 вечера', '19:30:00'], ['zh', '晚上12点', fails('time')]
  ])
})

t.test('"am" is a period only where it can be nothing else', async t => {
  inLocales(t, f.datetime(), [
    ['cy', '11 Hydref 2012 am 12:00', new Date('2012-10-11T12:00Z')], ['cy', '11 Hydref 2012 am 12:00 AM', new Date('2012-10-11T00:00Z')],
    ['de', 'am 4. März 2024 um 12:30', new Date('2024-03-04T12:30Z')], ['de', '12:30 am 4. März 2024', fails('datetime')],
    ['en', 'am 4. März 2024 12:30', fails('datetime')], ['en', '12:30 am 4 March 2024', new Date('2024-03-04T00:30Z')]
  ])
})

t.test('a word that is not known, or is out of its place, is never skipped', async t => {
  table(t, f.time(), all(['halb 3', 'quarter to 9:00', '9:45 em', '9:45 ip.', '9 Uhr 5', 'noon am', 'midnight pm', 'noon 30', '120 min', '半'], fails('time')))
  table(t, f.date({ localized }), all(['4 March 2024 BC', 'before 4 March 2024', 'H24/10/11', 'R6.03.04', "'12 March 11", '民國前3年3月4日'], fails('date')), { locale: 'ja' })
  t.strictSame([read(f.time(), `9:00${' at'.repeat(60)} pm`), read(f.date(), `4 March 2024${' at'.repeat(60)}`)], [fails('time'), fails('date')])
  table(t, f.month(), [['9 pm 2024', fails('month')]])
  table(t, f.datetime(), [['2012 Oct 11 PM 9', fails('datetime')], ['12:30 a. March 4, 2024', new Date('2024-03-04T00:30Z')]])
  inLocales(t, f.date(), [['ja', '2024/7/1(月)', '2024-07-01'], ['ja', '2024/7/1 月', fails('date')], ['hr', '4. lis 2024.', fails('ambiguous')]])
})

t.test('everyday spellings with one reading are read, in any locale', async t => {
  for (const locale of ['en', 'hu', 'ja']) {
    table(t, f.float(), [['1.', 1], ['-1,', -1], ['1,234.', 1234], ...all(['1.5.', '1..', '1.234.'], fails('float'))], { locale })
    table(t, f.decimal({ currency: 'USD' }), [['$12.', '12.00'], ['12. USD', '12.00']], { locale })
    table(t, f.time(), [
      ...all(['noon', '12 noon', 'midi', 'Mittag'], '12:00:00'), ...all(['midnight', '12 midnight'], '00:00:00'), ["9 o'clock", '09:00:00'],
      ...all(['14 Uhr 30', '14u30', '14.30 Uhr', '14h30', '2:30 pm'], '14:30:00'), ['14 Uhr', '14:00:00'], ...all(['9時半', '9시 반'], '09:30:00'), ['下午3点半', '15:30:00']
    ], { locale })
    table(t, f.date(), [
      ['19900701', '1990-07-01'], ['01071990', fails('date')], ['1 aout 2024', '2024-08-01'], ['令和元年5月1日', '2019-05-01'], ['平成24年10月11日', '2012-10-11'],
      ...all(['04.03.2024 r.', '4 марта 2024 года', '令和6年3月4日', 'the 4th of March 2024', '2024年3月4号'], '2024-03-04')
    ], { locale })
  }
  inLocales(t, f.date(), [['en', '4 de marzo del 2024', '2024-03-04'], ['es', '4 de marzo del 2024', '2024-03-04'], ['tr', '4 MAYIS 2024', '2024-05-04'], ['zh-TW', '民國113年3月4日', '2024-03-04']])
  table(t, f.datetime(), [['4 March 2024 at noon', new Date('2024-03-04T12:00Z')], ['19900701T1530', new Date('1990-07-01T15:30Z')], ['4 March 2024 at midnight', fails('datetime')]])
})

t.test('a month may have a prefix, dots, digits, or the name of a weekday', async t => {
  inLocales(t, f.date(), [
    ['he', '11 באוקטובר 2012', '2012-10-11'], ['th', '11 ต.ค. 2012', '2012-10-11'], ['ca', '11 d’octubre del 2012', '2012-10-11'], ['vi', '11 tháng 10, 2012', '2012-10-11'],
    ['cy', '4 Mawrth 2024', '2024-03-04'], ['cy', 'Dydd Mawrth, 5 Mawrth 2024', '2024-03-05'], ['cy', 'Dydd Mawrth, 4 Mawrth 2024', fails('date')]
  ])
})

t.test("a year of the locale's own calendar is converted under localized, and otherwise asked again", async t => {
  const boxes = (day, month, year) => ({ day, month, year })
  inLocales(t, f.date({ localized, parts: true }), [
    ['th', '4/3/2567', '2024-03-04'], ['th', '29/2/2567', '2024-02-29'], ['th', '4/3/2024', '2024-03-04'], ['th', '4/3/67', fails('ambiguous')], ['th', '2567-03-04', fails('ambiguous')],
    ['fa', '۱۳۹۱/۷/۲۰', '2012-10-11'], ['fa', '۲۰ مهر ۱۳۹۱', '2012-10-11'], ['fa', '1391/7/31', fails('date')], ['fa', '۱۱ اکتبر ۱۳۹۱', fails('date')], ['fa', '۲۰ مهر ۲۰۱۲', fails('date')],
    ['th', boxes('4', 'มี.ค.', 'พ.ศ. 2567'), '2024-03-04'], ['th', boxes('4', '3', '67'), fails('ambiguous')], ['fa', boxes('20', 'مهر', '1391'), '2012-10-11'], ['ja', boxes('4', '3', '平成24年'), '2012-03-04'],
    ['th', new Date('2567-03-04'), '2567-03-04'], ['th', '9999-12-31', '9999-12-31'], ['en', '2567-03-04', '2567-03-04']
  ])
  inLocales(t, f.month({ localized }), [['th', '3/2567', '2024-03'], ['fa', '1391/7', fails('ambiguous')]])
  inLocales(t, f.datetime({ localized }), [['th', '4/3/2567 21:45 น.', new Date('2024-03-04T21:45Z')], ['th', '2567-03-04T21:45', fails('ambiguous')]])
  for (const [field, input] of [[f.date(), '25/3/2567'], [f.date(), '2567-03-25'], [f.week(), '2567-W10'], [f.date({ parts: true }), boxes('25', '3', '2567')]]) {
    t.equal(said(field, input, 'th'), '“X” ต้องระบุปีเป็น ค.ศ. เช่น 2024')
  }
  const fields = { y: f.text(), m: f.text(), d: f.text() }
  t.match(f.form({ fields, combinations: { on: f.dateParts(['y', 'm', 'd']) } }).parse('y=1391&m=7&d=20', { locale: 'ps' }).messages(), [/Gregorian calendar/])
})

t.test('under localized, a separator that is not the locale\'s own settles nothing', async t => {
  inLocales(t, f.float({ localized }), [['fr', '12.500', fails('ambiguous')], ['fr', '12.5', 12.5], ['fr', '12,500', 12.5], ['ps', '۱۲٫۵۰۰', 12.5], ['tlh', '1,250', fails('ambiguous')]])
  t.strictSame(f.form({ fields: { x: f.float({ localized }) } }).parse({ x: '1.234' }, { locale: 'fr' }).errors[0].params.readings, ['1234', '1,234'])
  t.equal(read(f.float(), '12.500', { locale: 'fr' }), 12.5, 'without it, the dot is that of HTML')
})

t.test('a slip with a short year is not read in some other order', async t => {
  table(t, f.date({ localized }), all(['31/04/24', '30/05/4'], fails('ambiguous')), { locale: 'en-GB' })
})

t.test("a language that is not the visitor's own decides nothing", async t => {
  const fields = { day: f.date({ localized, optional: true }), price: f.float({ localized, optional: true }) }
  const app = await formApp(t, { fields }, { locales: { de: {} } }, ({ form }) => ({ locale: form.locale, ...form.values, errors: form.errors }))
  const ask = async (language, input) => (await app.inject(urlencoded(String(new URLSearchParams(input)), language ? { 'accept-language': language } : {}))).json()
  const either = { day: '04.03.2024', price: '1,250' }
  for (const [header, locale] of [['tr', 'en'], ['tr-TR,tr;q=0.9,en-US;q=0.8,en;q=0.7', 'en-US']]) {
    t.match(await ask(header, either), { locale, errors: [{ field: 'day', code: 'ambiguous' }, { field: 'price', code: 'ambiguous' }] }, header)
  }
  t.has(await ask('de', either), { day: '2024-03-04', price: 1.25 })
  t.has(await ask('tr,de;q=0.5', either), { locale: 'de', day: '2024-03-04', price: 1.25 }, 'unless it was asked for, and writes alike')
  for (const header of ['en-US,tr;q=0.5', '*', undefined]) t.has(await ask(header, either), { day: '2024-04-03', price: 1250 }, String(header))

  const { readings } = (await ask('tr', { price: '1.234' })).errors[0].params
  t.strictSame(await Promise.all(readings.map(async price => (await ask('tr', { price })).price)), [1234, 1.234], 'what the message suggests is read')
  t.equal((await ask('tr', { price: writeNumber(1.234, mixedLocale('en', 'tr')) })).price, 1.234)

  t.equal((await ask('tr', { day: '4 Şubat 2024' })).day, '2024-02-04', "the visitor's own words are known")
  t.match((await ask('th', { day: '25/3/2567' })).errors, [{ code: 'ambiguous', message: 'Day needs a year of the Gregorian calendar, like 2024' }])
})

t.test('a joiner is a part of a word in the scripts that need it', async t => {
  const name = 'علی\u200cرضا'
  for (const rule of ['alpha', 'alphaSpace', 'alnum', 'alnumSpace']) {
    table(t, f.text({ [rule]: true }), [[name, name], ['ශ්\u200dරී', 'ශ්\u200dරී'], ['ad\u200cmin', fails(rule)]])
    table(t, f.text({ [rule]: false }), [[name, fails(rule)]])
  }
})
