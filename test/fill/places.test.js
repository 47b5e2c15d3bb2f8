// Under errors: 'insert', no error is invisible.
import fc from 'fast-check'
import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { runs } from '../support/forms.js'
import { attr, elements, textOf } from './support.js'

const nothing = f.form({ fields: {} })

function failing (...names) {
  const result = nothing.parse(null)
  for (const name of names) result.addError(name, 'invalid')
  return { ...result.toJSON(), fill: { ...result.toJSON().fill, submitted: false } }
}

t.test('an error with no control of its own goes to the nearest place; ^ marks it', async t => {
  const row = (number, more = '') => `<tr${more}><td><input name="items[${number}][qty]"></td></tr>`
  for (const [name, marked] of [
    ['items', `<form><input name=a><h2>Items</h2>^<table>${row(0)}${row(1)}</table></form>`],
    ['items', `<form>^<table><tbody>${row(0, ' data-row="items"')}</tbody></table></form>`],
    ['items', '<form>^<ul><li><input name="items[0]"></li><li><input name="items[1]"></li></ul></form>'],
    ['items', '<form><input name=a>^<fieldset data-row="items"><input name="items[0][qty]"></fieldset></form>'],
    ['items', '<form><button>Save</button><p>^<button name=_formkeeper value="add:items">Add</button></p></form>'],
    ['items', '<form>^<input name=a></form>'],
    ['cart', '<form><input name=a>^<p><input name="cart[x y]"></p><p><input name="cart[z]"></p></form>'],
    ['address', '<form><input name=a>^<label>City</label> <input name=address.city><input name=address.zip></form>'],
    ['address', '<form><input name=a>^<label>City <input name=address.city></label></form>'],
    ['address', '<form><table><tr><td><input name=a><tr><td>^<input name=address.city><tr><td><input name=address.zip></table></form>'],
    ['items[1]', `<form><table>${row(0)}<tr><td>^<input name="items[1][qty]"></td></tr></table></form>`],
    ['items[0][id]', `<form><table><tr><input type=hidden name="items[0][id]"><td>^<input name="items[0][qty]"></td></tr>${row(1)}</table></form>`],
    ['items[9][qty]', `<form><input name=a>^<table>${row(0)}${row(1)}</table></form>`],
    ['token', '<form>^<div hidden><input type=hidden name=token></div></form>'],
    ['base', '^<table><form><tr><td><input name=a></td></tr></form></table>'],
    ['base', '<h1>Fragment</h1>^<label>A <input name=a></label>'],
    ['base', '<tr><td>^<input name=a></td></tr>'],
    ['base', '<tr><input type=hidden name=a><td>^Text</td></tr>']
  ]) {
    const filled = fillInForm(marked.replace('^', ''), null, { form: failing(name), errors: 'insert' })
    t.equal(filled.replace(/<span id.*?<\/span>/, '^'), marked, name)
    t.equal(fillInForm(filled, null, { form: failing(name), errors: 'insert' }), filled)
  }
})

t.test("a group's error follows its legend, and describes the fieldset", async t => {
  t.match(fillInForm('<fieldset><legend>Home</legend><p><input name="home[city]"></p><p><input name="home[zip]"></p></fieldset>', null, { form: failing('home'), errors: 'insert' }),
    /^<fieldset aria-describedby="formkeeper-home-error"><legend>Home<\/legend><span id="formkeeper-home-error"/)
})

t.test('the summary alone shows what belongs nowhere, and without insert nothing is added', async t => {
  t.notMatch(fillInForm('<ul data-error-summary></ul><form><input name=a></form>', null, { form: failing('base'), errors: 'insert' }), '<span')
  t.equal(fillInForm('<form><input name="a[0]"></form>', null, { form: failing('base', 'a') }), '<form><input name="a[0]"></form>')
})

const invoice = f.form({
  fields: {
    token: f.int(),
    items: f.list(f.group({ id: f.int(), qty: f.int({ label: 'Quantity', gte: 1 }), from: f.text(), to: f.text() }, { combinations: { route: f.diff(['from', 'to']) } }), { count: { min: 3 } }),
    cart: f.record(f.int(), { keys: f.int(), count: { min: 3 } }),
    extras: f.list(f.text(), { count: { min: 1 } })
  }
})
const POST = 'token=x&items[0][id]=x&items[0][qty]=0&items[0][from]=a&items[0][to]=b&items[2][id]=1&items[2][qty]=0&items[2][from]=a&items[2][to]=a&cart[bad]=1&cart[5]=x'

t.test("the summary tells rows apart, and a row's combination marks that row", async t => {
  const html = '<ul data-error-summary></ul><p data-row=items><input name="items[0][qty]"><input name="items[0][from]"><input name="items[0][to]"></p>'
  const result = invoice.parse(POST)
  for (const form of [result, result.toJSON()]) {
    const all = elements(fillInForm(html, null, { form, errors: 'insert' }))
    const links = all.filter(link => link.tagName === 'a' && textOf(link).includes('Quantity'))
    t.strictSame(links.map(link => [textOf(link), attr(all.find(input => `#${attr(input, 'id')}` === attr(link, 'href')), 'name')]),
      [['Row 1: Quantity must be 1 or more', 'items[0][qty]'], ['Row 2: Quantity must be 1 or more', 'items[2][qty]']])
    t.strictSame(all.filter(input => attr(input, 'aria-invalid')).map(input => attr(input, 'name')), ['items[0][qty]', 'items[2][qty]', 'items[2][from]', 'items[2][to]'])
  }
})

t.test('in any layout and theme, each message is shown where it was written, and filling twice equals filling once', async t => {
  const input = name => `<input name="${name}" ${/token|id\]/.test(name) ? 'type=hidden' : 'class="govuk-input form-control"'}>`
  const cell = name => fc.constantFrom('%', '<label>L %</label>', '<label>L</label> %', '<span class=input-group>%</span>').map(frame => frame.replace('%', input(name)))
  const LAYOUTS = [['<table>', '<tr%>', '<td>', '</td>', '</tr>', '</table>'], ['<table><tbody>', '<tr%>', '<td>', '', '', '</table>'], ['<ul>', '<li%>', '', '', '</li>', '</ul>'],
    ['<fieldset><legend>L</legend>', '<p%>', '', '', '</p>', '</fieldset>'], ['', '<div%>', '<div class=govuk-form-group>', '</div>', '</div>', '']]
  const list = (name, names) => fc.tuple(fc.constantFrom(...LAYOUTS), fc.tuple(...names.map(cell))).map(([[open, row, before, after, endRow, close], cells]) => {
    return open + row.replace('%', ` data-row=${name}`) + cells.map(cell => before + cell + after).join('') + endRow + close
  })
  const pieces = fc.tuple(list('items', ['id', 'qty', 'from', 'to'].map(key => `items[0][${key}]`)), list('cart', ['cart[0]']), cell('token'),
    fc.constantFrom('<button name=_formkeeper value=add:extras>Add</button>', '<div data-error-summary hidden></div>', '<p data-error-for=items hidden></p>'))
  const pages = pieces.chain(all => fc.shuffledSubarray(all, { minLength: 1 })).map(some => `<!doctype html><title>T</title><main><form method=post>${some.join('')}</form></main>`)
  const form = invoice.parse(POST)

  t.doesNotThrow(() => fc.assert(fc.property(pages, fc.constantFrom(false, 'bootstrap', 'govuk'), (html, theme) => {
    const options = { form, theme, errors: 'insert' }
    const filled = fillInForm(html, null, options)
    const all = elements(filled)
    const text = textOf(all.find(({ tagName }) => tagName === 'main'))
    const starts = all.flatMap(({ sourceCodeLocation }) => sourceCodeLocation?.startOffset ?? [])
    const ids = all.flatMap(element => attr(element, 'id') ?? [])
    const messages = all.filter(element => attr(element, 'data-error-for') !== undefined)
    const hasAll = form.errors.every(({ message }) => text.includes(message))
    const nothingMoved = starts.every((start, index) => index === 0 || start > starts[index - 1])
    const isWellPlaced = messages.every(({ parentNode, sourceCodeLocation }) => parentNode.tagName !== 'ul' && sourceCodeLocation.endTag)
    return hasAll && nothingMoved && isWellPlaced && new Set(ids).size === ids.length && fillInForm(filled, null, options) === filled
  }), runs(300)))
})
