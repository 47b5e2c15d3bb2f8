// The oracle is the design system's own rendering of each component with `errorMessage`.
import { fileURLToPath } from 'node:url'
import nunjucks from 'nunjucks'
import { parseFragment } from 'parse5'
import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'

const macros = nunjucks.configure(fileURLToPath(new URL('.', import.meta.resolve('govuk-frontend/dist/govuk/template.njk'))))
const render = (component, params) => macros.render(`components/${component}/template.njk`, { params })

/** What we add to the system's markup, for scripts and screen readers. */
const OURS = ['aria-invalid', 'data-error-for', 'data-error-list', 'data-error-summary']

/** The tree, with nothing that depends on white space, on the order of classes or on the name of a message's id. */
function outline (html) {
  function describe (node) {
    if (!node.tagName) return node.value?.trim().replace(/\s+/g, ' ') || []
    const attrs = node.attrs.filter(({ name }) => !OURS.includes(name)).map(({ name, value }) => {
      const tokens = value.replace(/formkeeper-/g, '').split(/\s+/)
      return `${name}=${(name === 'class' ? tokens.sort() : tokens).join(' ')}`
    })
    return { [[node.tagName, ...attrs.sort()].join(' ')]: node.childNodes.flatMap(describe) }
  }
  return parseFragment(html).childNodes.flatMap(describe)
}

const TEXT = 'Enter <this> & that'
const messages = { DEFAULT: { DEFAULT: { DEFAULT: TEXT } } }
const errorMessage = { text: TEXT }
const label = { text: 'Label' }
const hint = { text: 'Hint' }
const fieldset = { legend: { text: 'Legend' } }
const items = [{ value: 'a', text: 'A', hint }, { divider: 'or' }, { value: 'b', text: 'B' }]

function themed (html, x = f.text(), input = '', options = {}) {
  const form = f.form({ fields: { x } }).parse(input, { messages })
  const fill = page => fillInForm(page, null, { form, theme: 'govuk', ...options })
  const filled = fill(`<p data-error-summary></p>|${html}`)
  t.equal(fill(filled), filled, 'filling twice equals filling once')
  return filled.slice(filled.indexOf('|') + 1)
}

for (const [component, ...variants] of [
  ['input', { label }, { label, hint }, { label, hint, prefix: { text: '£' }, suffix: { text: 'each' } }, { label: { ...label, isPageHeading: true }, classes: 'govuk-input--width-5' }],
  ['textarea', { label }, { label, hint }],
  ['character-count', { label, hint, maxlength: 10 }],
  ['password-input', { label, hint }],
  ['select', { label, hint, items: [{ value: '', text: 'Choose' }, { value: 'a', text: 'A' }] }],
  ['radios', { fieldset, items }, { fieldset, hint, items, classes: 'govuk-radios--inline' }],
  ['checkboxes', { fieldset, items }, { fieldset, hint, items }, { items: [{ value: 'a', text: 'A' }] }],
  ['file-upload', { label, hint }, { label, hint, javascript: true }]
]) {
  t.test(component, async t => {
    for (const variant of variants) {
      const params = { id: 'x', name: 'x', ...variant }
      t.strictSame(outline(themed(render(component, params))), outline(render(component, { ...params, errorMessage })))
    }
  })
}

t.test('date-input marks the boxes that are wrong', async t => {
  for (const [typed, wrong] of [[['', '', ''], [true, true, true]], [['4', '', '1990'], [false, true, false]]]) {
    const names = ['day', 'month', 'year']
    const boxes = marked => names.map((name, index) => ({ name, value: typed[index] || undefined, error: marked && wrong[index] }))
    const params = { id: 'x', namePrefix: 'x', fieldset, hint }
    const input = Object.fromEntries(names.map((name, index) => [`x-${name}`, typed[index]]))
    const empty = render('date-input', params)
    t.strictSame(outline(themed(empty, f.date({ parts: true }), input)), outline(render('date-input', { ...params, items: boxes(true), errorMessage })))
  }
})

t.test('a question that a radio reveals has its own message', async t => {
  const page = more => render('radios', { name: 'how', fieldset, items: [{ value: 'a', text: 'A', conditional: { html: render('input', { name: 'x', label, ...more }) } }] })
  t.strictSame(outline(themed(page())), outline(page({ errorMessage })))
})

t.test("a place of the page's own is dressed as a message", async t => {
  const params = { name: 'x', label }
  const page = render('input', params).replace('<input', '<p data-error-for=x hidden></p><input')
  t.strictSame(outline(themed(page)), outline(render('input', { ...params, errorMessage })))
})

t.test('the summary', async t => {
  const form = f.form({ fields: { x: f.text(), gone: f.text() } }).parse('', { messages })
  const titleText = 'There is a problem'
  const expected = outline(render('error-summary', { titleText, errorList: [{ text: TEXT, href: '#x' }, { text: TEXT }] }))
  const control = render('input', { name: 'x', label })
  const fill = html => outline(fillInForm(html, null, { form, theme: 'govuk' }))
  t.strictSame(fill(`<main><h1>Title</h1><form>${control}</form></main>`)[0].main[0].div, expected, 'starts the main content')
  t.strictSame(fill(`<form>${control}</form>`)[0].form[0].div, expected, 'or else the form')
  t.strictSame(fill(`<div data-error-summary hidden> </div><form>${control}</form>`)[0].div, expected, 'or fills an empty place')
  const own = render('error-summary', { titleText, attributes: { 'data-error-summary': '', hidden: '' } })
  t.strictSame(fill(`${own}<form>${control}</form>`).slice(0, 1), expected, "or the system's own, with no list")
})

t.test('"Error:" starts the title and each message, in the visitor\'s language', async t => {
  const page = `<title>Antrag</title><form>${render('input', { name: 'x', label })}</form>`
  const definition = f.form({ fields: { x: f.text() } })
  const result = definition.parse('', { locale: 'de' })
  for (const form of [result, JSON.parse(JSON.stringify(result))]) {
    const filled = fillInForm(page, null, { form, theme: 'govuk' })
    t.match(filled, /^<title>Fehler: Antrag<.*govuk-visually-hidden">Fehler:</s)
    t.notMatch(filled, 'There is a problem')
    t.equal(fillInForm(filled, null, { form, theme: 'govuk' }), filled)
  }
  t.match(fillInForm(page, null, { form: definition.parse('x=1'), theme: 'govuk' }), '<title>Antrag<')
})
