import fc from 'fast-check'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { LANGUAGES } from '../../dist/base/languages.js'
import { fails, runs, table } from '../support/forms.js'

t.test('a blank is never 0, and 0 is never blank', async t => {
  const form = f.form({ fields: { qty: f.int() } })
  for (const input of ['qty=', 'qty=++', '']) t.strictSame(form.parse(input).missing, ['qty'])
  table(t, f.int(), [['0', 0], [0, 0], ['-0', 0], ['007', 7]])
})

t.test('text with one reading is read', async t => {
  table(t, f.float(), Object.entries({
    ' 1.5 ': 1.5, '1,5': 1.5, '+2': 2, '−2': -2, '.5': 0.5, '1 234': 1234, '1\u202f234,5': 1234.5, '1.234,56': 1234.56, '1,234.56': 1234.56, '1’234.5': 1234.5, '1,234,567': 1234567, '1.234.567': 1234567, '12,34,567': 1234567, '0,123': 0.123, '1234,567': 1234.567, '１２．５': 12.5, '١٢٫٥': 12.5, '१२': 12, 1.234: 1.234, '1e3': 1000, '1.5E-2': 0.015
  }))
})

t.test('what is no number fails under the name of the builder', async t => {
  table(t, f.float(), ['NaN', 'Infinity', '12x', '0x10', '1e999', '1,2,3', '1 2', '1.2.3', '12 34', '1,234,56', '1.234.5', '--1', '+-1', '-', '.', 'e5', '10²', '½', '1_000', NaN, true].map(text => [text, fails('float')]))
  table(t, f.uint(), [['-1', fails('uint')], ['1.5', fails('uint')], ['0', 0]])
})

t.test('an integer is never rounded', async t => {
  table(t, f.float(), [['9007199254740993', fails('float')], ['12,345,000,000,000,000,000,000', 1.2345e22], ['1e30', 1e30]])
  table(t, f.int(), [
    ['9007199254740991', 9007199254740991], ['9007199254740993', fails('int')], [2 ** 53, fails('int')], ['1.0000000000000000001', fails('int')], ['1e-400', fails('int')],
    ['18.0', 18], ['1e3', 1000], ['1.5e1', 15], ['1,234', 1234], ['1.234', fails('int')], ['1.000', fails('ambiguous')]
  ])
})

t.test('two readings fail, with a message that shows both', async t => {
  const result = f.form({ fields: { price: f.float() } }).parse({ price: '1,234' })
  t.match(result.errors, [{ code: 'ambiguous', message: 'Price can be read in more than one way: write it as 1234 or 1.234' }])
})

t.test('with localized, the locale and its region decide', async t => {
  const field = f.float({ localized: true })
  table(t, field, [['1,234', 1.234], ['1.234', 1234], ['1.5', 1.5], [1.234, 1.234]], { locale: 'de' })
  table(t, field, [['1,234', 1234], ['1.234', 1.234]], { locale: 'en' })
  table(t, field, [['1.234', 1.234], ['1,234', fails('ambiguous')]], { locale: 'de-CH' })
  table(t, field, [['1,234', 1234]], { locale: 'es-MX' })
  table(t, f.float(), [['1.234', 1.234], ['1,234', fails('ambiguous')]], { locale: 'de' })
})

t.test('bounds have their own code, and answer to the builder too', async t => {
  table(t, f.float({ gt: 0, lt: 1 }), [['0', fails('gt')], ['1', fails('lt')], ['0.5', 0.5]])
  table(t, f.int({ gte: 0, lte: 1 }), [['-1', fails('gte')], ['0', 0], ['1', 1], ['2', fails('lte')]])
  table(t, f.int({ between: [1, 2] }), [['0', fails('between')], ['1', 1], ['2', 2], ['3', fails('between')]])
  table(t, f.int({ between: { max: 2 } }), [['-9', -9], ['3', fails('between')]])
  const result = f.form({ fields: { age: f.int({ gte: 18 }) } }).parse('age=17')
  t.strictSame(['gte', 'int', 'lte'].map(code => result.failedOn('age', code)), [true, true, false])
})

t.test('whatever Intl prints for a number reads back the same under localized', async t => {
  const form = f.form({ fields: { float: f.float({ localized: true }), int: f.int({ localized: true }) } })
  const locales = fc.constantFrom(...LANGUAGES, 'de-CH', 'de-AT', 'en-IN', 'en-ZA', 'fr-CH', 'es-MX', 'pt-PT', 'ar-EG', 'fa', 'bn', 'sv')
  const digits = fc.oneof(fc.integer({ min: -999999, max: 999999 }), fc.integer({ min: -1e14, max: 1e14 }))
  t.doesNotThrow(() => fc.assert(fc.property(locales, digits, fc.nat(6), (locale, int, places) => {
    const float = Number(`${int}e-${places}`)
    const format = new Intl.NumberFormat(locale, { maximumFractionDigits: 6 })
    const { values } = form.parse({ float: format.format(float), int: format.format(int) }, { locale })
    return values.float === float && values.int === int
  }), runs(2000)))
})
