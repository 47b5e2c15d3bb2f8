import t from 'tap'
import { f } from 'fastify-formkeeper'
import { LANGUAGES } from '../../dist/base/languages.js'
import { allLocales } from '../support/locales.js'
import { printedIn, reader } from '../support/sweep.js'

const [readLocalized, readPlainly] = [reader(f, true), reader(f, false)]
const ownCalendar = locale => new Intl.DateTimeFormat(locale).resolvedOptions().calendar

/** Kyrgyz and Uyghur can print 11 October as 2012-11-10. That is also how a date input sends 10 November, which wins. */
const isHtmlFor = (text, value) => /^\d{4}-\d\d-\d\d/.test(text) && value.startsWith(text.slice(0, 10))

/** Beside another calendar, a year of two digits could be of either. */
function hasShortYear ({ kind, text, value }, locale) {
  const year = new Intl.NumberFormat(locale, { useGrouping: false }).format(value.slice(0, 4))
  return kind !== 'time' && ownCalendar(locale) !== 'gregory' && !text.includes(year)
}

t.test('what Intl prints in any locale is read as that value or refused, and in a built-in language it is read', async t => {
  const locales = allLocales()
  const [misread, refused, done] = [[], [], new Set()]
  for (const locale of locales) {
    const printed = [...printedIn(locale)]
    // Most regions print just as their language does.
    const signature = locale.split('-')[0] + printed.map(({ text }) => text).join()
    if (done.has(signature) && !LANGUAGES.includes(locale)) continue
    done.add(signature)
    for (const each of printed) {
      const { text, value, calendar } = each
      // Without `localized`, a number such as 1.234 has its HTML meaning.
      const readings = [readLocalized(each, locale), calendar && readPlainly(each, locale)]
      const wrong = readings.find(reading => reading !== undefined && reading !== value && !isHtmlFor(text, String(reading)))
      if (wrong !== undefined) misread.push(`${locale}: ${text} as ${wrong}`)
      const mustBeRead = LANGUAGES.includes(locale) && (calendar === undefined || (calendar === 'gregory' && !hasShortYear(each, locale)))
      if (mustBeRead && readings[0] === undefined) refused.push(`${locale}: ${text}`)
    }
  }
  t.strictSame(misread, [])
  t.strictSame(refused, [])
  t.strictSame([...LANGUAGES, 'gd', 'en-GB', 'sr-Latn-BA', 'uz-Arab'].filter(tag => !locales.includes(tag)), [], `${locales.length} locales are found`)
})

t.test("a date with a full year is read in the locale's own calendar", async t => {
  for (const locale of ['th', 'fa', 'fa-AF', 'ps']) {
    const dates = [...printedIn(locale)].filter(({ kind, calendar, options }) => kind === 'date' && calendar !== 'gregory' && ['medium', 'long', 'full'].includes(options.dateStyle))
    t.equal(dates.length, 36)
    t.strictSame(dates.map(date => readLocalized(date, locale)), dates.map(({ value }) => value), locale)
  }
})
