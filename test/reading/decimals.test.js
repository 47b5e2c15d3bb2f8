import fc from 'fast-check'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { LANGUAGES } from '../../dist/base/languages.js'
import { fails, read, runs, table } from '../support/forms.js'

const all = (inputs, expected) => inputs.map(input => [input, expected])
const message = (x, input, locale) => f.form({ fields: { x } }).parse({ x: input }, { locale }).messages().join()

t.test('a decimal is exact, and keeps its places unless it has a scale', async t => {
  table(t, f.decimal(), [
    ['12345678901234567.89', '12345678901234567.89'], ['12.50', '12.50'], ['007', '7'], ['.5', '0.5'], ['-0.00', '0.00'], ['−1 234,5', '-1234.5'],
    ['1e3', '1000'], ['1.5E-7', '0.00000015'], ['１２．５', '12.5'], ['1.234', '1.234'], ['1,234', fails('ambiguous')], [12.5, '12.5'], [1e-7, '0.0000001'],
    ...all(['1e999999999', 'NaN', '0x10', '1.2.3', '£1', '-', true, NaN, 2 ** 53 + 2, 0.1 + 0.2], fails('decimal'))
  ])
  t.equal(read(f.decimal(), 10n ** 20n), '100000000000000000000')
})

t.test('a scale pads, and never rounds', async t => {
  table(t, f.decimal({ scale: 2 }), [...all(['12.5', '12,50', '12.5000', 12.5, '1.25e1'], '12.50'), ['12', '12.00'], ...all(['19.999', '0.001', 19.999, '1e-3'], fails('scale'))])
  table(t, f.decimal({ scale: 0 }), [['12.0', '12'], ['12.5', fails('scale')], ['1,000', '1000'], ['1.000', fails('ambiguous')]])
  t.strictSame([2, 1, 0].map(scale => message(f.decimal({ scale }), '0.123')), ['X must have at most 2 decimal places', 'X must have at most 1 decimal place', 'X must be a whole number'])
})

t.test('three digits after a separator are asked about only when both readings are likely', async t => {
  table(t, f.decimal({ scale: 2 }), [['1,234', '1234.00'], ['1,500', fails('ambiguous')], ['1.500', fails('ambiguous')], ['0.500', '0.50']])
  table(t, f.decimal({ currency: 'GBP' }), [['£1,500', '1500.00'], ['1.500', fails('ambiguous')]])
  table(t, f.decimal({ currency: 'KWD' }), [['1,234', fails('ambiguous')], ['1.234', '1.234']])
  table(t, f.decimal({ currency: 'EUR', localized: true }), [['1.500 €', '1500.00'], ['1,799', fails('scale')]], { locale: 'de' })
  t.equal(message(f.decimal({ scale: 2 }), '1.500', 'en'), 'X can be read in more than one way: write it as 1500 or 1.5')
})

t.test("a currency's own signs may stand before or after, and no others", async t => {
  table(t, f.decimal({ currency: 'EUR' }), [
    ...all(['12,50 €', '€12.50', '€ 12,5', 'EUR 12.50', '12.50eur', '12,50\u00a0Euro', '12.5 euros', '+€12.50', '€12.50 EUR'], '12.50'),
    ...all(['-€12', '€-12', '−12 €', '-12,- €'], '-12.00'), ['1.200,– €', '1200.00'], ['€.50', '0.50'],
    ...all(['£12.50', '$12', '12 USD', '€12€', '€', '-€-12', '12€50', 'EUR.50', '12k €', '(12) €'], fails('decimal'))
  ])
  for (const [currency, typed, value] of [
    ['GBP', '£12.50', '12.50'], ['gbp', '12 pounds', '12.00'], ['USD', 'US$1,234.5', '1234.50'], ['USD', '12 $ US', '12.00'], ['CAD', '$5', '5.00'], ['CAD', 'US$5', fails('decimal')],
    ['JPY', '￥1,200', '1200'], ['JPY', '１２００円', '1200'], ['JPY', '¥1.5', fails('scale')], ['CNY', '12元', '12.00'], ['KRW', '5,000원', '5000'], ['PLN', '12,50 zł', '12.50'],
    ['DKK', 'kr.50', '50.00'], ['SEK', '50 kr.', '50.00'], ['CHF', "CHF 1'200.–", '1200.00'], ['BRL', 'R$ 1.234,56', '1234.56'], ['INR', '₹1,23,456', '123456.00'], ['BHD', '1.5 BHD', '1.500']
  ]) t.strictSame(read(f.decimal({ currency }), typed), value, typed)
  t.equal(read(f.decimal({ currency: 'EUR', scale: 3 }), '1.799 €'), '1.799')
  t.equal(message(f.decimal({ currency: 'EUR' }), '$5'), 'X must be an amount in EUR')
})

t.test('a unit may stand beside any number', async t => {
  table(t, f.int({ unit: '%' }), [...all(['80%', '80 %', '%80', '８０％', '٨٠٪', '80', 80], 80), ...all(['%', '80%%', '8%0', '%80%', '80 kg', '80‰'], fails('int'))])
  table(t, f.float({ unit: ['kg', 'kilo'] }), [...all(['1,5 kg', '1.5KG', '1.5 kilo', '1.5㎏', '1.5 kg.'], 1.5), ['1e3kg', 1000], ...all(['1.5 g', '1.5 mkg', '1 kg 500'], fails('float'))])
  table(t, f.uint({ unit: 'm²' }), [['52 m2', 52], ['52m²', 52], ['52 m', fails('uint')], ['-52 m²', fails('uint')]])
  table(t, f.float({ unit: '°C' }), [['−5 ℃', -5]])
  table(t, f.decimal({ currency: 'USD', unit: '/h' }), [['$20/h', '20.00']])
})

t.test('bounds are compared and shown exactly', async t => {
  table(t, f.decimal({ gt: 0, lte: '12345678901234567.89' }), [['0.00', fails('gt')], ['9', '9'], ['12345678901234567.890', '12345678901234567.890'], ['12345678901234567.891', fails('lte')]])
  table(t, f.decimal({ between: [-10, '-9.5'] }), [['-9.75', '-9.75'], ['-10.01', fails('between')], ['-9', fails('between')]])
  t.equal(message(f.decimal({ between: ['0.50', '12345678901234567.89'] }), '0', 'de'), 'Der Wert im Feld „X“ muss zwischen 0,50 und 12.345.678.901.234.567,89 liegen')
})

t.test('a mistake in the options stops the definition', async t => {
  for (const options of [{ currency: 'EURO' }, { currency: 'ZZZ' }, { scale: -1 }, { scale: 1.5 }, { unit: '' }, { unit: '5' }, { gte: '1,5' }, { gte: '10', lte: 9 }]) {
    t.throws(() => f.form({ fields: { x: f.decimal(options) } }), { code: 'FST_FORMKEEPER_DEFINITION' }, JSON.stringify(options))
  }
})

t.test('whatever Intl prints for an amount reads back digit for digit', async t => {
  const locales = fc.constantFrom(...LANGUAGES, 'de-CH', 'de-AT', 'en-IN', 'fr-CA', 'es-MX', 'pt-PT', 'ar-EG', 'he', 'da', 'sv', 'tr')
  const currencies = fc.constantFrom('EUR', 'USD', 'GBP', 'JPY', 'CHF', 'KWD', 'DKK', 'BRL', 'INR', 'EGP')
  const units = fc.oneof(fc.bigInt(-999999n, 999999n), fc.bigInt(-(10n ** 24n), 10n ** 24n))
  t.doesNotThrow(() => fc.assert(fc.property(locales, currencies, fc.constantFrom('symbol', 'narrowSymbol', 'code', 'name'), units, (locale, currency, currencyDisplay, units) => {
    const format = new Intl.NumberFormat(locale, { style: 'currency', currency, currencyDisplay })
    const places = format.resolvedOptions().maximumFractionDigits
    const exact = new Intl.NumberFormat('en', { useGrouping: false, minimumFractionDigits: places }).format(`${units}e-${places}`)
    const value = read(f.decimal({ currency, localized: true }), format.format(exact), { locale })
    if (value !== exact) throw new Error(JSON.stringify([format.format(exact), value]))
  }), runs(600)))
})

t.test('bounds agree with whole-number arithmetic', async t => {
  const amounts = fc.tuple(fc.bigInt(-300n, 300n), fc.nat(2))
  t.doesNotThrow(() => fc.assert(fc.property(amounts, amounts, ([a, placesA], [b, placesB]) => {
    const passes = typeof read(f.decimal({ gt: `${b}e-${placesB}` }), `${a}e-${placesA}`) === 'string'
    return passes === (a * 10n ** BigInt(placesB) > b * 10n ** BigInt(placesA))
  }), runs(500)))
})
