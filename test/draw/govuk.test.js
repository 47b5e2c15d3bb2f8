// Drawn fields beside govuk-frontend's own fixtures: the same elements with the same classes, in the same order.
import { readFileSync } from 'node:fs'
import t from 'tap'
import { f, fillInForm } from 'fastify-formkeeper'
import { attr, elements } from '../fill/support.js'

function fixture (component, name) {
  const { fixtures } = JSON.parse(readFileSync(new URL(import.meta.resolve(`govuk-frontend/dist/govuk/components/${component}/fixtures.json`))))
  return fixtures.find(one => one.name === name).html
}

/** Which elements point to others is part of the structure. Their ids are not. */
function outline (element) {
  const marks = ['role', 'data-module', 'inputmode'].flatMap(name => attr(element, name) ?? [])
  const links = ['for', 'aria-describedby', 'data-aria-controls'].filter(name => attr(element, name) !== undefined)
  const children = element.childNodes.filter(({ tagName }) => tagName && tagName !== 'option').map(outline)
  return [[element.tagName, ...attr(element, 'class')?.split(' ').sort() ?? [], ...marks, ...links].join(' '), ...children]
}

const groupIn = html => outline(elements(html).find(element => attr(element, 'class')?.includes('govuk-form-group')))

const hint = 'A hint'
for (const [component, name, field, fails] of [
  ['input', 'default', f.text()],
  ['input', 'with hint text', f.text({ hint })],
  ['input', 'with error and hint', f.text({ hint }), true],
  ['textarea', 'with hint', f.text({ hint, multiline: true })],
  ['textarea', 'with error message', f.text({ multiline: true }), true],
  ['select', 'default', f.choice({ values: [1], control: 'select' })],
  ['select', 'with hint text and error message', f.choice({ values: [1], control: 'select', hint }), true],
  ['file-upload', 'with hint text', f.file({ hint })],
  ['file-upload', 'with error message and hint', f.file({ hint }), true],
  ['radios', 'default', f.choice({ values: [1, 2] })],
  ['radios', 'with hint', f.choice({ values: [1, 2], hint })],
  ['checkboxes', 'default', f.selection({ values: [1, 2, 3] })],
  ['checkboxes', 'with error message and fieldset describedBy', f.selection({ values: [1, 2], present: true }), true],
  ['date-input', 'default', f.date({ parts: true, hint })],
  ['date-input', 'with error message and hint', f.date({ parts: true, hint }), true]
]) {
  t.test(`${component}, ${name}`, async t => {
    const form = f.form({ fields: { field } })
    const drawn = fillInForm('<form><div data-fields-for="*"></div></form>', null, { form: fails ? form.parse({}) : form, theme: 'govuk' })
    t.strictSame(groupIn(drawn), groupIn(fixture(component, name)))
  })
}

t.test('radios that reveal fields', async t => {
  const revealed = Object.fromEntries([1, 2, 3].map(by => [`own${by}`, f.text({ definedIf: { by } })]))
  const form = f.form({ fields: { by: f.choice({ values: [1, 2, 3] }), ...revealed } })
  const withoutContent = node => node[0].includes('__conditional') ? [node[0]] : [node[0], ...node.slice(1).map(withoutContent)]
  const drawn = fillInForm('<div data-fields-for="*"></div>', null, { form, theme: 'govuk' })
  t.strictSame(withoutContent(groupIn(drawn)), withoutContent(groupIn(fixture('radios', 'with conditional items'))))
})
