import fc from 'fast-check'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { fillPage } from '../../dist/fill/fill.js'
import { createContext } from '../../dist/fill/context.js'
import { parsePage } from '../../dist/html/parse.js'
import { scanPage } from '../../dist/html/scan.js'
import { UNSURE } from '../../dist/html/syntax.js'
import { runs } from '../support/forms.js'
import { submission, wildPage } from '../support/pages.js'

const form = f.form({
  fields: { a: f.int({ gte: 5 }), b: f.text({ length: [2, 3], optional: true }), c: f.selection({ of: f.text(), count: 1 }), d: f.list(f.group({ e: f.text({ alpha: true }) })) },
  combinations: { both: f.any(['b', 'd']) }
})

const options = fc.record({ errors: fc.constantFrom(true, 'insert'), constraints: fc.boolean(), passwords: fc.boolean(), errorClass: fc.constant('bad') })

/** The scanner's page, or undefined where it leaves the page to the parser. */
function scanned (html, job) {
  try {
    return fillPage(scanPage(html), job)
  } catch (error) {
    if (error !== UNSURE) throw error
  }
}

t.test('wherever the scanner answers, it gives the page that the whole parser gives', async t => {
  const settings = runs(5000)
  let answered = 0
  t.doesNotThrow(() => fc.assert(fc.property(wildPage, submission, options, fc.constantFrom(undefined, { url: '/go' }), (html, pairs, options, request) => {
    const job = createContext({ ...options, form: form.parse(new URLSearchParams(pairs), { request }) })
    const [fast, reference] = [scanned(html, job), fillPage(parsePage(html), job)]
    if (fast === undefined) return
    answered++
    if (fast !== reference) throw new Error(`scanned: ${JSON.stringify(fast)}\nparsed:  ${JSON.stringify(reference)}`)
  }), { ...settings, examples: [['<table><template><tr><table><p data-error-summary></p>', [], {}, undefined]] }))
  t.ok(answered > settings.numRuns / 3 && answered < settings.numRuns, `the scanner answered for ${answered} of ${settings.numRuns} pages`)
})

t.test('it answers for an ordinary page, also a huge one', async t => {
  const job = createContext({ errors: 'insert', form: form.parse('a=1') })
  const page = `<!DOCTYPE html><title>T</title><script>if (a < b) x('<input>')</script><svg><path d="M0 0"/></svg><form><label>A <input name=a></label>
    <div data-error-summary><h2>Oh</h2></div><select name=b><optgroup label=x><option>1</select></form>${'<p class="x">text</p>'.repeat(200_000)}`
  t.match(scanned(page, job).slice(0, 999), /<input name="a" value="1"/)
})

t.test('the whole parser copes with deep nesting', async t => {
  t.match(fillPage(parsePage(`${'<div>'.repeat(20_000)}<input name=a>`), createContext({}, { a: 1 })).slice(-30), /value="1"/)
})
