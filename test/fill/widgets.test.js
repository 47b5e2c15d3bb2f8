// Options that a select lacks, custom elements, and stand-ins.
import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { checkPage } from 'fastify-formkeeper/check'
import { urlencoded } from '../support/server.js'
import { attr, elements, pageApp, shown, textOf } from './support.js'

/** The page after a post, which is the same through a snapshot and when it is filled again. */
function after (t, html, config, post, options) {
  const form = f.form(config).parse(post)
  const filled = fillInForm(html, null, { form, ...options })
  t.equal(fillInForm(html, null, { form: JSON.parse(JSON.stringify(form)), ...options }), filled, 'through a snapshot')
  t.equal(fillInForm(filled, null, { form, ...options }), filled, 'filled twice')
  return filled
}

const PLAN = '<form method=post><select name=plan><option>free<option>pro</select></form>'
const TAGS = '<form method=post><select name=tags multiple><option>tea</select></form>'

t.test('a select gets the option for a stored value', async t => {
  const legacy = { plan: 'legacy' }
  t.equal(fillInForm(PLAN, null, { defaults: legacy }), PLAN.replace('</select>', '<option value="legacy" selected>legacy</option>$&'))
  t.strictSame(shown(fillInForm(TAGS, null, { defaults: { tags: [7, 'tea', 7, ''] } })), ['tags=tea', 'tags=7'])
  t.equal(fillInForm(PLAN, null, { defaults: { plan: null } }), PLAN, 'a blank is no value')
  t.equal(fillInForm(PLAN, null, { defaults: legacy, addOptions: false }), PLAN)
  t.equal(fillInForm(PLAN, legacy), PLAN, 'values add none by default')
  t.strictSame(shown(fillInForm(PLAN, legacy, { addOptions: true })), ['plan=legacy'])
  const closed = '<select name=plan><option>free<optgroup disabled><option>old</select>'
  t.equal(elements(fillInForm(closed, null, { defaults: legacy })).find(one => textOf(one) === 'legacy').parentNode.tagName, 'select')
})

t.test('and for a sent one, unless its field refused it', async t => {
  const tags = options => ({ fields: { tags: f.selection({ of: f.text({ length: { max: 6 } }), ...options }), rows: f.list(f.int()) } })
  const post = 'tags=tea&tags=oolong&tags=much+too+long'
  t.strictSame(shown(after(t, TAGS, tags(), post)), ['tags=tea', 'tags=oolong'])
  t.strictSame(shown(after(t, TAGS, tags(), post, { addOptions: true })), ['tags=tea', 'tags=oolong'])
  t.strictSame(shown(after(t, TAGS, tags(), post, { addOptions: false })), ['tags=tea'])
  t.strictSame(shown(after(t, TAGS, tags(), `${post}&_formkeeper=add:rows`)), ['tags=tea', 'tags=oolong'], 'a row button hides the error, not the refusal')
  t.strictSame(shown(after(t, TAGS, tags({ count: 1 }), 'tags=a&tags=b')), ['tags=a', 'tags=b'], 'too many are each acceptable')
  t.strictSame(shown(after(t, TAGS, tags({ check: () => false }), 'tags=a')), [])
  t.strictSame(shown(after(t, TAGS.replace('tags', 'tags[]'), { fields: { tags: f.list(f.int()) } }, 'tags[]=1&tags[]=x')), ['tags[]=1'])

  const year = '<form method=post><select name=on-year></select></form>'
  t.strictSame(['1950', 'x'].map(text => shown(after(t, year, { fields: { on: f.date({ parts: true }) } }, `on-day=1&on-month=1&on-year=${text}`))), [['on-year=1950'], []])

  const plan = f.choice({ values: ['free', 'pro', 'legacy'] })
  t.strictSame(shown(after(t, PLAN, { fields: { plan } }, 'plan=legacy')), ['plan=legacy'])
  t.strictSame(shown(after(t, PLAN, { fields: { plan } }, 'plan=forged')), [])
  t.strictSame(shown(fillInForm(PLAN, null, { form: f.form({ lazy: true, fields: { a: f.int(), plan } }).parse('plan=forged') })), [], 'a choice that did not run')
  t.strictSame(shown(after(t, PLAN, { fields: {} }, 'plan=undeclared')), [])
  t.strictSame(shown(after(t, PLAN, { fields: {} }, 'plan=undeclared', { addOptions: true })), ['plan=undeclared'])
})

t.test('an added option is text, and the limits bound how many there are', async t => {
  const text = '"></select><script>alert(1)</script>&amp;'
  const filled = after(t, TAGS, { fields: { tags: f.selection() } }, { tags: text })
  t.strictSame([shown(filled), textOf(elements(filled).at(-1))], [[`tags=${text}`], text])
  const many = count => new URLSearchParams(Array.from({ length: count }, (_, n) => ['tags', n]))
  const post = await pageApp(t, TAGS, { fields: { tags: f.selection() }, limits: { entries: 20 } })
  t.equal(shown(await post(urlencoded(String(many(20))))).length, 20)
  t.match(await post(urlencoded(String(many(21)))), 'FST_FORMKEEPER_LIMIT')
  t.throws(() => fillInForm(TAGS, many(70_000), { addOptions: true }), { code: 'FST_FORMKEEPER_LIMIT' })
  const secret = f.form({ fields: { tags: f.selection({ of: f.password({ length: 9 }) }) } }).parse('tags=hunter2')
  t.notMatch(JSON.stringify(secret), 'hunter2')
})

t.test('a custom element is a control by the ending of its tag', async t => {
  for (const [before, values, filled] of [
    ['<sl-input name=a></sl-input>', { a: 'x' }, '<sl-input name="a" value="x"></sl-input>'],
    ['<x-textarea name=a>hint</x-textarea>', { a: 'x\r\ny' }, '<x-textarea name="a" value="x\ny">hint</x-textarea>'],
    ['<sl-input name=a type=date></sl-input>', { a: new Date(0) }, '<sl-input name="a" type="date" value="1970-01-01"></sl-input>'],
    ['<sl-switch name=a></sl-switch>', { a: true }, '<sl-switch name="a" checked></sl-switch>'],
    ['<md-switch name=a></md-switch>', { a: true }, '<md-switch name="a" selected></md-switch>'],
    ['<md-checkbox name=a checked></md-checkbox>', { a: false }, '<md-checkbox name="a"></md-checkbox>'],
    ['<sl-select name=a multiple><sl-option value=1></sl-option><sl-option value=2></sl-option></sl-select>', { a: [1, 2] }, /^<sl-select name="a" multiple value="1 2"><sl-option value=1>/],
    ['<x-select name=a><x-option value=1></x-option></x-select>', { a: 1 }, '<x-select name="a" value="1"><x-option value="1" selected></x-option></x-select>'],
    ['<x-radio-group name=a><x-radio value=yes></x-radio></x-radio-group>', { a: true }, '<x-radio-group name="a" value="yes"><x-radio value="yes" checked></x-radio></x-radio-group>'],
    ['<my-input name=a><input name=a></my-input>', { a: 'x' }, '<my-input name=a><input name="a" value="x"></my-input>'],
    ['<my-input name=a></my-input><input type=hidden name=a>', { a: 'x' }, /value="x".*value="x"/],
    ...['<sl-icon name=a></sl-icon>', '<sl-input name=a type=password></sl-input>', '<x-password-field name=a></x-password-field>',
      '<wa-file-input name=a></wa-file-input>', '<sl-input></sl-input>', '<template><sl-input name=a></sl-input></template>'].map(html => [html, { a: 'x' }, html])
  ]) t[filled instanceof RegExp ? 'match' : 'equal'](fillInForm(before, values), filled, before)

  t.match(fillInForm('<md-filled-select name=a></md-filled-select>', null, { defaults: { a: 'old' } }), '<md-select-option value="old" selected>old</md-select-option>')
  const searched = '<p data-row=r><x-select name=r[0]><input><x-option value=1></x-option></x-select></p>'
  t.equal(fillInForm(searched, { r: [1, 1] }).match(/ selected/g).length, 2)
  const rows = '<form><p data-row=r><sl-input name=r[0][a]></sl-input></p></form>'
  t.match(after(t, rows, { fields: { r: f.list(f.group({ a: f.int() })) } }, 'r[0][a]=1&r[1][a]=x', { errors: 'insert' }),
    /name="r\[1\]\[a\]" value="x" aria-invalid="true"[^>]*><\/sl-input><span[^>]*>A must be/)
})

t.test('elements extends the table, also for checkPage', async t => {
  const html = '<form><my-stars name=a></my-stars><theme-toggle name=dark checked></theme-toggle></form>'
  const table = { 'my-*': { type: 'text', value: 'stars' }, 'theme-toggle': false }
  t.equal(fillInForm(html, new URLSearchParams('a=4'), { elements: table }), html.replace('name=a', 'name="a" stars="4"'))
  const post = await pageApp(t, html, { fields: {} }, { elements: { 'theme-toggle': false } }, { fill: { elements: { 'my-*': table['my-*'] } } })
  t.equal(await post(urlencoded('a=4')), html.replace('name=a', 'name="a" stars="4"'))
  const form = { fields: { a: f.int() } }
  t.strictSame([checkPage(html, form).map(({ code }) => code), checkPage(html, form, { elements: table })], [['noControl', 'noField'], []])
  for (const wrong of [{ stars: { type: 'text' } }, { 'a-b': {} }, { 'a-b': { type: 'text', value: 'a b' } }, { 'a-b': true }]) {
    t.throws(() => fillInForm(html, {}, { elements: wrong }), { code: 'FST_FORMKEEPER_OPTION', message: 'elements: ' })
  }
})

t.test('a stand-in gets the marks, the message and the link of its hidden control', async t => {
  const html = '<form method=post><div data-error-summary></div><div data-row=r><x-editor data-control-for=r[0][body]><b></b></x-editor><hr><input type=hidden name=r[0][body]></div></form>'
  const config = { fields: { r: f.list(f.group({ body: f.text({ length: 2 }) })) } }
  const all = elements(after(t, html, config, 'r[0][body]=ok&r[1][body]=wrong', { errors: 'insert', errorClass: 'bad' }))
  const [good, bad] = all.filter(({ tagName }) => tagName === 'x-editor')
  const message = bad.parentNode.childNodes[1]
  t.strictSame(['data-control-for', 'aria-invalid', 'class', 'aria-describedby'].map(name => attr(bad, name)), ['r[1][body]', 'true', 'bad', attr(message, 'id')])
  t.strictSame([attr(good, 'aria-invalid'), attr(all.find(({ tagName }) => tagName === 'a'), 'href')], [undefined, `#${attr(bad, 'id')}`])

  const plain = '<form method=post><textarea name=a></textarea><div data-control-for=a></div><p data-control-for=other></p><input type=hidden name=b><i data-control-for=b></i></form>'
  const filled = fillInForm(plain, null, { form: f.form({ fields: { a: f.text(), other: f.text() } }).parse('b=typed'), errors: 'insert', constraints: true })
  t.match(filled, /<\/div><span[^>]*>A must be filled in<\/span><p data-control-for=other><\/p><input type="hidden" name="b" value="typed">/)
  t.notMatch(filled, 'required', 'a browser could not show what it refuses')
})
