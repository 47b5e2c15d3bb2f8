import t from 'tap'
import { f } from 'fastify-formkeeper'
import { appWith } from '../support/server.js'

const MISTAKES = [
  [f.text({ lenght: 4 }), /unknown option "lenght"/],
  [f.int({ length: 4 }), /unknown option "length"/],
  [f.text({ filters: 'stirp' }), /unknown filter "stirp"/],
  [f.text({ filters: 'constructor' }), /unknown filter/],
  [f.text({ length: [8, 4] }), /min 8 above max 4/],
  [f.text({ length: { minimum: 1 } }), /length must be/],
  [f.text({ regexp: '^a' }), /regexp must be a RegExp/],
  [f.text({ alpha: 'yes' }), /alpha must be true or false/],
  [f.text({ present: true, default: 'a' }), /present contradicts default/],
  [f.text({ present: true, optional: true }), /present contradicts optional/],
  [f.text({ definedIf: 'later' }), /definedIf must name an earlier field/],
  [f.text({ schema: {} }), /schema must be a Standard Schema/],
  [f.text('long'), /options must be an object/],
  [f.int({ gte: 5, lt: 5 }), /no value lies between/],
  [f.int({ between: [2, 1] }), /no value lies between/],
  [f.int({ between: [1, 'x'] }), /each end of between must be a finite number/],
  [f.date({ gte: '2024-02-30' }), /gte must be a date/],
  [f.time({ lt: '25:00' }), /lt must be a time/],
  [f.datetime({ timeZone: 'Mars/Olympus' }), /timeZone must be/],
  [f.uri({ schemes: 'https://' }), /schemes must be/],
  [f.choice(), /values must be/],
  [f.choice({ values: [] }), /values must be/],
  [f.selection({ values: ['a'], of: f.text() }), /either values or of/],
  [f.selection({ of: f.group({}) }), /single-value builder/],
  [f.selection({ of: f.int({ foo: 1 }) }), /unknown option "foo"/],
  [f.file({ accept: 'png' }), /accept must list/],
  [f.file({ maxSize: '1MB' }), /maxSize must be/],
  [f.text, /must be made by a builder/]
]

t.test('a mistake in a field stops start-up, and names the route and the field', async t => {
  const app = await appWith(t)
  const declare = formkeeper => () => app.post('/signup', { config: { formkeeper } }, () => '')
  for (const [x, problem] of MISTAKES) {
    t.throws(declare({ fields: { x, later: f.text() } }), { code: 'FST_FORMKEEPER_DEFINITION', message: new RegExp(`^POST /signup, field "x": .*${problem.source}`) }, problem.source)
  }
  t.throws(declare({ fields: { rows: f.list(f.group({ qty: f.int({ min: 1 }) })) } }), { message: /field "rows\.\*\.qty"/ })
})

t.test('a mistake in a form throws where it is defined', async t => {
  const fields = { a: f.text(), b: f.text() }
  for (const [config, message] of [
    [{}, /fields must be an object/],
    [{ fields, stric: true }, /unknown option "stric"/],
    [{ fields, name: 'signup', filters: ['stirp'] }, /^form "signup": unknown filter/],
    [{ fields, onFailure: 'halt' }, /onFailure must be/],
    [{ fields, encoding: 'klingon' }, /encoding must be/],
    [{ fields, limits: { row: 1 } }, /limits: unknown option "row"/],
    [{ fields: { constructor: f.text() } }, /cannot be a name/],
    [{ fields: { 'tags[]': f.text() } }, /declare "tags\[\]" as "tags"/],
    [{ fields, combinations: { c: f.same(['a', 'z']) } }, /combination "c": unknown field 'z'/],
    [{ fields, combinations: { a: f.same(['a', 'b']) } }, /a field has the same name/],
    [{ fields, combinations: { c: f.dateParts(['a', 'b']) } }, /a list of 3 field names/]
  ]) t.throws(() => f.form(config), { code: 'FST_FORMKEEPER_DEFINITION', message })
  t.throws(() => f.form({ fields }).parse({}, { local: 'de' }), { code: 'FST_FORMKEEPER_OPTION' })
})

t.test("a mistake in the plugin's options stops start-up", async t => {
  for (const options of [{ mesages: {} }, { filters: 'stirp' }, { locale: 'not a tag' }, { locales: { de: 1 } }, { defaultLength: [2, 1] }, { uploadStore: { put () {} } }, { uploadStore: { folder: 'x' } }, { keepFor: 0 }]) {
    await t.rejects(appWith(t, options), { code: 'FST_FORMKEEPER_OPTION' }, JSON.stringify(options))
  }
})
