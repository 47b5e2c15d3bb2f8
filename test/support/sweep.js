// Prints values with Intl, and reads them back.

const DATES = [
  ...['short', 'medium', 'long', 'full'].map(dateStyle => ({ dateStyle })),
  {}, { year: 'numeric', month: '2-digit', day: '2-digit' }, { year: '2-digit', month: 'numeric', day: 'numeric' },
  { year: 'numeric', month: 'short', day: 'numeric', weekday: 'short' }, { year: 'numeric', month: 'long', day: 'numeric', era: 'short' }
]
const TIMES = [
  { timeStyle: 'short' }, { timeStyle: 'medium' }, { timeStyle: 'short', hourCycle: 'h12' }, { timeStyle: 'medium', hourCycle: 'h23' },
  { hour: 'numeric', minute: '2-digit', hourCycle: 'h12' }, { hour: 'numeric', hourCycle: 'h12' }, { hour: 'numeric', minute: '2-digit', hourCycle: 'h12', dayPeriod: 'short' }
]
const DATETIMES = [
  ...['short', 'medium', 'long', 'full'].map(dateStyle => ({ dateStyle, timeStyle: 'short' })),
  { dateStyle: 'long', timeStyle: 'medium', hourCycle: 'h12' }, { year: 'numeric', month: 'numeric', day: 'numeric', hour: 'numeric', minute: 'numeric', second: 'numeric' }
]
const MONTHS = ['numeric', 'short', 'long'].map(month => ({ year: 'numeric', month }))

/** One in each month. Most have a day, or a year too, that could be taken for a month. */
const INSTANTS = [
  '2012-10-11T21:45', '2024-03-04T12:00', '2003-01-02T00:30', '1999-02-28T09:05', '2010-04-12T12:30', '2019-05-07T01:10',
  '1985-06-09T15:00', '2024-07-31T23:59', '2001-08-03T06:20', '2030-09-01T18:15', '2008-11-05T00:00', '2011-12-06T11:12'
].map(text => new Date(`${text}Z`))

const NUMBERS = [0.5, 1.234, 12.5, 123.456, 1234, -1234, 12500, 123456, -1234.5, 1234567.891]

function expected (kind, instant, options) {
  const iso = instant.toISOString()
  if (kind === 'time') return options.timeStyle ?? options.minute ? iso.slice(11, 19) : `${iso.slice(11, 13)}:00:00`
  return { date: iso.slice(0, 10), month: iso.slice(0, 7), datetime: iso }[kind]
}

/** Each text that Intl prints in a locale, as `{ kind, text, value, calendar, options }`. */
export function * printedIn (locale) {
  for (const calendar of new Set([new Intl.DateTimeFormat(locale).resolvedOptions().calendar, 'gregory'])) {
    for (const [kind, formats] of Object.entries({ date: DATES, time: TIMES, datetime: DATETIMES, month: MONTHS })) {
      for (const options of formats) {
        const format = new Intl.DateTimeFormat(locale, { timeZone: 'UTC', calendar, ...options })
        for (const instant of INSTANTS) {
          const text = format.format(instant)
          // A few formats have twelve hours and no "pm", so that nobody could read them.
          const lacksPeriod = kind.endsWith('time') && text === format.format(new Date(instant).setUTCHours((instant.getUTCHours() + 12) % 24))
          if (!lacksPeriod) yield { kind, text, value: expected(kind, instant, options), calendar, options }
        }
      }
    }
  }
  const [number, money] = [{}, { style: 'currency', currency: 'EUR' }].map(options => new Intl.NumberFormat(locale, options))
  for (const value of NUMBERS) {
    yield { kind: 'float', text: number.format(value), value }
    if (Number.isInteger(value)) yield { kind: 'int', text: number.format(value), value }
    if (Number.isInteger(value * 2)) yield { kind: 'decimal', text: money.format(value), value: value.toFixed(2) }
  }
}

/** Gives a function that reads a printed text: its value, or undefined if it is refused. */
export function reader (f, localized) {
  const kinds = ['date', 'time', 'datetime', 'month', 'float', 'int', 'decimal']
  const forms = Object.fromEntries(kinds.map(kind => [kind, f.form({ fields: { x: f[kind]({ localized, ...kind === 'decimal' && { currency: 'EUR' } }) } })]))
  return ({ kind, text }, locale) => {
    const { x } = forms[kind].parse({ x: text }, { locale }).values
    return x instanceof Date ? x.toISOString() : x
  }
}
