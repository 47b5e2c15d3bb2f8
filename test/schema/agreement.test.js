// Ajv's verdicts beside the form's, over generated definitions and plainly typed JSON.
import fc from 'fast-check'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { runs } from '../support/forms.js'
import { TARGETS, validatorOf } from './validators.js'

// A recipe is plain data, so that a failure prints as something that can be read.
const oneOf = fc.constantFrom
const rarely = arbitrary => fc.oneof({ arbitrary: fc.constant(undefined), weight: 3 }, arbitrary)
const some = table => fc.record(Object.fromEntries(Object.entries(table).map(([name, one]) => [name, rarely(one)])))
const leaf = (kind, options) => fc.record({ kind: fc.constant(kind), options })
const merged = (...parts) => fc.tuple(...parts).map(all => Object.assign({}, ...all))

const RANGES = oneOf(2, [1, 2], [2, 3], { min: 2 }, { max: 1 }, { max: 3 })
const BOUNDS = oneOf({}, {}, { gte: 1 }, { gt: 1 }, { lt: 2 }, { lte: 2 }, { between: [1, 2] }, { gt: -2, gte: -1 })
const FILTERS = oneOf(
  'strip', 'downcase', 'upcase', 'capitalize', 'squeeze', 'squeezeLines', 'nfc', 'nfkc', ['strip', 'downcase'],
  text => text.replaceAll('b', ''), text => text || 'ab'
)
const REGEXPS = oneOf(/^a/, /b$/i, /^.{2}$/, /^.{2}$/u, /^\p{Ll}+$/u, /^[a-b\s]+$/, /^ab$/m, /a/y, /^\S+$/)

const TEXTS = [
  'a', 'ab', 'ab', 'abb', 'abab', 'AB', 'Ab', 'a b', 'a  b', ' ab ', ' a', '', ' ', '     ', '\u200b', 'ab\u200b', '1',
  'a\nb', 'a\r\nb', 'a\n\n\nb', '😀', '😀😀', 'ß', 'İ', 'e\u0301', 'ａｂ', 'ﬁ', 'あい'
]
const SAMPLES = {
  text: TEXTS,
  password: TEXTS,
  email: ['a@b.co', ' a@b.co ', 'a..b.@example.jp', 'a@bücher.example', 'a＠b.co', 'mailto:a@b.co', 'A <a@b.co>', 'ab', '', ' '],
  uri: ['https://a.co', 'HTTP://a.co', ' https://a.co', '\u200bhttps://a.co/ü', 'ftp://a.co', 'a.co', ''],
  int: [-2, -1, 0, 1, 1, 2, 2, 3, 1.5],
  uint: [-1, 0, 1, 1, 2, 2, 3],
  float: [-1.5, 0, 1, 1.5, 1.5, 2, 2.5],
  decimal: ['1', '1.50', '1,5', ' 2 ', '', 'x', 1, 1.5, 2, 3],
  boolean: [true, true, false],
  date: ['2024-07-31', '31 July 2024', ' 2024-07-31', '', 'x'],
  time: ['14:30', '2:30 pm', '14:30:00', '', 'x'],
  datetime: ['2024-07-31T14:30', '2024-07-31T14:30:00.000Z', '', 'x'],
  month: ['2024-07', '7/2024', '', 'x'],
  week: ['2024-W27', '', 'x']
}
const DEFAULTS = { text: 'z', password: 'z', int: 9, float: 9.5, boolean: true, choice: 'z', date: '2000-01-01', selection: [], list: [] }

/** Fields whose every rule has a keyword, and that nothing changes or excuses. */
const exactLeaf = fc.oneof(
  leaf('text', some({ length: RANGES, regexp: oneOf(/^a/, /^[ab]+$/), ascii: fc.boolean() })),
  ...['int', 'uint', 'float'].map(kind => leaf(kind, BOUNDS)),
  leaf('boolean', oneOf({}, { accepted: true }, { present: true })),
  leaf('choice', oneOf({ values: ['a', 'ab'] }, { values: [1, 2] }))
)

const CHOICES = oneOf(['a', 'ab'], ['Ab', 'a b'], [1, 2], [1, 'a'], ['a\nb', 'a'], () => ['a', 1])
const textOptions = some({
  length: RANGES, bytesize: RANGES, regexp: REGEXPS, multiline: fc.constant(true), alpha: fc.boolean()
})
const anyLeaf = fc.oneof(
  { arbitrary: exactLeaf, weight: 3 },
  { arbitrary: leaf('text', textOptions), weight: 3 },
  { arbitrary: leaf('choice', fc.record({ values: CHOICES })), weight: 2 },
  leaf('password', textOptions),
  leaf('email', some({ length: oneOf({ max: 6 }, { min: 6 }) })),
  leaf('decimal', merged(BOUNDS, some({ scale: fc.constant(2) }))),
  leaf('date', some({ parts: fc.constant(true) })),
  oneOf('uri', 'time', 'datetime', 'month', 'week').chain(kind => leaf(kind, fc.constant({})))
)

const BLANKS = oneOf({}, {}, {}, { optional: true }, { optional: true }, { default: null }, { default: 'own' })
const CONDITIONS = oneOf({}, {}, {}, {}, { definedIf: 'flag' }, { definedUnless: 'flag' }, { presentIf: 'flag' }, { present: true })
const excused = (recipe, extra) => fc.tuple(recipe, extra, some({ filters: FILTERS }))
  .map(([{ options, ...rest }, ...more]) => ({ ...rest, options: Object.assign({}, options, ...more) }))
const asRow = recipe => excused(recipe, BLANKS)
const asMember = recipe => excused(recipe, fc.oneof(BLANKS, CONDITIONS))

function recipes (single, row, member, rowsOptions) {
  const nested = depth => {
    if (depth === 0) return single
    const inner = nested(depth - 1)
    const group = fc.record({ kind: fc.constant('group'), options: fc.constant({}), a: member(inner), b: member(single) })
    const rows = fc.record({ kind: oneOf('list', 'record'), options: rowsOptions, row: row(fc.oneof(inner, group)) })
    return fc.oneof({ arbitrary: single, weight: 2 }, group, rows)
  }
  return member(nested(2))
}

const selection = fc.oneof(
  leaf('selection', merged(some({ count: RANGES }), some({ values: CHOICES }))),
  fc.record({ kind: fc.constant('selection'), options: some({ count: RANGES }), of: anyLeaf.filter(({ options }) => !options.parts) })
)
const anyRows = some({ count: RANGES, unique: fc.constant(true), dropIf: fc.constant('gone'), keys: oneOf(['a', 'b'], [1, 2]) })
const anyRecipe = recipes(fc.oneof({ arbitrary: anyLeaf, weight: 4 }, selection), asRow, asMember, anyRows)
const exactRecipe = recipes(exactLeaf, one => one, one => one, some({ count: RANGES }))

function build ({ kind, options: { dropIf, keys, ...options }, a, b, row, of }) {
  if (options.default === 'own') options.default = DEFAULTS[kind] ?? null
  if (Object.keys(options).some(name => /^(?:optional|default|presentIf)$/.test(name))) delete options.present
  if (kind === 'group') return f.group({ a: build(a), b: build(b), gone: f.boolean() }, options)
  if (row === undefined) return f[kind](of === undefined ? options : { ...options, of: build(of) })
  if (row.kind === 'group') options.dropIf = dropIf
  if (kind === 'record' && keys !== undefined) options.keys = f.choice({ values: keys })
  return f[kind](build(row), options)
}

/** JSON of the recipe's own types, or null. */
function valuesFor (recipe, samples) {
  const { kind, options, a, b, row, of } = recipe
  const orNull = arbitrary => fc.oneof({ arbitrary, weight: 7 }, fc.constant(null))
  if (kind === 'group') {
    const members = { a: valuesFor(a, samples), b: valuesFor(b, samples), gone: oneOf(false, false, true) }
    return orNull(fc.oneof({ arbitrary: fc.record(members), weight: 3 }, fc.record(members, { requiredKeys: [] })))
  }
  if (kind === 'record') return orNull(fc.dictionary(oneOf('a', 'b', '1', '2'), valuesFor(row, samples), { maxKeys: 3 }))
  if (kind === 'list' || kind === 'selection') {
    const item = row ?? of ?? { kind: options.values === undefined ? 'text' : 'choice', options }
    return orNull(fc.array(valuesFor(item, samples), { maxLength: 4 }))
  }
  if (kind === 'choice') {
    const values = typeof options.values === 'function' ? options.values() : options.values
    const types = new Set(values.map(value => typeof value))
    const others = [...samples.text, 1, 3].filter(value => types.has(typeof value))
    return orNull(fc.oneof(oneOf(...values), oneOf(...others)))
  }
  const boxes = options.parts ? [{ day: 31, month: 'July', year: '2024' }, { day: '', month: null }, {}] : []
  return orNull(oneOf(...samples[kind], ...boxes))
}

function cases (recipe, settings, samples) {
  return fc.record({ recipe, settings, target: oneOf(...TARGETS) }).chain(made => {
    const x = valuesFor(made.recipe, samples)
    const body = fc.record({ flag: fc.boolean(), x, _csrf: rarely(fc.constant('token')), other: rarely(rarely(fc.constant(1))) })
    const bodies = fc.array(body, { minLength: 30, maxLength: 30 }).map(all => JSON.parse(JSON.stringify([{}, ...all])))
    return bodies.map(bodies => ({ ...made, bodies }))
  })
}

function formOf (recipe, { partial, ...settings }) {
  const form = f.form({ ...settings, fields: { flag: f.boolean(), x: build(recipe) } })
  return partial ? form.partial() : form
}

/** The values, or undefined where the form fails or refuses the request. */
function valuesOf (form, body) {
  return form['~standard'].validate(body).value
}

function fail (what, body, validate) {
  throw new Error(`${what}: ${JSON.stringify(body)}\n${JSON.stringify(validate.schema)}`)
}

t.test('the input schema takes whatever the form takes, and the output schema whatever it gives', async t => {
  const settings = some({ filters: FILTERS, strict: fc.constant(true), partial: fc.constant(true), defaultLength: RANGES })
  const seen = { accepted: 0, refusedByBoth: 0, refusedByForm: 0 }
  fc.assert(fc.property(cases(anyRecipe, settings, SAMPLES), ({ recipe, settings, target, bodies }) => {
    const form = formOf(recipe, settings)
    const [input, output] = ['input', 'output'].map(side => validatorOf(form, side, target))
    for (const body of bodies) {
      const values = valuesOf(form, body)
      if (values === undefined) {
        seen[input(body) ? 'refusedByForm' : 'refusedByBoth']++
        continue
      }
      seen.accepted++
      if (!input(body)) fail('input refused', body, input)
      if (!output(JSON.parse(JSON.stringify(values)))) fail('output refused', values, output)
    }
  }), { ...runs(250), endOnFailure: true })
  t.comment(seen)
  t.ok(seen.accepted > 2000, 'many bodies pass')
  t.ok(seen.refusedByBoth > seen.refusedByForm, 'and the schema refuses most of the others')
})

t.test('where every rule has a keyword, the verdicts are the same', async t => {
  const samples = { ...SAMPLES, text: ['', 'a', 'ab', 'abb', 'abab', 'AB', 'a b', '😀', '😀😀'] }
  const seen = { true: 0, false: 0 }
  fc.assert(fc.property(cases(exactRecipe, some({ strict: fc.constant(true), partial: fc.constant(true) }), samples), made => {
    const form = formOf(made.recipe, made.settings)
    const input = validatorOf(form, 'input', made.target)
    for (const body of made.bodies) {
      const accepted = valuesOf(form, body) !== undefined
      seen[accepted]++
      if (input(body) !== accepted) fail(accepted ? 'refused' : 'accepted', body, input)
    }
  }), { ...runs(150), endOnFailure: true })
  t.comment(seen)
  t.ok(seen.true > 500 && seen.false > 500, 'both verdicts are common')
})
