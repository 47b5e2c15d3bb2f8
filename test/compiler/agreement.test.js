import { execFileSync } from 'node:child_process'
import { deepStrictEqual } from 'node:assert'
import { inspect } from 'node:util'
import fc from 'fast-check'
import t from 'tap'
import { f } from '../../dist/index.js'
import { Definition } from '../../dist/form/definition.js'
import { Result } from '../../dist/form/result.js'
import { validate } from '../../dist/form/validate.js'
import { BUILT_IN_TRANSLATORS } from '../../dist/messages/translators.js'
import { runs } from '../support/forms.js'

const pick = (...items) => fc.constantFrom(...items)
const merged = (...parts) => fc.tuple(...parts).map(objects => Object.assign({}, ...objects))
const rarely = (...items) => fc.oneof({ weight: 3, arbitrary: pick({}) }, pick(...items))

/** What the app's callbacks were given, which must not differ either. */
let calls = []
const noting = answer => (value, context) => {
  calls.push([value, context?.values])
  return answer(value)
}

const x = f.extend({ constraints: { odd: noting(value => String(value).length % 2 === 1) } })
const doubled = { '~standard': { version: 1, vendor: 'test', validate: value => ({ value: [value, value] }) } }

const common = merged(
  rarely({ optional: true }, { default: null }, { present: true }, { presentIf: () => true }, { presentUnless: () => true }),
  rarely({ filters: 'strip' }, { filters: 'upcase' }, { filters: 'nfkc' }, { filters: text => text || 'a' }, { filters: ['strip', 'squeeze'] }),
  rarely({ odd: true }, { schema: doubled }, { check: noting(value => value !== 'a') }, { check: noting(async value => value !== 1) }),
  rarely({}, {}, { definedIf: ({ values }) => Object.keys(values).length % 2 === 0 })
)
/** Keeps a counterexample short. */
const printable = spec => Object.assign(spec, { [fc.toStringMethod]: () => `f.${spec.kind.name}(${inspect(spec.options)})` })
const built = (name, ...own) => merged(common, pick({}, ...own)).map(options => printable(x[name](options)))

const TEXT = [{ length: [2, 3] }, { length: { min: 2 }, regexp: /^[a-z]+$/g }, { regexp: /a/y }, { alpha: true }, { ascii: false }, { bytesize: 2 }, { multiline: true }]
const NUMBER = [{ gte: 1 }, { gt: 1, lt: 12 }, { between: [0, 1] }, { lte: -1 }, { localized: true }, { unit: '%' }]
const VALUES = ['a', 'on', 1, 12, ' b', 'é', ' ']

/** Each builder, with texts that are ordinary for it, or nearly so. */
const SINGLES = [
  [built('text', ...TEXT), ['a', 'ab', ' ab ', 'abcd', 'é', 'a b', 'a\nb', 'a\r\nb', '😀😀', 'a\u200b', '\u200ba', 'a\0b', 'a\ud800b', '名前', '\ufeffa', 'a\u0085']],
  [built('password', ...TEXT), ['a', 'abc', ' a', 'a ']],
  [built('email', { length: { max: 6 } }), ['a@b.cd', 'ab@cd.ef', ' a@b.cd', 'a@b', 'a@ü.de', 'a@b.cd\u200b']],
  ...['int', 'uint', 'float'].map(name => [built(name, ...NUMBER), ['0', '1', '007', '12', '1.5', '-1', ' 1', '999999999999999', '9999999999999999', '1.234', '01.5', 12, 1.5, -0, -1, 2 ** 53]]),
  [built('decimal', { scale: 2 }, { scale: 0 }, { scale: 3, localized: true }, { gte: 1.5 }, { lt: '1.500000000000000001' }, { currency: 'EUR', gt: 0 }),
    ['0', '1', '12', '1.5', '1.50', '1.234', '1.230', '01', '1.', '.5', '-1', '123456789012345', 0, -0, 1.5, 0.1 + 0.2, 1.005, 1e-7, 21474836.48, 1e21]],
  [built('time', { lte: '10:30' }), ['10:30', '10:30:01', '9:05', '24:00', '23:60']],
  [built('date', { gte: '2024-02-29' }, { lt: '1000-01-02' }, { parts: true }), ['2024-02-28', '2024-02-29', '2023-02-29', '2024-04-31', '2024-12-31', '1000-01-01', '0999-01-01']],
  [built('boolean', { accepted: true }, { value: 'on' }, { value: 'a' }), ['on', 'off', 'a', 'true', '1', true, false]],
  [common.map(options => printable(x.choice({ ...options, values: VALUES }))), ['a', 'A', '1', ' b', 'b', 'é', ' ', 'c']]
]

const odd = pick('', ' ', null, 1, true, {}, [], ['a'], ['a', 'a'], ['true', 'false'], [''], [['a']], { 0: 'a' }, undefined)
const sentFor = texts => fc.oneof({ weight: 5, arbitrary: pick(...texts) }, odd)

const single = fc.oneof(...SINGLES.map(([field, texts]) => fc.tuple(field, sentFor(texts))))
const selection = fc.tuple(
  built('selection', { count: [1, 2] }, { values: VALUES }, { values: VALUES, count: 2 }, { of: f.int() }, { of: f.boolean() }, { of: f.int({ gte: 2 }) }),
  fc.oneof(fc.array(pick('a', '1', '12', 'on', '', 'é'), { maxLength: 3 }), sentFor(['a', '1'])))
const leaf = fc.oneof({ weight: 4, arbitrary: single }, selection)

/** A field with what is sent for it: groups, lists and records, which are often all ordinary. */
const { nested } = fc.letrec(tie => {
  const inner = fc.oneof({ maxDepth: 2 }, { weight: 2, arbitrary: pick([f.text(), 'a'], [f.int({ gte: 1 }), 1], [f.boolean(), undefined]) }, leaf, tie('nested'))
  const holder = (name, inside, options) => printable(x[name](inside, options))
  const group = fc.tuple(fc.array(inner, { minLength: 1, maxLength: 3 }), common, rarely({ combinations: { any: f.any(['m0']) } }), rarely({ other: 'a' }))
    .map(([members, options, more, stray]) => {
      const byKey = side => Object.fromEntries(members.map((member, index) => [`m${index}`, member[side]]))
      return [holder('group', byKey(0), { ...options, ...more }), { ...byKey(1), ...stray }]
    })
  const rows = fc.tuple(pick('list', 'list', 'record'), fc.oneof(group, inner), common, rarely({ count: 2 }, { unique: true }), pick(0, 1, 2, 2), rarely({ blank: {} }, { blank: '' }))
    .filter(([, [row]]) => row.options?.definedIf === undefined)
    .map(([name, [row, sent], options, more, length, { blank }]) => {
      const items = [...Array(length).fill(sent), ...blank === undefined ? [] : [blank]]
      return [holder(name, row, { ...options, ...more }), name === 'list' ? items : { ...items }]
    })
  return { nested: fc.oneof(group, rows) }
})

/** The same entries under the names that a page would post. */
function flattened (value, name) {
  if (typeof value !== 'object' || value === null) return [[name, value]]
  return Object.entries(value).flatMap(([key, item]) => flattened(item, name === undefined ? key : `${name}[${key}]`))
}

const scenario = fc.record({
  members: fc.array(fc.oneof({ weight: 8, arbitrary: single }, { weight: 2, arbitrary: selection }, { weight: 6, arbitrary: nested }), { minLength: 2, maxLength: 4 }),
  options: merged(rarely({ filters: 'strip' }), rarely({ strict: true }), rarely({ limits: { entries: 3 } }, { limits: { depth: 1 } }, { limits: { rows: 1 } }, { ignore: 'other' }), rarely({ defaultLength: 2 })),
  combination: pick(undefined, f.same(['k0', 'k1']), f.same(['k0', 'k1'], { filters: 'downcase' }), f.any(['k1'])),
  posted: pick(false, false, true),
  partial: pick(false, false, false, true),
  more: rarely({ _csrf: 'a' }, { other: 'a' }, { other: { a: 'b' } }, { 'k0[]': 'a' }, { 'k1.dir': 'ltr' }, { 'k0-day': '1' })
})

async function resultOf (plan, entries) {
  calls = []
  try {
    const outcome = validate(plan, entries, BUILT_IN_TRANSLATORS.fallback)
    const result = new Result(await outcome)
    const { values, errors } = result
    result.addError(['k0', 1, 'm0'], 'invalid')
    return { waited: outcome instanceof Promise, values: Object.entries(values), errors, calls, added: result.toJSON() }
  } catch ({ code, message }) {
    return { code, message }
  }
}

t.test('the compiled function and the plain pipeline agree', async t => {
  const verdicts = { passed: 0, failed: 0, refused: 0 }
  await t.resolves(fc.assert(fc.asyncProperty(scenario, async ({ members, options, combination, posted, partial, more }) => {
    const fields = Object.fromEntries(members.map(([field], index) => [`k${index}`, field]))
    const form = f.form({ ...options, fields, combinations: combination && { both: combination } })
    const plan = Definition.planOf(partial ? form.partial() : form)
    const sent = Object.fromEntries(members.map(([, sent], index) => [`k${index}`, sent]))
    const entries = { ...posted ? Object.fromEntries(flattened(sent)) : sent, ...more }
    const plain = await resultOf({ ...plan, compiled: undefined }, entries)
    deepStrictEqual([typeof plan.compiled, await resultOf(plan, entries)], ['function', plain])
    verdicts[plain.errors === undefined ? 'refused' : plain.errors.length === 0 ? 'passed' : 'failed']++
  }), runs(4000)))
  t.ok(Object.values(verdicts).every(count => count > 60), JSON.stringify(verdicts))
})

t.test('a form of any size is compiled, and waits where it must', async t => {
  const keys = Array.from({ length: 300 }, (_, index) => `k${index}`)
  const fields = Object.fromEntries(keys.map(key => [key, f.int({ check: key === 'k200' ? async n => n > 1 : undefined })]))
  const plan = Definition.planOf(f.form({ fields: { ...fields, g: f.group(fields) }, combinations: { same: f.same(['k0', 'k299']) } }))
  const sent = Object.fromEntries(keys.map((key, index) => [key, index % 70 === 1 ? 'x' : String(index)]))
  const compiled = await resultOf(plan, { ...sent, g: sent })
  t.strictSame([typeof plan.compiled, compiled], ['function', await resultOf({ ...plan, compiled: undefined }, { ...sent, g: sent })])
  t.equal(compiled.errors.length, 11)
})

t.test('they agree on every character at either end of a text', async t => {
  const plan = Definition.planOf(f.form({ fields: { a: f.text({ filters: 'strip', length: 2 }), b: f.text({ length: 1 }) } }))
  const differing = []
  for (let code = 0; code <= 0xffff; code++) {
    const sign = String.fromCharCode(code)
    const [fast, plain] = [plan, { ...plan, compiled: undefined }].map(plan => validate(plan, { a: sign + sign, b: sign }, BUILT_IN_TRANSLATORS.fallback).values)
    if (fast.a !== plain.a || fast.b !== plain.b) differing.push(code)
  }
  t.strictSame(differing, [])
})

t.test('the only texts in the generated code are the keys of the definition', async t => {
  const form = f.form({ fields: { key: f.choice({ values: ['option'], label: 'label' }), day: f.date({ gte: '2024-01-01' }), text: f.text({ regexp: /pattern/ }) } })
  const source = String(Definition.planOf(form).compiled)
  t.strictSame([...new Set(source.match(/"[^"]*"/g))], ['"key"', '"day"', '"text"'])
  t.notMatch(source, /option|label|2024|pattern/)
})

t.test('where code generation is forbidden, the plain pipeline runs alone', async t => {
  const script = `import { f } from 'fastify-formkeeper'
    const form = f.form({ fields: { age: f.int({ gte: 18 }) } })
    console.log(form.parse('age=20').values.age, form.parse('age=1').messages()[0])`
  const flags = ['--disallow-code-generation-from-strings', '--input-type=module']
  t.equal(execFileSync(process.execPath, [...flags, '-e', script], { encoding: 'utf8', env: { ...process.env, NODE_OPTIONS: '', FORCE_COLOR: '0' } }), '20 Age must be 18 or more\n')
})
