import { readdirSync, readFileSync } from 'node:fs'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { japanese } from 'fastify-formkeeper/japanese'
import { LANGUAGES } from '../../dist/base/languages.js'
import { remember } from '../../dist/base/values.js'
import { catalogueOf } from '../../dist/messages/catalogue.js'
import { read } from '../support/forms.js'
import { appWith, formApp, urlencoded } from '../support/server.js'

const placeholders = text => [...new Set(text.match(/\{\w+\}/g))].sort()
const formsOf = text => typeof text === 'string' ? [text] : Object.values(text)

const isWords = key => /^(?:words|join|part)\./.test(key)
/** A language may word a bound on a date or a time apart. */
const inEnglish = key => key.replace(/(?<=^(?:[gl]te?|between))\.(?:date|time)$/, '.moment')

t.test('every language has every text, with the same placeholders and all its plural forms', async t => {
  const english = catalogueOf('en').texts
  const keysOf = texts => [...new Set(Object.keys(texts).filter(key => !isWords(key)).map(inEnglish))]
  for (const language of LANGUAGES) {
    const { texts, language: served } = catalogueOf(language)
    const categories = new Intl.PluralRules(language).resolvedOptions().pluralCategories.sort()
    t.strictSame([served, keysOf(texts)], [language, keysOf(english)], language)
    const wrong = Object.entries(texts).filter(([key, text]) => !isWords(key) && (
      formsOf(text).some(form => String(placeholders(form)) !== String(placeholders(formsOf(english[inEnglish(key)])[0]))) ||
      (typeof text === 'object' && String(Object.keys(text).sort()) !== String(categories)) ||
      (language !== 'en' && text === english[key] && !['answer.no', 'file.named'].includes(key))))
    t.strictSame(wrong, [], language)
  }
})

t.test('each language file is listed, and named in the manual', async t => {
  const files = readdirSync('lib/base/locales').map(name => name.replace(/\.\w+$/, ''))
  t.strictSame(files.toSorted(), LANGUAGES.toSorted())
  const [listed] = /^Built-in texts come in .*/m.exec(readFileSync('docs/messages.md', 'utf8'))
  t.strictSame(LANGUAGES.filter(tag => !listed.split(/[ ,.]+/).includes(tag)), [])
})

t.test('the example in a message is read as the value that it stands for', async t => {
  const examples = {
    date: '2024-07-31', 'ambiguous.year': '2024-07-31', month: '2024-07', week: '2024-W27', time: '14:30:00', datetime: new Date('2024-07-31T14:30Z')
  }
  for (const locale of LANGUAGES) {
    const found = Object.keys(examples).flatMap(key => [false, true].map(localized => {
      const field = f[key === 'ambiguous.year' ? 'date' : key]({ localized })
      // From the first number of the example, or from the word for "week" before it.
      const [example] = (key === 'week' ? /(?:\p{L}+ (?=27[ /]))?\p{Nd}[^)）]*/u : /\p{Nd}[\p{Nd}/][^)）]*/u).exec(catalogueOf(locale).texts[key])
      return read(field, example, { locale })
    }))
    t.strictSame(found, Object.values(examples).flatMap(value => [value, value]), locale)
  }
})

t.test('every built-in failure has a text of its own', async t => {
  const sizes = [3, { min: 3 }, { max: 1 }, [3, 4]]
  const classes = ['ascii', 'asciiSpace', 'alpha', 'alphaSpace', 'alnum', 'alnumSpace']
  const cases = [
    ...sizes.flatMap(size => [[f.text({ length: size, bytesize: size }), 'ab'], [f.selection({ of: f.text(), count: size }), ['a', 'b']]]),
    ...classes.flatMap(name => [[f.text({ [name]: true }), '€'], [f.text({ [name]: false }), 'a']]),
    ...[['int', 5, '5'], ['date', '2024-07-01', '2024-07-01']].flatMap(([kind, at, input]) => [[f[kind]({ gt: at }), input], [f[kind]({ lt: at }), input]]),
    ...['gte', 'lte'].flatMap(name => [[f.int({ [name]: 5 }), name === 'gte' ? 1 : 9], [f.time({ [name]: '05:00' }), name === 'gte' ? '01:00' : '09:00']]),
    ...['email', 'uri', 'int', 'uint', 'float', 'boolean', 'date', 'time', 'datetime', 'file', 'decimal', 'month', 'week'].flatMap(kind => [[f[kind](), 'x'], [f[kind](), {}]]),
    ...['$1', '0.001'].map(input => [f.decimal({ currency: 'EUR' }), input]), [f.decimal({ gt: '1.50' }), '1'], [f.month({ gt: '2024-07' }), '2024-07'], [f.date(), '0024-07-01'],
    ...[{ day: '1' }, { day: '32', month: '1', year: '2024' }].map(input => [f.date({ parts: true }), input]),
    ...['', 'a'].map(content => [f.file({ minSize: 2 }), new File([content], 'a')]), [f.file({ accept: 'image/*,audio/*,video/*,text/*,font/*' }), new File(['a'], 'a')],
    ...sizes.map(count => [f.selection({ values: ['a', 'b', 'c', 'd'], count }), ['a', 'b']]), ...['kana', 'hiragana', 'katakana'].map(name => [f.extend(japanese).text({ [name]: true }), 'a']),
    [f.int({ between: [1, 2] }), 3], [f.time({ between: ['01:00', '02:00'] }), '03:00'], [f.int(), '1e20'], [f.float(), '1,234'], [f.date(), '1/2/03'],
    [f.text({ regexp: /a/ }), 'b\nb'], [f.text(), '\0'], [f.text(), '\ud800'], [f.text(), ''], [f.file(), ''], [f.choice({ values: [1] }), ''], [f.choice({ values: [1] }), 2], [f.boolean({ accepted: true }), ''],
    [f.datetime({ timeZone: 'Europe/Berlin' }), '2024-03-31T02:30'], [f.group({}), 'x'], [f.list(f.text()), { a: 1 }], [f.file({ maxSize: 1 }), new File(['ab'], 'a')], [f.file({ accept: '.png' }), new File(['ab'], 'a')]
  ]
  for (const locale of LANGUAGES) {
    const generic = catalogueOf(locale).texts.invalid.replace('{label}', 'X')
    const said = await Promise.all(cases.map(async ([x, input]) => (await f.form({ fields: { x } }).parseAsync({ x: input }, { locale })).messages()))
    t.strictSame(said.filter(messages => messages.length === 0 || messages.some(message => message === generic || /[{}*]|undefined|NaN/.test(message))), [], locale)
  }
})

const speak = ({ form }) => ({ locale: form.locale, messages: form.messages(), values: form.values })
const ask = async (app, language, payload = '') => (await app.inject(urlencoded(payload, language === undefined ? {} : { 'accept-language': language }))).json()

t.test('Accept-Language picks among the languages offered', async t => {
  const app = await formApp(t, { fields: {} }, { locales: { de: {}, ja: {}, 'pt-BR': {} } }, speak)
  for (const [header, locale] of [
    [undefined, 'en'], ['de', 'de'], ['de-CH,de;q=0.9', 'de-CH'], ['de,de-at;q=0.9', 'de-AT'], ['fr,ja;q=0.8,de;q=0.7', 'ja'], ['en-GB,de;q=0.9', 'en-GB'], ['de;q=0,ja;q=0.1', 'ja'], ['pt', 'pt-BR'],
    ['fr', 'en'], ['*', 'en'], ['', 'en'], [';;;,q=,"\\', 'en'], ['de-u-nu-arab', 'de'], ['__proto__', 'en'], [`${'x-y,'.repeat(2000)}de`, 'en']
  ]) t.equal((await ask(app, header)).locale, locale, header?.slice(0, 30))
})

t.test('of several variants of a language, the closest is used', async t => {
  const locales = Object.fromEntries(['zh-TW', 'zh-CN', 'pt-PT', 'pt'].map(tag => [tag, { DEFAULT: { a: tag } }]))
  const app = await formApp(t, { fields: { a: f.text() } }, { locales }, speak)
  for (const [header, tag] of [['zh-Hans', 'zh-CN'], ['zh-SG', 'zh-CN'], ['zh-HK', 'zh-TW'], ['zh', 'zh-CN'], ['pt-PT', 'pt-PT'], ['pt-BR', 'pt']]) t.strictSame((await ask(app, header)).messages, [tag], header)
})

t.test('the reply says Vary only when it depends on the header, and keeps what was there', async t => {
  const vary = async (options, own) => (await (await formApp(t, { fields: {} }, options, (_, reply) => reply.headers(own ? { vary: own } : {}).send(''))).inject('/')).headers.vary
  t.equal(await vary({ locales: { de: {} } }), 'Accept-Language')
  t.equal(await vary({ locales: { de: {} } }, 'Origin'), 'Origin, Accept-Language')
  t.equal(await vary({ locales: { de: {} } }, 'accept-language'), 'accept-language')
  t.equal(await vary({ locale: 'de' }), undefined)
  t.equal(await vary({ locales: { de: {} }, locale: () => 'de' }), undefined)
})

t.test('locale is the fallback, or a function that decides alone', async t => {
  t.equal((await ask(await formApp(t, { fields: {} }, { locale: 'de', locales: { ja: {} } }, speak), 'en')).locale, 'de')
  const app = await appWith(t, { locales: { de: {} }, locale: request => request.query.lang })
  app.get('/', speak)
  for (const [lang, locale] of [['fr_CA', 'fr-CA'], ['../../x', 'en'], ['a&lang=b', 'en']]) t.equal((await app.inject({ url: `/?lang=${lang}`, headers: { 'accept-language': 'de' } })).json().locale, locale)
})

t.test("a language's own texts and labels come first, and the app's general ones only where it has none", async t => {
  const app = await formApp(t, { fields: { a: f.text(), b: f.text({ label: 'Bee' }), c: f.text({ check: () => 'taken' }) } }, {
    messages: { DEFAULT: { DEFAULT: { present: 'Say {label}', taken: 'Taken' } } },
    locales: { de: { DEFAULT: { a: { present: 'Fehlt' } }, LABELS: { b: 'Biene' } } }
  }, speak)
  t.strictSame((await ask(app, 'en', 'c=1')).messages, ['Say A', 'Say Bee', 'Taken'])
  t.strictSame((await ask(app, 'de', 'c=1')).messages, ['Fehlt', catalogueOf('de').texts.present.replace('{label}', 'Biene'), 'Taken'])
})

t.test('two requests at once are each answered in their own language and region', async t => {
  const waiting = []
  const meet = () => new Promise(resolve => waiting.push(resolve) === 2 && waiting.forEach(release => release(true)))
  const app = await formApp(t, { fields: { a: f.text({ check: meet }), b: f.text(), n: f.float({ localized: true }) } }, { locales: { de: {}, ja: {} } }, speak)
  const answers = await Promise.all(['de', 'ja'].map(language => ask(app, language, 'a=1&n=1,234')))
  t.strictSame(answers.map(({ messages, values }) => [messages[0], values.n]), [['de', 1.234], ['ja', 1234]].map(([language, n]) => [catalogueOf(language).texts.present.replace('{label}', 'B'), n]))
})

t.test('what is remembered of visitors is bounded', async t => {
  let computed = 0
  const recall = remember(() => ++computed)
  t.strictSame([recall('first'), recall('first')], [1, 1])
  for (let key = 0; key < 200; key++) recall(String(key))
  t.equal(recall('first'), 202)
})
