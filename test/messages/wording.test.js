import { readFileSync } from 'node:fs'
import Fastify from 'fastify'
import t from 'tap'
import formkeeper, { f } from 'fastify-formkeeper'
import { catalogueOf, neededKeys } from '../../dist/messages/catalogue.js'
import { formApp, urlencoded } from '../support/server.js'

const say = (x, input, locale, texts) => f.form({ fields: { x } }).parse({ x: input }, { locale, messages: texts && { DEFAULT: { DEFAULT: texts } } }).messages()[0]
const boxes = f.date({ parts: true })

t.test('a day, a month and a time each have their own words in a bound', async t => {
  for (const [locale, day, month, time] of [
    ['de', 'nach dem 20. Dezember 2026', 'nach Dezember 2026', 'nach 09:00 Uhr'],
    ['fr', 'postérieure au 20 décembre 2026', 'postérieure à décembre 2026', 'postérieure à 09:00'],
    ['es', 'posterior al 20 de diciembre de 2026', 'posterior a diciembre de 2026', 'posterior a las 9:00']
  ]) {
    t.match(say(f.date({ gt: '2026-12-20' }), '2020-01-01', locale), day)
    t.match(say(f.datetime({ gt: '2026-12-20T09:00' }), '2020-01-01T09:00', locale), day)
    t.match(say(f.month({ gt: '2026-12' }), '2020-01', locale), month)
    t.match(say(f.time({ gt: '09:00' }), '08:00', locale), time)
  }
})

t.test('boxes are chosen, and lists and examples are as people write them', async t => {
  const values = ['a', 'b', 'c', 'd']
  t.strictSame(f.form({ fields: { x: f.selection({ values, count: [1, 3] }) } }).parse({ x: values }).errors, [
    { field: 'x', code: 'count', params: { min: 1, max: 3 }, message: 'Choose 1 to 3 options for X' }
  ])
  t.equal(say(f.selection({ values, count: 1 }), values, 'en', { count: 'One only' }), 'One only')
  t.equal(say(f.selection({ of: f.text(), count: [1, 3] }), values), 'X must have 1 to 3 items')
  t.equal(say(f.boolean({ accepted: true }), '', 'fr'), 'Cochez la case «\u00a0X\u00a0» pour continuer')
  t.match(say(f.date(), 'x', 'de'), /31\.07\.2024$/)
  t.equal(say(boxes, { month: '7' }, 'ja'), 'Xの年と日を入力してください')
})

t.test('a script or a region picks its own texts, unless the app offers only the other', async t => {
  for (const [locale, language] of [['zh-TW', 'zh-Hant'], ['zh-HK', 'zh-Hant'], ['zh-SG', 'zh'], ['pt', 'pt'], ['pt-BR', 'pt'], ['pt-AO', 'pt-PT'], ['no', 'nb'], ['nn', 'en']]) {
    t.equal(say(f.text(), '', locale), catalogueOf(language).texts.present.replace('{label}', 'X'), locale)
  }
  t.match(say(f.text({ label: { en: 'Name', zh: '简', 'zh-Hant': '繁' } }), '', 'zh-TW'), '繁')
  const app = await formApp(t, { fields: { x: f.text() } }, { locales: { 'zh-Hant': {}, pt: {} } }, ({ form }) => form.messages()[0])
  for (const [header, message] of [['zh-CN', '請填寫「X」'], ['pt-PT', 'Preencha o campo «X»']]) {
    t.equal((await app.inject(urlencoded('', { 'accept-language': header }))).body, message)
  }
})

t.test('an app words each variant of an error apart, with plurals, in the words of its language', async t => {
  const welsh = { 'date.missing': 'Ar goll: {parts}', 'date.wrong': 'Anghywir: {parts}', date: 'Dyddiad?' }
  t.equal(say(boxes, { year: '2024' }, 'cy', welsh), 'Ar goll: diwrnod a mis')
  t.equal(say(boxes, { day: '32', month: '1', year: '2024' }, 'cy', welsh), 'Anghywir: diwrnod')
  t.equal(say(f.date(), 'x', 'cy', welsh), 'Dyddiad?')
  t.equal(say(boxes, { year: '2024' }, 'ga', { date: '{parts}' }), 'lá agus mí')
  t.equal(say(boxes, { year: '2024' }, 'tlh', { date: '{parts}', 'part.day': 'jaj', 'part.month': 'jar', 'join.and': ' je ' }), 'jaj je jar')
  const forms = { 'length.max': { one: '{max} znak', few: '{max} znaka', other: '{max} znakova' } }
  t.strictSame([1, 2, 5].map(max => say(f.text({ length: { max } }), 'abcdefg', 'hr', forms)), ['1 znak', '2 znaka', '5 znakova'])
  t.throws(() => say(f.text(), '', 'hr', { present: { one: 'a' } }), { code: 'FST_FORMKEEPER_MESSAGES' })
  t.equal(say(f.text({ check: () => 'taken' }), 'a', 'hr', { invalid: '{label} ne valja' }), 'X ne valja')
})

t.test('no sentence mixes two languages', async t => {
  const picture = f.file({ accept: 'image/*,video/*' })
  const notes = new File(['a'], 'a.txt')
  const ask = (field, input, locale, texts) => f.form({ fields: { x: field } }).parseAsync({ x: input }, { locale, messages: { DEFAULT: { DEFAULT: texts } } })
  t.equal(say(f.date({ gt: '2026-12-20' }), '2020-01-01', 'hr'), 'X must be after December 20, 2026')
  t.equal(say(f.date({ gt: '2026-12-20', messages: { gt: { en: 'After {min}' } } }), '2020-01-01', 'de'), 'After December 20, 2026')
  t.strictSame((await ask(picture, notes, 'hr', { 'wildcard.image': 'slika' })).messages(), ['X must be an image or a video'])
  t.strictSame((await ask(picture, notes, 'hr', { accept: 'Treba {accept}', 'wildcard.image': 'slika' })).messages(), ['Treba slika ili video/*'])
})

t.test('start-up warns of an offered language that lacks texts', async t => {
  async function warningsOf (options) {
    const lines = []
    await Fastify({ logger: { level: 'warn', stream: { write: line => lines.push(JSON.parse(line).msg) } } }).register(formkeeper, options)
    return lines
  }
  const whole = Object.fromEntries(neededKeys().map(key => [key, catalogueOf('cs').texts[key]]))
  const { row, 'date.wrong': wrong, ...most } = whole
  t.strictSame(await warningsOf({ locales: { cy: {}, 'zh-TW': {}, 'en-GB': {}, hsb: { DEFAULT: { DEFAULT: whole } } } }), [])
  t.match(await warningsOf({ locales: { de: {}, hsb: { DEFAULT: { DEFAULT: most } } } }), [/"hsb".*English: date\.wrong, row$/])
})

t.test('the manual has every key', async t => {
  const manual = readFileSync('docs/messages.md', 'utf8')
  // It writes `length.exact`, `.min` and `.max`.
  const listed = manual.split('\n').flatMap(line => {
    let code
    return [...line.matchAll(/`([\w.]+)`/g)].map(([, key]) => {
      if (key.startsWith('.')) return code + key
      code = key.split('.')[0]
      return key
    })
  })
  t.strictSame(Object.keys(catalogueOf('en').texts).filter(key => !key.startsWith('words.') && !listed.includes(key)), [])
})

t.test('in a right-to-left sentence, a label and a name keep their own direction', async t => {
  const apart = text => `\u2068${text}\u2069`
  t.equal(say(f.text({ label: 'C++' }), '', 'he'), `יש למלא את השדה "${apart('C++')}"`)
  t.match(say(f.date(), '03/04/2024', 'ar'), apart('2024-03-04'))
  const form = f.form({ fields: { x: f.selection({ of: f.file({ accept: '.pdf' }) }) } })
  const [message] = (await form.parseAsync({ x: [new File(['a'], '1 (copy).txt')] }, { locale: 'fa' })).messages()
  for (const text of ['1 (copy).txt', 'PDF']) t.ok(message.includes(apart(text)), text)
  t.equal(say(f.text(), '', 'ur'), 'X must be filled in', 'an English sentence needs no marks')
})
