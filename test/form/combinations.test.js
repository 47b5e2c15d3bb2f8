import t from 'tap'
import { f } from 'fastify-formkeeper'
import { codes } from '../support/forms.js'

const optional = names => Object.fromEntries([...names].map(name => [name, f.text({ optional: true })]))
const judge = (combination, input) => {
  const result = f.form({ fields: optional('abcdef'), combinations: { x: combination } }).parse(input)
  return result.failed ? result.errors[0].code : result.values.x
}

t.test('a combination runs if its own fields passed, whatever else failed', async t => {
  const form = f.form({ fields: { name: f.text(), pw: f.password(), pw2: f.password() }, combinations: { samePassword: f.same(['pw', 'pw2']) } })
  t.strictSame(codes(form.parse('name=&pw=x&pw2=y')), ['name:present', 'samePassword:same'])
  t.strictSame(codes(form.parse('name=a&pw=x')), ['pw2:present'])
  t.strictSame(form.parse('name=a&pw=x&pw2=y').messages(), ['Pw and Pw2 must match'])
})

t.test('each combination', async t => {
  const [ymd, hms] = [['a', 'b', 'c'], ['d', 'e', 'f']]
  for (const [combination, input, expected] of [
    [f.same(ymd), 'a=1&b=1&c=1', undefined], [f.same(ymd), 'a=1&b=1', 'same'], [f.same(ymd), '', undefined],
    [f.diff(ymd), 'a=1&b=2&c=1', 'diff'], [f.diff(ymd), 'a=1', undefined],
    [f.any(ymd), '', 'any'], [f.any(ymd), 'c=0', undefined],
    [f.dateParts(ymd), 'a=2024&b=02&c=２９', '2024-02-29'], [f.dateParts(ymd), 'a=2023&b=2&c=29', 'date'], [f.dateParts(ymd), 'a=2024&b=2', 'date'], [f.dateParts(ymd), 'a=24&b=2&c=1', 'date'], [f.dateParts(ymd), '', undefined],
    [f.dateParts(ymd, { lt: '2024-01-01' }), 'a=2024&b=1&c=1', 'lt'],
    [f.timeParts(hms), 'd=0&e=5', '00:05:00'], [f.timeParts(['d', 'e']), 'd=24&e=0', 'time'], [f.timeParts(hms), 'd=1&e=-1', 'time'], [f.timeParts(hms), 'd=1&e=2&f=x', 'time'],
    [f.datetimeParts([...ymd, ...hms], { timeZone: 'Europe/Berlin' }), 'a=2024&b=7&c=1&d=9&e=0&f=0', new Date('2024-07-01T07:00Z')],
    [f.datetimeParts([...ymd, ...hms], { timeZone: 'Europe/Berlin' }), 'a=2024&b=3&c=31&d=2&e=30&f=0', 'datetime']
  ]) t.strictSame(judge(combination, input), expected, input)
})

t.test('values are compared as values', async t => {
  const form = f.form({ fields: { a: f.datetime(), b: f.datetime(), box: f.boolean(), tags: f.selection({ of: f.text() }) }, combinations: { x: f.diff(['a', 'b']), y: f.any(['box', 'tags']) } })
  t.strictSame(codes(form.parse('a=2024-07-01T09:00&b=2024-07-01T09:00Z')), ['x:diff', 'y:any'])
})

t.test('a field that is not defined takes no part', async t => {
  const form = f.form({ fields: { again: f.boolean(), a: f.text(), b: f.text({ definedIf: 'again' }) }, combinations: { x: f.same(['a', 'b']) } })
  t.strictSame([codes(form.parse('a=1')), codes(form.parse('again=1&a=1&b=2'))], [[], ['x:same']])
})
