import t from 'tap'
import { f } from 'fastify-formkeeper'
import { codes, fails, readAsync, table } from '../support/forms.js'

t.test('a selection with neither values nor of takes any texts', async t => {
  table(t, f.selection({ count: [1, 3] }), [['a', ['a']], [['a', '', 'b'], ['a', 'b']], [undefined, fails('count')], [[...'abcd'], fails('count')], [['a\nb'], fails('multiline')]])
  table(t, f.selection(), [[undefined, []], [[1, 'a'], ['1', 'a']]])
})

t.test('present, spelled out, demands an answer', async t => {
  table(t, f.boolean({ present: true }), [[undefined, fails('present')], ['', fails('present')], ['no', false], [false, false], ['yes', true]])
  table(t, f.selection({ present: true }), [[undefined, fails('present')], [[''], fails('present')], ['a', ['a']]])
  table(t, f.list(f.text({ optional: true }), { present: true }), [[undefined, fails('present')], [[''], fails('present')], [['a'], ['a']]])
  table(t, f.record(f.int(), { present: true }), [[{}, fails('present')], [{ a: 1 }, { a: 1 }]])
})

t.test('a rule that the blank fails says more than present would', async t => {
  table(t, f.boolean({ present: true, accepted: true }), [[undefined, fails('accepted')]])
  table(t, f.selection({ present: true, count: 2 }), [[undefined, fails('count')]])
})

const post = f.form({
  strict: true,
  fields: {
    publish: f.boolean(),
    title: f.text({ presentIf: 'publish', length: { min: 3 } }),
    note: f.text({ presentUnless: 'publish', default: 'none' }),
    terms: f.boolean({ presentIf: 'publish', accepted: true }),
    tags: f.selection({ presentIf: ({ values }) => values.publish }),
    author: f.group({ name: f.text() }, { presentIf: 'publish' }),
    lines: f.list(f.group({ qty: f.int({ presentIf: 'publish' }), text: f.text() }), { presentIf: 'publish' })
  }
})

t.test('presentIf reads the field always, and lets it be blank unless the condition holds', async t => {
  t.strictSame(post.parse('title=Tea&note=a').values, { publish: false, title: 'Tea', note: 'a', terms: undefined, tags: undefined, author: undefined, lines: undefined })
  t.strictSame(codes(post.parse('title=T&lines[0][text]=a&lines[0][qty]=')), ['title:length', 'note:present'])
  const published = post.parse('publish=1&author[name]=')
  t.strictSame(codes(published), ['title:present', 'terms:accepted', 'tags:present', 'author[name]:present', 'lines:present'])
  t.equal(published.values.note, 'none')
  t.ok(post.parse('publish=1&author[name]=a&lines[0][text]=a').failedOn('lines[0][qty]', 'present'))
  t.throws(() => f.form({ fields: { a: f.text({ presentIf: 'b' }) } }), { message: /presentIf must name an earlier field/ })
  t.throws(() => f.form({ fields: { b: f.boolean(), a: f.text({ presentIf: 'b', present: true }) } }), { message: /present contradicts presentIf/ })
})

t.test("ASP.NET's box, then its hidden input, is ticked; in every other pair the last wins", async t => {
  table(t, f.boolean(), [[['true', 'false'], true], [['false', 'true'], true], [['1', '0'], false], [['on', 'false'], false], [[true, false], false], [['true', 'true', 'false'], false]])
})

t.test('what a browser adds to a name spoils nothing', async t => {
  const form = f.form({
    strict: true,
    fields: { comment: f.text(), go: f.boolean(), tags: f.selection(), lines: f.list(f.text()), box: f.group({ note: f.text(), dir: f.text(), x: f.int() }, { optional: true }), at: f.record(f.int()) }
  })
  t.strictSame(form.parse('comment=Hi&comment.dir=ltr&go.x=3&go.y=0&tags[]=a&tags[].dir=rtl&lines[0]=b&lines[0].dir=ltr&box[note]=c&box[note].dir=ltr&box.dir=rtl&box.x=1&at.x=2').values,
    { comment: 'Hi', go: true, tags: ['a'], lines: ['b'], box: { note: 'c', dir: 'rtl', x: 1 }, at: { x: 2 } })
  t.throws(() => form.parse('comment=Hi&comment.dir=up'), { code: 'FST_FORMKEEPER_VALUE' })
  t.throws(() => form.parse('comment=Hi&other.dir=ltr'), { code: 'FST_FORMKEEPER_KEY' })
})

t.test('totalSize sums the files of a selection', async t => {
  const field = f.selection({ of: f.file(), totalSize: 5 })
  const files = (...texts) => texts.map(text => new File([text], 'a.txt'))
  t.equal((await readAsync(field, files('ab', 'cde'))).length, 2)
  t.strictSame(await readAsync(field, files('abc', 'def')), fails('totalSize'))
  t.match(f.form({ fields: { docs: field } }).parse({ docs: files('abcdef') }).messages(), [/5 bytes/])
  t.throws(() => f.form({ fields: { a: f.selection({ totalSize: 5 }) } }), { message: /totalSize is for a selection of files/ })
})

t.test("an extension keeps a name that is also a built-in option's or builder's", async t => {
  const own = f.extend({ constraints: { unique: rows => rows.length === 1, scale: (n, step) => n % step === 0 }, combinations: { month: ([n]) => n <= 12 } })
  const form = own.form({ fields: { a: own.list(f.text(), { unique: true }), n: own.int({ scale: 5 }) }, combinations: { m: own.month(['n']) } })
  t.strictSame([codes(form.parse('a[]=1&a[]=2&n=6')), codes(form.parse('a[]=1&n=15'))], [['a:unique', 'n:scale'], ['m:month']])
})
