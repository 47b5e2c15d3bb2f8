import fc from 'fast-check'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { LANGUAGES } from '../../dist/base/languages.js'
import { fails, read, runs, table } from '../support/forms.js'

const all = (inputs, expected) => inputs.map(input => [input, expected])

// Node follows a change of TZ at once. One zone is far ahead of UTC, and one behind it with summer time.
for (const [zone, offset] of [['Pacific/Kiritimati', -840], ['America/Los_Angeles', 420]]) {
  t.test(`on a server in ${zone}`, async t => {
    process.env.TZ = zone
    t.equal(new Date('2024-07-01').getTimezoneOffset(), offset)

    t.test('a date with one reading is read', async t => {
      table(t, f.date(), all([
        '2024-07-01', ' 2024/7/1 ', '2024.07.01', '1 July 2024', 'July 1st, 2024', '1-jul-2024', '1. Juli 2024', '1er juillet 2024', '1 de julio de 2024', '1 июля 2024 г.',
        '2024年7月1日', '２０２４年７月１日（月）', '2024년 7월 1일', 'Monday, 1 July 2024', new Date('2024-07-01')
      ], '2024-07-01'))
      table(t, f.date(), [...all(['25.12.2024', '12/25/2024'], '2024-12-25'), ['04/04/2024', '2024-04-04'], ['2024-02-29', '2024-02-29'], ['mar, 5 mar 2024', '2024-03-05']])
    })

    t.test('what is no date fails', async t => {
      table(t, f.date(), all(['2023-02-29', '1900-02-29', '2024-13-01', '2024-04-31', '0000-01-01', '31/31/2024', '2024-07', '1 Smarch 2024', 'Tuesday, 1 July 2024', '2024-07-01T09:00', '12345-01-01', '-2024-07-01', 20240701, new Date(NaN)], fails('date')))
    })

    t.test('two readings fail, with a message that shows how to write each', async t => {
      table(t, f.date(), all(['03/04/2024', '3.4.2024', '25.12.24', '1 July 24'], fails('ambiguous')))
      const form = f.form({ fields: { day: f.date() } })
      t.strictSame(form.parse({ day: '03/04/2024' }).messages(), ['Day can be read in more than one way: write it as 2024-03-04 (March 4, 2024) or 2024-04-03 (April 3, 2024)'])
      t.match(form.parse({ day: '25.12.24' }).messages(), [/four digits/])
    })

    t.test('with localized, the region decides', async t => {
      for (const [locale, date] of [['en-US', '2024-03-04'], ['en-GB', '2024-04-03'], ['de', '2024-04-03'], ['ja', fails('ambiguous')]]) {
        t.strictSame(read(f.date({ localized: true }), '03/04/2024', { locale }), date, locale)
      }
      table(t, f.date({ localized: true }), [['July 15, 24', fails('ambiguous')]], { locale: 'en-CA' })
      table(t, f.date({ localized: true }), [['25/12/2024', '2024-12-25'], ['2024-03-04', '2024-03-04']], { locale: 'en-US' })
    })

    t.test('times', async t => {
      table(t, f.time(), [
        ...all(['21:05', '21:05:00', '21:05:00.000', '9:05 pm', '9:05PM', '9.05 p.m.', '21h05', '21:05 Uhr', '午後9:05', '午後9時5分', '오후 9:05', '２１：０５'], '21:05:00'),
        ['12:30 am', '00:30:00'], ['12:30a', '00:30:00'], ['9:05 p', '21:05:00'], ['12 pm', '12:00:00'], ['9:05', '09:05:00'],
        ...all(['24:00', '9:60', '9:5', '9', '13:00 am', '9:05 xm', '9:05 am pm', '9:05 2', '-9:05', '1:2:3:4', 905], fails('time'))
      ])
    })

    t.test("a datetime is in its field's zone, never the server's", async t => {
      const berlin = f.datetime({ timeZone: 'Europe/Berlin' })
      table(t, berlin, [
        ...all(['2024-07-01T09:00', '1 July 2024 9:00 am', '2024/7/1 9:00', '2024年7月1日 9時', '2024-07-01T07:00:00.000Z', '2024-07-01T16:00+09:00', '2024-07-01T02:00-05:00'], new Date('2024-07-01T07:00Z')),
        ['2024-03-31T02:30', fails('datetime')], ['2024-10-27T02:30', new Date('2024-10-27T00:30Z')],
        ...all(['2024-07-01', '2024-02-30T09:00', '2024-07-01T24:00', '1 July 2024 9:00 EST', 'July 1 09:00 -0500'], fails('datetime')), ['03/04/2024 9:00', fails('ambiguous')]
      ])
      table(t, f.datetime(), [['2024-07-01T09:00:01.5', new Date('2024-07-01T09:00:01.500Z')]])
      const own = f.datetime({ timeZone: ({ request }) => request.zone, gte: '2024-07-01T09:00' })
      table(t, own, [['2024-07-01T09:00', new Date('2024-07-01T00:00Z')], ['2024-07-01T08:59', fails('gte')]], { request: { zone: 'Asia/Tokyo' } })
      table(t, own, [['2024-07-01T09:00', fails('datetime')]], { request: { zone: 'Not/AZone' } })
    })

    t.test('bounds, and how messages show them', async t => {
      const form = f.form({ fields: { d: f.date({ gt: '2024-07-01' }), t: f.time({ between: ['09:00', '17:00'] }), at: f.datetime({ lt: new Date('2024-07-01T07:00Z'), timeZone: 'Europe/Berlin' }) } })
      t.strictSame(form.parse('d=2024-07-01&t=17:00:01&at=2024-07-01T09:00', { locale: 'en-GB' }).messages(), [
        'D must be after 1 July 2024', 'T must be between 09:00 and 17:00', 'At must be before 1 July 2024 at 09:00'
      ])
      t.notOk(form.parse('d=2024-07-02&t=17:00&at=2024-07-01T08:59').failed)
    })

    t.test('whatever Intl prints for a date or a time reads back the same under localized', async t => {
      const form = f.form({ fields: { date: f.date({ localized: true }), time: f.time({ localized: true }), both: f.datetime({ localized: true }) } })
      // Thai and Persian have calendars of their own, which the sweep of all locales covers.
      const locales = fc.constantFrom(...LANGUAGES.filter(tag => !['th', 'fa'].includes(tag)), 'en-GB', 'en-IN', 'en-CA', 'de-AT', 'de-CH', 'fr-CA', 'es-MX', 'pt-PT', 'nl-BE', 'zh-TW')
      const styles = fc.constantFrom(...['short', 'medium', 'long', 'full'].map(dateStyle => ({ dateStyle })))
      // Within the hundred years that a year of two digits can stand for.
      const instants = fc.integer({ min: -70 * 365 * 86400, max: 15 * 365 * 86400 }).map(seconds => new Date(Date.UTC(new Date().getUTCFullYear(), 0) + seconds * 1000))
      t.doesNotThrow(() => fc.assert(fc.property(locales, styles, fc.constantFrom(undefined, true, false), instants, (locale, style, twelve, instant) => {
        const print = options => new Intl.DateTimeFormat(locale, { timeZone: 'UTC', hourCycle: twelve === undefined ? undefined : twelve ? 'h12' : 'h23', ...options }).format(instant)
        const input = { date: print(style), time: print({ timeStyle: 'medium' }), both: print({ ...style, timeStyle: 'medium' }) }
        const { date, time, both } = form.parse(input, { locale }).values
        if (`${date}T${time}.000Z` !== instant.toISOString() || Number(both) !== Number(instant)) throw new Error(JSON.stringify({ input, date, time, both }))
      }), runs(600)))
    })
  })
}
