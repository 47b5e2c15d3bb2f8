// A visitor edits an order at random, and a plain array does the same.
import { deepStrictEqual, equal, ok } from 'node:assert'
import fc from 'fast-check'
import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { runs } from '../support/forms.js'
import { typed } from '../support/pages.js'
import { all, elementsOf, focused, pairsOf } from './visitor.js'

const MOST = 4
const buttons = row => ['remove', 'up', 'down'].map(action => `<button name=_formkeeper value="${action}:${row}"></button>`).join('')

const PAGE = `<form method="post"><div data-error-summary hidden></div><input name="title" id="title" autofocus>
  <fieldset data-row="items">
    <input type="hidden" name="items[0][id]">
    <label for="text">Text</label><input id="text" name="items[0][text]" aria-describedby="hint"><p id="hint"></p>
    <input type="radio" name="items[0][size]" value="S"><input type="radio" name="items[0][size]" value="L">
    <ul><li data-row="items[0][parts]"><label for="part">Part</label><input id="part" name="items[0][parts][]">
      ${buttons('items[0][parts][0]')}</ul>
    <button name="_formkeeper" value="add:items[0][parts]"></button>${buttons('items[0]')}
  </fieldset>
  <button name="_formkeeper" value="add:items"></button>
  <table><tr data-row="days"><td><input type="checkbox" id="open" name="days.0.open"><td>${buttons('days.0')}</table>
  <button name="_formkeeper" value="add:days"></button><button>Save</button></form>`

const formOf = text => f.form({
  fields: {
    title: text(),
    items: f.list(f.group({ id: text(), text: text(), size: text(), parts: f.list(text()) }), { count: { max: MOST } }),
    days: f.list(f.group({ open: f.boolean() }))
  }
})
const fussy = formOf(() => f.text({ length: 2 }))
const lenient = formOf(() => f.text({ default: '' }))

const newItem = () => ({ id: '', text: '', size: '', parts: [''] })
const text = typed.map(text => text.replace(/[\r\n\0]/g, '')).map(text => text.trim() === '' ? '' : `.${text}`)
const place = fc.nat(20)
const step = fc.record({
  action: fc.constantFrom('add', 'add', 'remove', 'up', 'down', 'save'),
  list: fc.constantFrom('items', 'parts', 'days'),
  outer: place,
  row: place,
  edits: fc.array(fc.record({ at: place, text }), { maxLength: 3 }),
  redirects: fc.boolean()
})

/** Makes one change both to the page's controls and to the model, whose cells come in the same order. */
function edit (elements, model, { at, text }) {
  const cells = [
    ...model.items.flatMap(item => [[item, 'text'], [item, 'size'], [item, 'size'], ...item.parts.map((_, n) => [item.parts, n])]),
    ...model.days.map(day => [day, 'open'])
  ]
  const inputs = elements.filter(({ tag, attrs }) => tag === 'input' && /^(items|days)/.test(attrs.name) && attrs.type !== 'hidden')
  equal(inputs.length, cells.length)
  const [owner, key] = cells[at % cells.length]
  const { attrs } = inputs[at % cells.length]
  if (attrs.type === undefined) {
    owner[key] = attrs.value = text
    return
  }
  const ticks = attrs.type === 'radio' || !('checked' in attrs)
  for (const other of inputs.filter(other => other.attrs.name === attrs.name)) delete other.attrs.checked
  if (ticks) attrs.checked = ''
  owner[key] = attrs.type === 'radio' ? attrs.value : ticks
}

/** Does to the model what a button does, and gives the value of that button in the page. */
function press (elements, model, { action, list, outer, row }) {
  const values = elements.flatMap(({ attrs }) => attrs.name === '_formkeeper' ? attrs.value : [])
  const name = list === 'parts' ? values.filter(value => /^add:.*parts/.test(value))[outer % model.items.length].slice(4) : list
  const rows = list === 'parts' ? model.items[outer % model.items.length].parts : model[list]
  const blank = { items: newItem(), parts: '', days: { open: false } }[list]
  const at = row % rows.length
  const to = action === 'up' ? at - 1 : at + 1
  if (action === 'add' && (list !== 'items' || rows.length < MOST)) rows.push(blank)
  if (action === 'remove') rows.splice(at, 1, ...rows.length === 1 ? [blank] : [])
  if ((action === 'up' || action === 'down') && to in rows) [rows[at], rows[to]] = [rows[to], rows[at]]
  if (action === 'add') return `add:${name}`
  return values.filter(value => value.replace(/(\[\d+\]|\.\d+)$/, '') === `${action}:${name}`)[at]
}

function check (html, model) {
  const { items, days } = lenient.parse(new URLSearchParams(pairsOf(elementsOf(html)))).values
  deepStrictEqual({ items, days }, model)
  const ids = all(html, 'id')
  equal(new Set(ids).size, ids.length, 'no id is doubled')
  const references = [...all(html, 'for'), ...all(html, 'aria-describedby').flatMap(ids => ids.split(' '))]
  ok(references.every(id => ids.includes(id)), 'every reference has its id')
  equal(new Set(all(html, 'for')).size, all(html, 'for').length, 'each label has a control of its own')
  equal(focused(html).length, 1)
}

t.test('after any edits, row buttons and failed posts, the page sends what the model holds', async t => {
  const stored = fc.array(fc.record({ text, parts: fc.array(text, { minLength: 1, maxLength: 2 }) }), { minLength: 1, maxLength: 3 })
  let steps = 0
  fc.assert(fc.property(stored, fc.array(step, { maxLength: 10, size: 'max' }), (stored, sequence) => {
    const items = stored.map((item, index) => ({ id: `#${index}`, size: 'S', ...item }))
    const defaults = { items, days: [{ open: true }, { open: false }] }
    const model = structuredClone(defaults)
    let html = fillInForm(PAGE, null, { defaults })
    for (const step of sequence) {
      check(html, model)
      const elements = elementsOf(html)
      for (const change of step.edits) edit(elements, model, change)
      const post = new URLSearchParams(pairsOf(elements))
      if (step.action !== 'save') post.append('_formkeeper', press(elements, model, step))
      const result = fussy.parse(post)
      ok(result.failed)
      equal(result.errors.length > 0, step.action === 'save')
      const options = { form: step.redirects ? JSON.parse(JSON.stringify(result)) : result, defaults, errors: 'insert' }
      html = fillInForm(PAGE, null, options)
      equal(fillInForm(html, null, options), html, 'filling twice equals filling once')
      steps++
    }
    check(html, model)
  }), runs(120))
  t.ok(steps > 200, `${steps} steps`)
})
