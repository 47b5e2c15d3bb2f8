import t from 'tap'
import { f } from 'fastify-formkeeper'
import { fails, read, table } from '../support/forms.js'

t.test('blank is absent, empty or white space, and fails nothing but present', async t => {
  table(t, f.text({ length: [4, 8], alpha: true }), [undefined, null, '', ' \t', '\u3000\u00a0', '\r\n', []].map(blank => [blank, fails('present')]))
  table(t, f.text({ filters: text => text.replace(/-/g, '') }), [['--', fails('present')], ['0', '0']])
})

t.test('optional and default skip the constraints', async t => {
  table(t, f.text({ optional: true, length: { min: 6 } }), [['', undefined], ['abc', fails('length')]])
  table(t, f.text({ default: 'x', length: 4 }), [[' ', 'x']])
  table(t, f.text({ default: null }), [[undefined, null]])
})

t.test('every failing constraint is reported', async t => {
  table(t, f.text({ length: 2, alpha: true, regexp: /^a/ }), [['1234', fails('length', 'alpha', 'regexp')]])
  table(t, f.email({ length: { max: 3 } }), [['nope', fails('email', 'length')]])
})

t.test('length counts code points and bytesize counts UTF-8', async t => {
  table(t, f.text({ length: 2 }), [['😀😀', '😀😀'], ['😀', fails('length')], ['abc', fails('length')]])
  table(t, f.text({ length: { max: 1 } }), [['😀', '😀'], ['ab', fails('length')]])
  table(t, f.text({ bytesize: [3, 4] }), [['あ', 'あ'], ['😀', '😀'], ['ab', fails('bytesize')], ['ああ', fails('bytesize')]])
})

t.test('line ends become LF, and need multiline', async t => {
  table(t, f.text({ multiline: true, length: { max: 3 } }), [['a\r\nb', 'a\nb'], ['a\rb', 'a\nb']])
  table(t, f.text(), [['a\r\nb', fails('multiline')], ['a\0b', fails('text')], ['a\ud800', fails('encoding')], ['a\ufffd', 'a\ufffd']])
})

t.test('character classes hold for the whole value, and false inverts them', async t => {
  for (const [option, inside, outside] of [
    ['ascii', 'a~!1', 'a b'], ['asciiSpace', 'a b', 'a é'], ['alpha', 'Zoe\u0308山田', 'a1'], ['alphaSpace', '山田　太郎', 'a-b'], ['alnum', 'é٣9', 'a_'], ['alnumSpace', 'a 1', 'a 1!']
  ]) {
    table(t, f.text({ [option]: true }), [[inside, inside], [outside, fails(option)]])
    table(t, f.text({ [option]: false }), [[inside, fails(option)], [outside, outside]])
  }
  table(t, f.text({ alpha: true, multiline: true }), [['ab\n!', fails('alpha')]])
})

t.test('a regexp with g or y keeps no state', async t => {
  for (const regexp of [/a/g, /a/y]) {
    const form = f.form({ fields: { x: f.text({ regexp }) } })
    t.strictSame([1, 2, 3].map(() => form.parse('x=a').failed), [false, false, false])
    t.equal(regexp.lastIndex, 0)
  }
})

t.test('filters', async t => {
  for (const [filters, input, output] of [
    ['strip', '\u3000 a b ', 'a b'], ['downcase', 'ÀB', 'àb'], ['upcase', 'àb', 'ÀB'], ['capitalize', 'éLAN vital', 'Élan vital'], ['squeeze', 'a   b  c', 'a b c'],
    ['squeezeLines', 'a\r\n\r\n \r\n\r\nb\nc\n\nd', 'a\n\nb\nc\n\nd'], ['nfc', 'e\u0301', 'é'], ['nfkc', 'Ａ①ｶﾞ', 'A1ガ'], [['strip', text => `<${text}>`], ' a ', '<a>']
  ]) t.equal(read(f.text({ filters, multiline: true }), input), output, String(filters))
})

t.test("the form's filters run first, and skip passwords", async t => {
  const form = f.form({ filters: 'strip', fields: { a: f.text({ filters: text => `${text}!` }), p: f.password(), q: f.password({ filters: 'upcase' }) } })
  t.strictSame(form.parse({ a: ' a ', p: ' p ', q: ' q ' }).values, { a: 'a!', p: ' p ', q: ' Q ' })
})

t.test('a single value that comes several times, or as an object, fails single', async t => {
  table(t, f.text(), [[['a', 'b'], fails('single')], [{ a: 1 }, fails('single')], [{ 0: 'a' }, fails('single')], [[['a']], fails('single')], [new File(['a'], 'a'), fails('single')], [['a'], 'a'], [7, '7']])
  t.ok(f.form({ fields: { x: f.text() } }).parse('x[a]=1').failedOn('x', 'single'))
})

t.test('email', async t => {
  const good = ['a@example.com', "o'x+tag@sub.example.co.uk", 'a..b.@example.jp', 'a@bücher.example', 'a@例え.example']
  const bad = ['a@localhost', '.a@example.com', 'a b@example.com', 'a@@example.com', 'a@-x.example', 'a@example..com', 'a@example.com.', 'é@example.com', 'a@ü.example/x', `a@${'x'.repeat(64)}.com`, 'a@exa\u200bmple.com']
  table(t, f.email(), [...good.map(address => [address, address]), ...bad.map(address => [address, fails('email')]), [' a@example.com ', 'a@example.com']])
})

t.test('uri', async t => {
  const bad = ['example.com', 'javascript:alert(1)', 'http:example.com', 'https://', 'https:///x', 'https://a b.example', 'https://example.com\\@x', 'ftp://example.com']
  table(t, f.uri(), [['HTTPS://bücher.example/a?b#c', 'HTTPS://bücher.example/a?b#c'], ...bad.map(address => [address, fails('uri')])])
  table(t, f.uri({ schemes: 'mailto' }), [['mailto:a@example.com', 'mailto:a@example.com'], ['mailto:', fails('uri')], ['https://example.com', fails('uri')]])
  const form = f.form({ fields: { x: f.uri() } })
  t.notOk(Array.from({ length: 30_000 }, () => form.parse({ x: 'https://bücher.example' }).failed).includes(true), 'also once the code is hot')
})

t.test('defaultLength applies to text fields that state none', async t => {
  const form = f.form({ defaultLength: { max: 3 }, fields: { a: f.text(), b: f.text({ length: 4 }), c: f.int() } })
  t.strictSame(form.parse('a=abcd&b=abcd&c=1234').invalid, ['a'])
})
