import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { checkPage } from 'fastify-formkeeper/check'
import { attr, elements, shown, textOf } from '../fill/support.js'
import { appWith, loggingTo, urlencoded } from '../support/server.js'
import { everything, pageWith, record } from './support.js'

const ALL = '<form method=post><div data-fields-for="*"></div></form>'
const tags = (html, name) => elements(html).filter(({ tagName }) => tagName === name)
const names = html => [...new Set(elements(html).map(element => attr(element, 'name')).filter(name => name?.startsWith('_') === false))]
const optionsOf = html => tags(html, 'select').map(select => select.childNodes.map(textOf).join('|'))

t.test('* draws what the form has no control for, and names draw in their own order', async t => {
  const form = f.form({ fields: { a: f.text(), b: f.text(), c: f.date({ parts: true }), g: f.group({ x: f.text(), y: f.text(), z: f.text() }), tags: f.list(f.text()), d: f.text() } })
  const page = `<form id=search><input name=a></form><form id=own method=post>
    <div data-fields-for="*"><input name=c-day><input name=c-month><input name=c-year></div>
    <input name=g.y><input name="tags[]"><div data-fields-for="d g.z"></div></form><input name=b form=own>`
  t.strictSame(names(fillInForm(page, null, { form })), ['a', 'c-day', 'c-month', 'c-year', 'g[x]', 'g.y', 'tags[]', 'd', 'g.z', 'b'])
  t.equal(tags(fillInForm(page, null, { form }), 'input').filter(input => attr(input, 'name') === 'a').length, 2)
  t.strictSame(names(fillInForm('<form data-fields-for=a><input name=b></form>', null, { form })), ['a', 'b'])
})

t.test("fields are drawn into the page's own rows, which are numbered", async t => {
  const form = f.form({ fields: { rows: f.list(f.group({ a: f.text(), b: f.int({ label: 'Count {row}' }) }), { count: { max: 2 } }) } })
  const page = '<form method=post><div data-row=rows><b data-row-number></b><i data-row-number=7></i><input name="rows[0][a]" aria-label=A><span data-fields-for="rows[0][b]"></span></div><button name=_formkeeper value=add:rows>+</button></form>'
  const result = form.parse('rows[3][a]=x&rows[3][b]=1&rows[8][a]=y&rows[8][b]=2')
  const filled = fillInForm(page, null, { form: result })
  t.strictSame(shown(filled).filter(pair => pair.startsWith('rows')), ['rows[3][a]=x', 'rows[3][b]=1', 'rows[8][a]=y', 'rows[8][b]=2'])
  t.strictSame(['b', 'i', 'label'].map(name => tags(filled, name).map(textOf)), [['1', '2'], ['', ''], ['Count 1', 'Count 2']])
  t.match(filled, /value="add:rows" disabled/)
  t.notMatch(fillInForm(page, null, { form }), /disabled/)
})

t.test('a page that is filled twice stays the same', async t => {
  for (const theme of [false, 'bootstrap', 'govuk']) {
    for (const options of [{ form: everything, defaults: record }, { form: everything.parse({ name: 'x', prices: { a: 'x' } }) }]) {
      const once = fillInForm(pageWith(), null, { ...options, theme })
      t.strictSame(fillInForm(once, null, { ...options, theme }).split('<'), once.split('<'))
    }
  }
})

t.test("options follow a select's own, and a datalist gets them too", async t => {
  const values = [{ value: 1, label: 'One', group: 'Odd' }, { value: 2, label: 'Two', group: 'Even' }, { value: 3, label: 'Three', group: 'Odd' }, 4]
  const form = f.form({ fields: { n: f.choice({ values, default: 2 }) } })
  const page = '<select name=n data-options-for><option value="">-</option><option value=4>Four</option></select><datalist data-options-for=n></datalist>'
  t.equal(fillInForm(page, { n: 3 }, { form }), '<select name=n data-options-for><option value="">-</option><option value=4>Four</option>' +
    '<optgroup label="Odd"><option value="1">One</option><option value="3" selected>Three</option></optgroup><optgroup label="Even"><option value="2">Two</option></optgroup></select>' +
    '<datalist data-options-for=n><option value="1">One</option><option value="2">Two</option><option value="3">Three</option><option value="4"></option></datalist>')
  t.match(fillInForm(page, null, { form }), '<option value="2" selected>')
  t.match(fillInForm(page, null, { form, defaults: { n: 9 } }), '<option value="9" selected>9</option>')
  t.equal(fillInForm('<select name=n></select>', null, { form, defaults: { n: 1 } }), '<select name=n><option value="1" selected>One</option></select>')
  t.match(fillInForm('<sl-select name=n data-options-for></sl-select>', { n: 3 }, { form }), /value="3"><sl-option value="1">One<\/sl-option>/)
})

t.test('labels, hints and choices are text', async t => {
  const text = '"><script>x</script>{hint}{attributes}$&'
  const values = [{ value: text, label: text, group: text }]
  const described = { label: text, hint: text }
  const form = f.form({ fields: { a: f.choice({ values, ...described }), b: f.selection({ values, ...described }), c: f.list(f.text({ ...described, default: text }), described), d: f.record(f.text()), e: f.text({ control: 'textarea', default: text, ...described }) } })
  for (const theme of [false, 'bootstrap', 'govuk']) {
    const page = fillInForm(`${ALL}<datalist data-options-for=a></datalist>`, null, { form, theme, defaults: { d: { '<script>': 'x' } } })
    t.strictSame(tags(page, 'script'), [])
    t.strictSame([textOf(tags(page, 'label')[0]), attr(tags(page, 'optgroup')[0], 'label'), textOf(tags(page, 'textarea')[0])], [text, text, text])
  }
})

t.test('a file makes the form multipart, and a partial form can untick', async t => {
  t.match(fillInForm(ALL, null, { form: f.form({ fields: { a: f.file() } }) }), /^<form method="post" enctype="multipart\/form-data">/)
  const patch = f.form({ fields: { on: f.boolean(), tags: f.selection({ values: ['a'] }) } }).partial()
  t.strictSame(patch.parse(shown(fillInForm(ALL, null, { form: patch })).join('&')).values, { on: false, tags: [] })
})

t.test('an optional row shows no defaults, so that it can stay blank', async t => {
  const form = f.form({ fields: { rows: f.list(f.group({ name: f.text(), qty: f.int({ default: 1 }) }, { optional: true })), tags: f.list(f.text({ default: 'x' })), qty: f.int({ default: 1 }) } })
  t.strictSame(shown(fillInForm(ALL, null, { form })), ['rows[0][name]=', 'rows[0][qty]=', 'tags[0]=', 'qty=1'])
})

t.test("an app's theme replaces some of the markup", async t => {
  const form = f.form({ fields: { a: f.int({ optional: true, hint: 'H' }) } })
  const theme = { fields: { field: '<p>{control}<label for="{id}">{label}</label></p>{hint}', numbersAsText: true } }
  t.equal(fillInForm('<div data-fields-for=a></div>', null, { form, theme }), '<div data-fields-for=a><p><input type="text" id="formkeeper-a" name="a" aria-describedby="formkeeper-a-hint">' +
    '<label for="formkeeper-a">A (optional)</label></p><div id="formkeeper-a-hint"><small>H</small></div></div>')
  t.throws(() => fillInForm('', null, { theme: { fields: { feild: '' } } }), /theme.fields: unknown option "feild"/)
})

t.test('a page that uses the attributes for something else is left alone, with a warning', async t => {
  const lines = []
  const app = await appWith(t, {}, loggingTo(lines))
  const page = '<form><div data-fields-for="billing"></div><div data-fields-for="*"></div><select name=a data-options-for=b></select><datalist data-options-for=c></datalist></form>'
  app.get('/', (_, reply) => reply.fillInForm(page))
  t.equal((await app.inject('/')).body, page)
  t.match(lines.filter(({ level }) => level === 40), [{ msg: /"billing" draws nothing/ }, { msg: /pass the definition/ }])
  t.match(checkPage('<form>\n<div data-fields-for=a></div>\n<input name=x title=X></form>', f.form({ fields: { a: f.choice({ values: () => t.fail(), control: 'radios' }), b: f.text() } })), [
    { code: 'noControl', name: 'b', line: 1 }, { code: 'noField', name: 'x', line: 3 }
  ])
})

async function shop (t, page, formOf, options) {
  const calls = []
  const kinds = async () => calls.push('kinds') && [{ value: 1, label: 'Tea' }, { value: 2, label: 'Pots' }]
  const sorts = async ({ values }) => calls.push(`sorts ${values.kind}`) && ({ 1: [{ value: 10, label: 'Green' }], 2: [{ value: 20, label: 'Iron' }] }[values.kind] ?? [])
  const form = formOf({ name: f.text(), kind: f.choice({ values: kinds }), sort: f.choice({ values: sorts }) })
  const app = await appWith(t, { locales: { de: { LABELS: { kind: 'Sorte' } } } })
  app.get('/', (_, reply) => reply.fillInFormAsync(page, { form, ...options }))
  app.get('/sync', (_, reply) => reply.fillInForm(page, { form }))
  app.post('/', { config: { formkeeper: form } }, (_, reply) => reply.fillInFormAsync(page, options))
  app.post('/wider', { config: { formkeeper: form.extend({ fields: { id: f.int({ optional: true }) } }) } }, (_, reply) => reply.fillInFormAsync(page, { form }))
  app.post('/other', { config: { formkeeper: { fields: { kind: f.int() } } } }, (_, reply) => reply.fillInFormAsync(page, { form, ...options }))
  app.post('/snapshot', { config: { formkeeper: form } }, ({ form }) => form.toJSON())
  app.post('/restore', ({ body }, reply) => reply.fillInFormAsync(page, { form: body, definition: form }))
  return { app, ask: async request => [optionsOf((await app.inject(request)).body), calls.splice(0)] }
}

t.test('choices from a database are asked for once, for the form and the page', async t => {
  const { app, ask } = await shop(t, ALL, fields => f.form({ fields }), { defaults: { kind: 1, sort: 10 } })
  const kinds = 'Choose one|Tea|Pots'
  t.strictSame(await ask('/'), [[kinds, 'Choose one|Green'], ['kinds', 'sorts 1']])
  t.strictSame(await ask('/?kind=2'), [[kinds, 'Choose one|10|Iron'], ['kinds', 'sorts 2']])
  for (const url of ['/', '/wider']) t.strictSame(await ask(urlencoded('kind=2&sort=10', { url })), [[kinds, 'Choose one|Iron'], ['kinds', 'sorts 2']])
  t.strictSame(await ask(urlencoded('kind=9')), [[kinds, 'Choose one'], ['kinds', 'sorts undefined']])
  t.strictSame((await ask(urlencoded('kind=2', { url: '/other' })))[1], ['kinds', 'sorts 1'], 'a post to another form says nothing of this one')

  const snapshot = (await app.inject(urlencoded('kind=2&sort=20', { url: '/snapshot' }))).json()
  const restored = await app.inject({ method: 'POST', url: '/restore', payload: snapshot })
  t.strictSame([optionsOf(restored.body), shown(restored.body)], [[kinds, 'Choose one|Iron'], ['name=', 'kind=2', 'sort=20']])
  t.match(restored.body, 'Name must be filled in')
  t.match((await app.inject({ url: '/', headers: { 'accept-language': 'de' } })).body, />Sorte<.*Bitte auswählen/)
  t.match((await app.inject('/sync')).json(), { code: 'FST_FORMKEEPER_ASYNC', message: /fillInFormAsync/ })
})

t.test('each row gets the choices for its own values', async t => {
  const { ask } = await shop(t, ALL, fields => f.form({ fields: { rows: f.list(f.group(fields)) } }), { defaults: { rows: [{ kind: 2 }, { kind: 1 }, { kind: 2 }] } })
  const sorts = ([options, calls]) => [options.filter((_, index) => index % 2).map(text => text.slice(11)), calls]
  t.strictSame(sorts(await ask('/')), [['Iron', 'Green', 'Iron'], ['kinds', 'sorts 2', 'sorts 1']])
  t.strictSame(sorts(await ask(urlencoded('rows[4][kind]=1&rows[4][sort]=20&rows[7][kind]=2&_formkeeper=add:rows'))), [['Green', 'Iron', ''], ['kinds', 'sorts 1', 'sorts 2', 'sorts undefined']])
})

t.test("a visitor's rows cannot multiply a long list of options without bound", async t => {
  const values = Array.from({ length: 2000 }, (_, value) => value)
  const form = f.form({ fields: { rows: f.list(f.choice({ values })) } })
  t.throws(() => fillInForm(ALL, null, { form: form.parse({ rows: Array(1000).fill(1) }) }), { statusCode: 413 })
  t.equal(tags(fillInForm(ALL, null, { form: form.parse({ rows: Array(10).fill(1) }) }), 'select').length, 10)
})
