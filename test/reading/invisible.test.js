import fc from 'fast-check'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { fails, read, runs, table } from '../support/forms.js'

const UNSEEN = [...'\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad\u202a\u202c\u2066\u2069\u061c\u180e\u3164\uffa0\u2800\u034f\ufe0f\u0085\u{e0020} \u00a0']
const SCOTLAND = '🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}'
const WHOLE = ['❤\ufe0f', '☺\ufe0e', '1\ufe0f\u20e3', '👩🏽\u200d💻', '🏳\ufe0f\u200d⚧\ufe0f', SCOTLAND, 'می\u200cخواهم', 'ه\u200d', 'അവന്\u200d', '葛\u{e0100}', '\u115f\u1161', 'a \u2067אב\u2069']
const stripped = f.text({ filters: 'strip' })

t.test('what cannot be seen is blank', async t => {
  table(t, f.text(), [...UNSEEN, '\x7f', UNSEEN.join('')].map(text => [text, fails('present')]))
  for (const kind of ['text', 'int', 'date', 'email']) t.equal(read(f[kind]({ optional: true }), '\u200b'), undefined, kind)
})

t.test('strip drops invisible characters from the ends, and no part of a letter or an emoji', async t => {
  table(t, stripped, UNSEEN.map(sign => [`${sign} ${sign}a${sign}b1${sign} ${sign}`, `a${sign}b1`]))
  table(t, stripped, WHOLE.flatMap(text => [[text, text], [`\u200b ${text}\u200b `, text]]))
  table(t, stripped, [['\u202a+1 555 0100\u202c', '+1 555 0100'], ['é\ufe0f', 'é'], ['👍\u200d', '👍']])
  table(t, f.text(), [['\u200ba', '\u200ba']])
})

t.test('strip only ever shortens, and twice is once', async t => {
  const texts = fc.array(fc.constantFrom(...UNSEEN, ...WHOLE, 'a', 'é'), { maxLength: 6 }).map(pieces => pieces.join(''))
  t.doesNotThrow(() => fc.assert(fc.property(texts, text => {
    const once = read(stripped, text)
    return typeof once !== 'string' || (text.includes(once) && once.isWellFormed() && read(stripped, once) === once)
  }), runs(1000)))
})

t.test('an address loses them at its ends, and is refused with one inside', async t => {
  table(t, f.email(), [...UNSEEN.map(sign => [`${sign}a@example.com${sign}`, 'a@example.com']), ['a@exam\ufe0fple.com', fails('email')], ['a@نامه\u200cای.example', 'a@نامه\u200cای.example']])
  table(t, f.uri(), [
    ...UNSEEN.map(sign => [`${sign}https://example.org/a${sign}`, 'https://example.org/a']),
    ...WHOLE.slice(0, -2).map(text => [`https://example.org/${text}`, `https://example.org/${text}`]),
    ['https://exa\u200bmple.org', fails('uri')], ['https://example.org/a\u00adb', fails('uri')]
  ])
  t.match(f.form({ fields: { x: f.email() } }).parse({ x: 'a\u200b@example.com' }).messages(), [/hidden character/])
})

t.test('a host must be a plausible one', async t => {
  const good = ['localhost:3000', 'intranet', 'example.org.', 'my_host.example.org', 'user:pw@example.org', '192.0.2.1:80/a', '[2001:db8::1]', '例え.example', 'example.org/https://example.com', 'example.org?to=http://a', 'ftp/pub']
  const bad = ['https://example.org', 'http//example.org', 'https:/example.org', 'ttps://example.org', 'www.https://example.org', 'example.orghttps://example.org', 'mailto:a@example.org', 'www', 'www.',
    'example..org', '.example.org', 'example,org', '-example.org', 'example-.org', '*.example.org', 'example.org)', '.', '123', '1.2', `${'a'.repeat(64)}.org`]
  table(t, f.uri(), [...good.map(rest => [`https://${rest}`, `https://${rest}`]), ...bad.map(rest => [`https://${rest}`, fails('uri')])])
})

t.test('capitalize changes the first character only', async t => {
  table(t, f.text({ filters: 'capitalize' }), [[' foo', ' foo'], ['fOO BAR', 'Foo bar'], ['𐐨𐐀', '𐐀𐐨'], ['ΩΣ', 'Ως']])
})

t.test('a megabyte of awkward text gets an answer from every reader', async t => {
  const fields = [f.decimal({ currency: 'EUR' }), f.int({ unit: '%' }), f.month(), f.week(), f.time(), f.email(), f.uri()]
  for (const piece of ['1', '1,', 'a\u200b', '\u200b', '€ ', `${SCOTLAND}a`]) {
    const text = `x${piece.repeat(1e6 / piece.length)}é`
    t.strictSame(fields.map(field => read(field, text).fails), [['decimal'], ['int'], ['month'], ['week'], ['time'], ['email'], ['uri']])
    t.strictSame(read(f.date({ parts: true }), { day: text, month: text, year: text }), fails('date'))
    t.ok(read(stripped, `${text}\u200b`) === text)
  }
})
