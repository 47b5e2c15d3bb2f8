import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'

const messages = { DEFAULT: { DEFAULT: { DEFAULT: '{label}!' } } }
const show = (html, fields, options, input = '', combinations) => fillInForm(html, null, { form: f.form({ fields, combinations }).parse(input, { messages }), ...options })

t.test('a failed control is marked and tied to its message, keeping what the page has', async t => {
  t.equal(show('<input name=a class="wide" aria-describedby="hint"><p data-error-for=a id=own hidden>old</p><p data-error-for=b hidden></p>', { a: f.text() }, { errorClass: 'bad' }),
    '<input name="a" class="wide bad" aria-describedby="hint own" aria-invalid="true"><p data-error-for="a" id="own">A!</p><p data-error-for=b hidden></p>')
  t.equal(show('<input name=a>', { a: f.text() }), '<input name="a" aria-invalid="true">')
  t.equal(show('<input name=a><p data-error-for=a></p>', { a: f.text() }, { errors: false }), '<input name=a><p data-error-for=a></p>')
  t.match(show('<b id=formkeeper-a-error></b><input name=a><p data-error-for=a></p>', { a: f.text() }), /aria-describedby="(formkeeper-a-error-\d)".* id="\1"/)
})

t.test('the summary links to the failed controls, below its heading', async t => {
  const fields = { a: f.text(), b: f.text(), c: f.text(), rows: f.list(f.text(), { count: 2 }) }
  t.equal(show('<div data-error-summary hidden><h2>Oh</h2></div><input name=a id=own><input name=b><input name="rows[0]" id=r>', fields).split('</div>')[0],
    '<div data-error-summary><h2>Oh</h2><ul data-error-list><li><a href="#own">A!</a></li><li><a href="#formkeeper-b">B!</a></li><li>C!</li><li><a href="#r">Rows!</a></li></ul>')
  t.match(show('<ul data-error-summary></ul><input name=a id=a>', { a: f.text() }), '<ul data-error-summary><li><a href="#a">A!</a></li></ul>')
  t.equal(show('<div data-error-summary hidden></div>', {}), '<div data-error-summary hidden></div>')
})

t.test("'insert' adds one message for a group, after its last label", async t => {
  const inserted = html => show(html, { a: f.choice({ values: [1] }) }, { errors: 'insert' }).replace(/<span.*?<\/span>/g, '[message]').replace(/<(input|select|textarea)[^>]*>/g, '<$1>')
  t.equal(inserted('<label><input type=radio name=a> 1</label><label><input type=radio name=a> 2</label>.'), '<label><input> 1</label><label><input> 2</label>[message].')
  t.equal(inserted('<input type=radio name=a> <label>1</label>.'), '<input> <label>1</label>[message].')
  t.equal(inserted('<label>A</label><input name=a><label>B</label>'), '<label>A</label><input>[message]<label>B</label>')
  t.equal(inserted('<select name=a></select>.'), '<select></select>[message].')
  t.equal(inserted('<input name=a><p data-error-for=a></p>'), '<input><p data-error-for="a" id="formkeeper-a-error">A!</p>')
})

t.test("a combination's error marks its fields, and finds a place", async t => {
  const both = (html, options) => show(`<input name=a value=1><input name=b value=2>${html}`, { a: f.text(), b: f.text() }, options, 'a=1&b=2', { same: f.same(['a', 'b']) })
  t.equal(both('<p data-error-for=same id=s></p>').match(/aria-invalid="true" aria-describedby="s"/g).length, 2)
  t.match(both('<p data-error-for=a></p><p data-error-for=b id=b></p>'), '<p data-error-for=a></p><p data-error-for=b id=b>Same!</p>')
  t.match(both('', { errors: 'insert' }), /name="b"[^>]*><span id="formkeeper-same-error" data-error-for="same">Same!<\/span>$/)
})

t.test('rows are marked under their posted names', async t => {
  const fields = { items: f.list(f.group({ qty: f.int() })), tags: f.list(f.int()) }
  const page = show('<input name="items[4][qty]"><p data-error-for=items.4.qty></p><input name="tags[]"><input name="tags[]">', fields, {}, 'items[4][qty]=x&tags[]=1&tags[]=x')
  t.strictSame(page.match(/value="\w"( aria-invalid)?|Qty!/g), ['value="x" aria-invalid', 'Qty!', 'value="1"', 'value="x" aria-invalid'])
})

t.test("another form's places stay empty, and a slot that lacks its end tag swallows nothing", async t => {
  const page = show('<form><input name=a><p data-error-for=a></p></form><form><input name=a><input name=b><p data-error-for=a></p></form>', { a: f.text(), b: f.text() })
  t.strictSame(page.split('</form>').map(form => form.includes('A!')), [false, true, false])
  t.match(show('<div><span data-error-for=a>old<input name=a></div>', { a: f.text() }), /A!<input name="a"/)
})

t.test('an htmx fragment is filled like a page, even a table row', async t => {
  t.equal(show('<tr><td><input name=a hx-post=/check></td><td data-error-for=a id=e></td></tr>', { a: f.int() }, {}, 'a=x'),
    '<tr><td><input name="a" hx-post="/check" value="x" aria-invalid="true" aria-describedby="e"></td><td data-error-for=a id=e>A!</td></tr>')
})

t.test('a snapshot fills a page as its result does', async t => {
  const page = '<div data-error-summary></div><input name=a><input name=b><input name=pw value=own><input type=hidden name="rows[0][id]"><input type=hidden name=other value=fresh><input name=skip value=own><input type=checkbox name=box checked>'
  const form = f.form({ ignore: 'skip', fields: { a: f.text(), b: f.text(), pw: f.password(), rows: f.list(f.group({ id: f.int() })) }, combinations: { same: f.same(['a', 'b']) } })
  const result = form.parse('a=1&b=2&pw=hunter2&rows[0][id]=7&other=old&skip=x&_csrf=token')
  const stored = JSON.stringify(result)
  t.notMatch(stored, /hunter2|token/)
  t.equal(fillInForm(page, null, { form: JSON.parse(stored), errors: 'insert' }), fillInForm(page, null, { form: result, errors: 'insert' }))
  t.throws(() => fillInForm(page, null, { form: { ...JSON.parse(stored), version: 2 } }), { code: 'FST_FORMKEEPER_OPTION', message: /version 2/ })
})

t.test('a snapshot of format 1 still opens', async t => {
  const stored = {
    version: 1,
    input: { name: 'A', id: '7' },
    errors: [{ field: 'name', code: 'length', params: { min: 2 }, message: 'Longer' }],
    fill: { submitted: true, action: '/profile', fromQuery: false, declared: ['name', 'id', 'cv'], secret: [], ignore: [], combinations: {}, kept: [{ field: 'cv', token: 't', message: 'Kept' }] }
  }
  t.equal(fillInForm('<input name=name><p data-error-for=name id=e></p><input type=hidden name=id><input type=file name=cv>', null, { form: stored }),
    '<input name="name" value="A" aria-invalid="true" aria-describedby="e"><p data-error-for=name id=e>Longer</p><input type="hidden" name="id" value="7">' +
    '<input type="file" name="cv" aria-describedby="formkeeper-cv-kept"><input type="hidden" name="_formkeeper_kept" value="t:cv"><span id="formkeeper-cv-kept" data-kept-for="cv">Kept</span>')
})

t.test('constraints become attributes where they mean the same, and the page has not set them', async t => {
  for (const [x, control, attributes] of [
    [f.text({ length: [4, 8], regexp: /^[a-z]+$/ }), '', 'required minlength="4" maxlength="8" pattern="[a-z]+"'],
    [f.text({ length: [4, 8] }), 'maxlength="6"', 'required minlength="4"'],
    [f.text({ length: [4, 8], alpha: true, filters: 'strip' }), '', 'required minlength="4" pattern="\\s*(?:[\\p{L}\\p{M}\\u200c\\u200d]+)\\s*"'],
    [f.text({ length: [4, 8], regexp: /a/, filters: 'downcase' }), '', 'required'],
    [f.text({ length: [4, 8], regexp: /a/, optional: true }), '', 'maxlength="8" pattern=".*(?:a).*|\\s*"'],
    [f.text({ regexp: /^a$/i }), '', 'required'],
    [f.text({ regexp: /^.{2}$/ }), '', 'required'],
    [f.text({ regexp: /^[\w-]+$/ }), '', 'required'],
    [f.text({ definedIf: () => true }), '', ''],
    [f.int({ gt: 0, lte: 9.5 }), 'type="number"', 'required min="1" max="9" step="1"'],
    [f.int(), 'type="number" value="1.5"', 'required step="any"'],
    [f.int({ gte: 1 }), '', 'required'],
    [f.uint({ default: 0 }), 'type="number"', 'min="0" step="1"'],
    [f.float({ gt: 0, lte: 1 }), 'type="number"', 'required max="1" step="any"'],
    [f.date({ gt: '2024-02-28' }), 'type="date"', 'required min="2024-02-29"'],
    [f.datetime({ gte: new Date('2024-07-01T07:00Z'), timeZone: 'Europe/Berlin' }), 'type="datetime-local"', 'required min="2024-07-01T09:00" step="any"'],
    [f.boolean(), 'type="checkbox"', ''],
    [f.boolean({ accepted: true }), 'type="checkbox"', 'required'],
    [f.selection({ values: [1], count: 1 }), 'type="checkbox"', ''],
    [f.selection({ of: f.file({ accept: ['image/*', '.pdf'] }), count: { min: 1 } }), 'type="file"', 'required accept="image/*,.pdf"']
  ]) {
    const tag = (...parts) => `<${['input name="x"', ...parts].filter(Boolean).join(' ')}>`
    t.equal(fillInForm(tag(control), null, { form: f.form({ fields: { x } }), constraints: true }), tag(control, attributes))
  }
})
