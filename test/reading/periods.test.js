import fc from 'fast-check'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { LANGUAGES } from '../../dist/base/languages.js'
import { fails, read, runs, table } from '../support/forms.js'

const all = (inputs, expected) => inputs.map(input => [input, expected])
const parse = (x, input, locale) => f.form({ fields: { x } }).parse({ x: input }, { locale })

t.test('months', async t => {
  table(t, f.month(), [
    ...all(['2024-07', '2024/7', '7/2024', '07.2024', '07-2024', '7 2024', 'July 2024', 'jul. 2024', '2024 July', 'julio de 2024', 'июль 2024 г.', '2024年7月', '2024년 7월', new Date('2024-07-31T23:00Z')], '2024-07'),
    ...all(['2024-13', '2024-00', '0000-01', '2024', 'July', '2024-07-01', '1 July 2024', 'July August 2024', 'Monday July 2024', '7日 2024', 7.2024, new Date(NaN)], fails('month')),
    ...all(['7/24', 'July 24', '0024-07'], fails('ambiguous'))
  ])
  t.equal(read(f.month({ localized: true }), '07/27', { locale: 'en' }), '2027-07')
  t.strictSame(parse(f.month({ gt: '2024-07' }), '7/2024').messages(), ['X must be after July 2024'])
  t.strictSame(parse(f.month(), '7/24').messages(), ['X needs the full year, with four digits, like 2024'])
})

t.test('weeks', async t => {
  table(t, f.week(), [
    ...all(['2024-W27', '2024w27', 'W27 2024', 'Week 27, 2024', 'week 27 of 2024', 'KW 27/2024', '27/2024', '2024-27', 'semaine 27 2024', '2024年第27週', '2024년 27주', new Date('2024-07-07')], '2024-W27'),
    ['2020-W53', '2020-W53'], ['2024-W7', '2024-W07'], [new Date('2021-01-03'), '2020-W53'], [new Date('2024-12-30'), '2025-W01'],
    ...all(['2024-W53', '2024-W00', 'W27', '2024', '2024-07', 'July 2024', '2024年7月', '2024-W27-1', '2024-07-01'], fails('week')),
    ...all(['27/24', '0024-W27'], fails('ambiguous'))
  ])
  t.strictSame(parse(f.week({ between: ['2024-W10', new Date('2024-07-01')] }), '2024-W9').messages(), ['X must be between 2024-W10 and 2024-W27'])
  for (const field of [f.week({ gte: '2024-W53' }), f.month({ gte: '2024-07-01' })]) t.throws(() => f.form({ fields: { field } }), { code: 'FST_FORMKEEPER_DEFINITION' })
})

t.test('a year below 1000 is asked for in full, unless the bounds reach that far', async t => {
  table(t, f.date(), [...all(['0024-07-04', '0999-12-31', '4 July 0024', '03/04/0024'], fails('ambiguous')), ['1000-01-01', '1000-01-01']])
  t.match(parse(f.date({ gte: '1900-01-01' }), '0024-07-04').messages(), [/full year/])
  table(t, f.date({ gte: '0001-01-01' }), [['0024-07-04', '0024-07-04']])
  table(t, f.date({ lt: '0500-01-01' }), [['0024-07-04', '0024-07-04']])
  table(t, f.datetime(), [['0024-07-04T10:00', fails('ambiguous')]])
  table(t, f.datetime({ gte: '0001-01-01' }), [['0024-07-04T10:00', new Date('0024-07-04T10:00Z')]])
  table(t, f.month({ gte: '0001-01' }), [['0024-07', '0024-07']])
})

t.test('a time needs no colon', async t => {
  table(t, f.time(), [
    ...all(['1530', '153000', '330pm', '330 PM', '330p', '1530h', '1530 hrs', '1530 Uhr', '15 30', '15,30', '１５３０'], '15:30:00'),
    ...all(['930', '0930', '0930 am'], '09:30:00'), ['0000', '00:00:00'],
    ...all(['15', '2400', '1560', '15300', '1530 am', '-1530', '1530.5', '2024年', '1530 1530'], fails('time'))
  ])
  table(t, f.datetime(), [
    ...all(['2024-07-01 1530', '2024-07-01T1530', '1 July 2024 1530', 'July 1, 2024 330pm'], new Date('2024-07-01T15:30Z')),
    ...all(['1 July 2024', '1530 1 July 2024', '15 30 July 2024', '2024-07-01'], fails('datetime'))
  ])
})

const boxes = (day, month, year) => ({ day, month, year })

t.test('a date in three boxes', async t => {
  table(t, f.date({ parts: true }), [
    ...all([boxes('4', '7', '1990'), boxes(' 04 ', 'July', '1990'), boxes('4th', 'JUL.', '1990'), boxes('4.', 'Juli', '1990'), boxes('４日', '７月', '１９９０年'), boxes('4', '七月', '1990'), boxes(4, 7, 1990), '1990-07-04'], '1990-07-04'),
    [boxes('', '', ''), fails('present')]
  ])
  t.equal(read(f.date({ parts: true, localized: true }), boxes('4', '7', '90')), '1990-07-04')
  for (const [typed, code, parts, message] of [
    [boxes('', '7', ''), 'date', ['day', 'year'], 'X must include a day and year'],
    [boxes('4', '', '1990'), 'date', ['month'], 'X must include a month'],
    [boxes('32', 'Smarch', '1990'), 'date', ['day', 'month'], 'X must be a real date: check the day and month'],
    [boxes('29', '2', '2023'), 'date', ['day'], 'X must be a real date: check the day'],
    [boxes('July', '4', '1990'), 'date', ['day'], 'X must be a real date: check the day'],
    [boxes('7月', '-7', '19900'), 'date', ['day', 'month', 'year'], 'X must be a real date: check the day, month, and year'],
    ...['90', '00', '199'].map(year => [boxes('4', '7', year), 'ambiguous', ['year'], 'X needs the full year, with four digits, like 2024'])
  ]) t.strictSame(parse(f.date({ parts: true }), typed).errors, [{ field: 'x', code, params: { parts }, message }])
  t.strictSame(parse(f.date({ parts: true }), boxes('', '7', ''), 'de').messages(), ['Bitte ergänzen Sie im Feld „X“: Tag und Jahr'])
  t.strictSame(parse(f.date({ parts: true }), boxes('', '7', ''), 'zh').messages(), ['请填写“X”的年和日'])
  t.strictSame(parse(f.date({ parts: true }), boxes('', '7', '1990'), 'ga').messages(), ['X must include a day'])
})

t.test('dateParts and datetimeParts read month names, and ask for the full year', async t => {
  const fields = Object.fromEntries(['y', 'm', 'd', 'h', 'i'].map(name => [name, f.text()]))
  const form = f.form({ fields, combinations: { on: f.dateParts(['y', 'm', 'd']), at: f.datetimeParts(Object.keys(fields)) } })
  t.has(form.parse('d=4&m=July&y=1990&h=9&i=5').values, { on: '1990-07-04', at: new Date('1990-07-04T09:05Z') })
  t.match(form.parse('d=4&m=7&y=199&h=9&i=5').errors, [{ code: 'date', message: /full year/ }, { code: 'datetime', message: /full year/ }])
})

const days = fc.date({ min: new Date('1000-01-10'), max: new Date('9999-12-20'), noInvalidDate: true })

t.test('whatever Intl prints for a month, or for the parts of a date, reads back the same', async t => {
  // In Thai and Persian, some of these years are near the present in another calendar.
  const locales = fc.constantFrom(...LANGUAGES.filter(tag => !['th', 'fa'].includes(tag)), 'en-GB', 'de-AT', 'fr-CA', 'pt-PT', 'zh-TW')
  t.doesNotThrow(() => fc.assert(fc.property(locales, fc.constantFrom('numeric', '2-digit', 'short', 'long'), days, (locale, month, day) => {
    const print = options => new Intl.DateTimeFormat(locale, { timeZone: 'UTC', ...options }).format(day)
    const input = { month: print({ year: 'numeric', month }), date: boxes(print({ day: 'numeric' }), print({ month }), print({ year: 'numeric' })) }
    const { values } = f.form({ fields: { month: f.month(), date: f.date({ parts: true }) } }).parse(input, { locale })
    if (values.month !== day.toISOString().slice(0, 7) || values.date !== day.toISOString().slice(0, 10)) throw new Error(JSON.stringify({ input, values }))
  }), runs(600)))
})

t.test('every time of day reads the same without its colon', async t => {
  t.doesNotThrow(() => fc.assert(fc.property(fc.nat(23), fc.nat(59), fc.constantFrom(1, 2), (hour, minute, width) => {
    const pad = (number, width) => String(number).padStart(width, '0')
    return read(f.time(), pad(hour, width) + pad(minute, 2)) === `${pad(hour, 2)}:${pad(minute, 2)}:00`
  }), runs(300)))
})
