import { deepStrictEqual, equal } from 'node:assert/strict'
import fc from 'fast-check'
import { parse, serialize } from 'parse5'
import t from 'tap'
import { f, fillInForm } from '../../dist/index.js'
import { createContext } from '../../dist/fill/context.js'
import { fillPage } from '../../dist/fill/fill.js'
import { readPage } from '../../dist/html/read.js'
import { runs } from '../support/forms.js'
import { NAMES, submission, tagSoup, typed, wildPage } from '../support/pages.js'
import { controlsInDom, controlsInPage, difference, parsedPage, realPages } from '../support/reading.js'

t.setTimeout(300_000 * Number(process.env.FUZZ ?? 1))

const anyPage = fc.oneof(wildPage, tagSoup)

const form = f.form({
  fields: { a: f.int({ gte: 5 }), b: f.text({ length: [2, 3], optional: true }), c: f.selection({ count: 1 }), d: f.list(f.group({ e: f.text({ alpha: true }) })) },
  combinations: { both: f.any(['b', 'd']) }
})

const options = fc.record({
  errors: fc.constantFrom(true, 'insert'),
  theme: fc.constantFrom(undefined, 'bootstrap', 'govuk'),
  constraints: fc.boolean(),
  passwords: fc.boolean(),
  errorClass: fc.constant('bad')
})

/** A `data-row` in tag soup is often one that cannot be repeated. */
function outcomeOf (fill) {
  try {
    return fill()
  } catch (error) {
    if (!error.code?.startsWith('FST_')) throw error
    return error.message
  }
}

function agrees (html) {
  equal(difference(html), undefined)
  deepStrictEqual(controlsInPage(readPage(html)), controlsInDom(html))
}

/** Pages on which the readers once differed. */
const ONCE_WRONG = [
  '<table><template><tr><table><p data-error-summary></p>',
  '<b><table><object><b></table></b>',
  '\0<noscript>x',
  '<select><optgroup data-row=d></select>',
  '<input type=hidden><frameset>',
  '<select><option></',
  '<p><b><fieldset disabled><legend><input>',
  '<form><i><a><div></i></div></form><input>'
]

t.test("every answer is that of parse5's tree, whichever way the page was read", async t => {
  const ways = { skim: 0, outline: 0, stretch: 0, whole: 0 }
  fc.assert(fc.property(anyPage, html => {
    agrees(html)
    const page = readPage(html)
    if (page.outline === undefined) ways.skim++
    page.tagsIn({ start: 0, end: 0 })
    ways[page.outline.parsedWhole !== undefined ? 'whole' : page.outline.stretches.length > 0 ? 'stretch' : 'outline']++
  }), { ...runs(4000), examples: ONCE_WRONG.map(html => [html]) })
  for (const [way, count] of Object.entries(ways)) t.ok(count >= 40, `${way}: ${count} pages`)
})

t.test('and so is the filled page', async t => {
  t.doesNotThrow(() => fc.assert(fc.property(anyPage, submission, options, (html, pairs, options) => {
    const context = createContext({ ...options, form: form.parse(new URLSearchParams(pairs)) })
    equal(outcomeOf(() => fillPage(readPage(html), context)), outcomeOf(() => fillPage(parsedPage(html), context)))
  }), runs(2000)))
})

t.test("whatever a visitor types, parse5 sees the same page as for plain text, with the text in the plain text's places", async t => {
  const seen = html => serialize(parse(html, { scriptingEnabled: false }), { scriptingEnabled: false })
  const filled = (html, text) => outcomeOf(() => fillInForm(html, new URLSearchParams(NAMES.map(name => [name, `START${text}END`]))))
  let written = 0
  fc.assert(fc.property(anyPage, typed, (html, text) => {
    const plain = seen(filled(html, ''))
    equal(seen(filled(html, text)).replace(/START[^]*?END/g, 'STARTEND'), plain)
    for (const [before] of plain.matchAll(/.{0,7}(?=STARTEND)/gs)) written += Number(before === 'value="')
  }), runs(2000))
  t.ok(written > 500, `${written} values were written`)
})

t.test('the saved pages of real sites', async t => {
  let [count, parsedWhole] = [0, 0]
  for (const [name, html] of realPages()) {
    const page = readPage(html)
    t.equal(difference(html), undefined, name)
    // Parsing a page a second time is the slow part.
    if (count++ % 10 === 0 || process.env.FUZZ) deepStrictEqual(controlsInPage(page), controlsInDom(html))
    if (page.outline?.parsedWhole !== undefined) parsedWhole++
  }
  t.ok(count > 250 && parsedWhole <= count * 0.02, `parse5 got ${parsedWhole} of ${count} pages whole`)
})
