import t from 'tap'
import * as v from 'valibot'
import { z } from 'zod'
import { f } from 'fastify-formkeeper'
import { japanese } from 'fastify-formkeeper/japanese'
import { codes, fails, read, readAsync, table } from '../support/forms.js'
import { formApp, urlencoded } from '../support/server.js'

t.test('extend gives a new f, and leaves the old one alone', async t => {
  const g = f.extend({
    filters: { dashless: text => text.replaceAll('-', '') },
    constraints: { prefix: (value, prefix) => value.startsWith(prefix), even: value => value % 2 === 0 },
    combinations: { sum: (values, total) => values[0] + values[1] === total },
    messages: { prefix: '{label} must start with {prefix}', sum: { en: '{fields} must add up to {sum}', de: '{fields}: Summe {sum}' } }
  })
  const form = g.form({ fields: { code: g.text({ filters: 'dashless', prefix: 'AB' }), a: g.int({ even: true }), b: g.int({ even: false }) }, combinations: { total: g.sum(['a', 'b'], 5) } })
  t.strictSame(form.parse('code=A-B-1&a=2&b=3').values, { code: 'AB1', a: 2, b: 3 })
  t.strictSame(codes(form.parse('code=AB&a=1&b=2')), ['a:even', 'b:even'])
  t.strictSame(form.parse('code=x&a=2&b=1').messages(), ['Code must start with AB', 'A and B must add up to 5'])
  t.strictSame(form.parse('code=AB&a=2&b=1', { locale: 'de-AT' }).messages(), ['A und B: Summe 5'])
  t.throws(() => read(f.text({ prefix: 'A' }), ''), { message: /unknown option "prefix"/ })
  t.equal(read(g.extend({}).text({ prefix: 'A' }), 'A'), 'A')
  for (const extension of [{ filter: {} }, { constraints: { length: () => true } }, { combinations: { text: () => true } }, { filters: { a: 1 } }, { constraints: { free: async () => false } }]) {
    t.throws(() => f.extend(extension), { code: 'FST_FORMKEEPER_DEFINITION' })
  }
  t.throws(() => read(f.extend({ constraints: { free: () => Promise.resolve(false) } }).text({ free: true }), 'a'), { message: /must not be async/ })
})

t.test('japanese', async t => {
  const j = f.extend(japanese)
  for (const [filters, input, output] of [
    ['zenkakuToHankaku', 'ガパヴー　Ａ１！。あ漢ヰヸ', 'ｶﾞﾊﾟｳﾞｰ A1!｡あ漢ヰヸ'], ['zenkaku2hankaku', 'カ\u3099', 'ｶﾞ'], ['hankakuToZenkaku', 'ｶﾞﾊﾟｳﾞｰ A1!｡ｱﾞ', 'ガパヴー　Ａ１！。ア゛'],
    ['hiraganaToKatakana', 'がっこうーゔゞ漢', 'ガッコウーヴヾ漢'], ['katakanaToHiragana', 'ガッコウーヴｶﾞa', 'がっこうーゔがa']
  ]) t.equal(read(j.text({ filters }), input), output, filters)
  table(t, j.text({ kana: true }), [['らーメン', 'らーメン'], ['ら麺', fails('kana')]])
  table(t, j.text({ hiragana: true }), [['らーめん', 'らーめん'], ['ラ', fails('hiragana')]])
  table(t, j.text({ katakana: true }), [['ラーｶﾞ', 'ラーｶﾞ'], ['ら', fails('katakana')]])
  table(t, j.text({ kana: false }), [['ら', fails('kana')], ['麺', '麺']])
  t.match(j.form({ fields: { x: j.text({ katakana: true }) } }).parse('x=a', { locale: 'ja' }).messages(), [/カタカナ/])

  const app = await formApp(t, { filters: 'zenkakuToHankaku', fields: { x: j.text() } })
  t.strictSame((await app.inject(urlencoded('x=%EF%BC%A1'))).json().values, { x: 'A' }, "an inline config knows its fields' filters")
})

t.test("a field's schema takes Zod and Valibot", async t => {
  table(t, f.int({ gte: 1, schema: z.number().multipleOf(5).transform(n => `#${n}`), check: text => text !== '#10' }), [['5', '#5'], ['0', fails('gte')], ['4', fails('schema')], ['10', fails('invalid')]])
  const form = f.form({ fields: { x: f.text({ schema: v.pipe(v.string(), v.startsWith('a', 'Start with {a}'), v.endsWith('z', 'End with z')) }) } })
  t.strictSame(form.parse('x=m').messages(), ['Start with {a}', 'End with z'])
  t.strictSame(await readAsync(f.text({ schema: z.string().refine(async () => false) }), 'a'), fails('schema'))
})

t.test("a schema's text is not used if it quotes a password", async t => {
  const quoting = v.pipe(v.string(), v.trim(), v.toUpperCase(), v.regex(/!/))
  const form = f.form({
    fields: { pw: f.password({ schema: quoting }), user: f.group({ pw: f.password() }, { schema: v.object({ pw: quoting }) }), pin: f.password({ schema: z.string().regex(/\d/, 'Add a digit') }) }
  })
  t.strictSame(form.parse('pw=hunter2+&user[pw]=hunter2&pin=a').messages(), ['Pw was not accepted: check it and try again', 'User was not accepted: check it and try again', 'Add a digit'])
})

t.test("a schema's text stays as it is, whatever it quotes", async t => {
  const form = f.form({ fields: { x: f.text({ schema: v.pipe(v.string(), v.check(() => false, ({ input }) => `No ${input}`)) }) } })
  t.strictSame(form.parse({ x: '{label}' }).messages(), ['No {label}'])
})

t.test('a definition is a Standard Schema', async t => {
  const rows = f.form({ strict: true, fields: { rows: f.list(f.group({ qty: f.int() })) } })
  const { version, vendor, validate } = rows['~standard']
  t.strictSame([version, vendor], [1, 'fastify-formkeeper'])
  t.strictSame(validate({ rows: [{ qty: '1' }] }), { value: { rows: [{ qty: 1 }] } })
  t.strictSame(validate('rows[3][qty]=x'), { issues: [{ message: 'Qty must be a whole number', path: ['rows', 3, 'qty'] }] })
  for (const input of [7, { other: 1 }]) t.equal(validate(input).issues.length, 1)
  t.strictSame(await f.form({ fields: { a: f.text({ check: async () => true }) } })['~standard'].validate({ a: 'x' }), { value: { a: 'x' } })
  t.strictSame(read(f.text({ schema: rows }), 'rows[0][qty]=2'), { rows: [{ qty: 2 }] })
})
