// Fill-in of real sites' pages, beside parse5 and lol-html. Name folders of .html files to measure those instead.
import { equal } from 'node:assert/strict'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { HTMLRewriter } from 'html-rewriter-wasm'
import { parse, serialize } from 'parse5'
import { createContext } from '../dist/fill/context.js'
import { fillPage } from '../dist/fill/fill.js'
import { parseTree } from '../dist/html/parse.js'
import { readPage, SourcePage } from '../dist/html/read.js'
import { f as unbundled } from '../dist/index.js'
import { f, fillInForm } from '../dist/bundle/index.js'
import { compare, flat, goal, interleave, sink, table } from './measure.js'
import { pageOfSize, postOfSize } from './page.js'

const CORPUS = fileURLToPath(new URL('node_modules/htmlparser-benchmark/files', import.meta.url))
const [PARSE5, LOL_HTML] = ['parse5: parse and serialize, filling nothing', 'lol-html: values only']

function typedInto ({ type, tag, options }) {
  if (type === 'checkbox' || type === 'radio' || type === 'hidden') return tag.attrs.find(({ name }) => name === 'value')?.value ?? 'on'
  return options.at(-1)?.value ?? 'Fish & "chips"'
}

/** A post from the form with the most controls that a visitor sees, in which every one of those fails. */
function postTo (html) {
  const controls = readPage(html).controls.filter(({ name, type }) => name.text !== '' && type !== 'button' && type !== 'file')
  const shownIn = form => controls.filter(({ tag, type }) => tag.form === form && type !== 'hidden')
  const [form] = [...new Set(controls.map(({ tag }) => tag.form))].sort((a, b) => shownIn(b).length - shownIn(a).length)
  const sent = new URLSearchParams(controls.filter(({ tag }) => tag.form === form).map(control => [control.name.text, typedInto(control)]))
  // The survey looks inside, which the bundle does not allow.
  const [result, surveyed] = [f, unbundled].map(f => f.form({ fields: {} }).parse(sent))
  for (const name of new Set(shownIn(form).map(({ name }) => name.text))) {
    for (const one of [result, surveyed]) one.addError(name, 'present')
  }
  return { sent, result, surveyed }
}

function pagesIn (folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter(entry => entry.isFile() && entry.name.endsWith('.html'))
    .map(entry => readFileSync(join(entry.parentPath, entry.name), 'utf8'))
    .filter(html => readPage(html).controls.length > 0)
    .map(html => ({ html, ...postTo(html) }))
}

const [encoder, decoder] = [new TextEncoder(), new TextDecoder()]

/** Less than fill-in does: it chooses no form, tells no select from another, and writes no errors. */
async function withLolHtml ({ html, sent }) {
  const chunks = []
  const rewriter = new HTMLRewriter(chunk => chunks.push(chunk))
  rewriter.on('input[name], textarea[name]', {
    element (control) {
      const value = sent.get(control.getAttribute('name'))
      if (value === null) return
      if (control.tagName === 'input') control.setAttribute('value', value)
      else control.setInnerContent(value)
    }
  })
  await rewriter.write(encoder.encode(html))
  await rewriter.end()
  rewriter.free()
  return decoder.decode(Buffer.concat(chunks))
}

const FILLS = {
  'a submission': {},
  'errors inserted': { errors: 'insert' },
  'errors inserted, with a theme': { errors: 'insert', theme: 'bootstrap' }
}

const optionsOf = (name, { result }) => ({ form: result, errors: false, ...FILLS[name] })

/** Checks each page against the one from parse5's tree, and counts how it was read. */
function survey (pages, name) {
  const counts = { changed: 0, outlined: 0, stretches: 0, characters: 0, whole: [] }
  for (const { html, surveyed } of pages) {
    const context = createContext(optionsOf(name, { result: surveyed }))
    const page = readPage(html)
    const filled = fillPage(page, context)
    equal(filled, fillPage(new SourcePage(html, parseTree(html)), context))
    const { stretches = [], parsedWhole } = page.outline ?? {}
    counts.changed += Number(filled !== html)
    counts.outlined += Number(page.outline !== undefined)
    counts.stretches += Number(stretches.length > 0)
    for (const { start, end } of stretches) counts.characters += end - start
    if (parsedWhole !== undefined) counts.whole.push(parsedWhole)
  }
  return counts
}

async function measure (title, pages) {
  const contenders = {
    ...Object.fromEntries(Object.keys(FILLS).map(name => [name, page => fillInForm(page.html, null, optionsOf(name, page))])),
    [LOL_HTML]: withLolHtml,
    [PARSE5]: ({ html }) => serialize(parse(html))
  }
  // Whole passes for a third of a second at least, so that each contender pays for collecting its own garbage.
  async function turn (name) {
    const start = performance.now()
    let calls = 0
    for (; performance.now() - start < 300; calls += pages.length) {
      for (const page of pages) sink.last = flat(await contenders[name](page))
    }
    return (performance.now() - start) / calls
  }
  const surveys = Object.keys(FILLS).map(name => [name, survey(pages, name)])
  const size = pages.reduce((sum, { html }) => sum + html.length, 0)
  await interleave(Object.keys(contenders), 2, turn)
  const { medians, ratio } = await interleave(Object.keys(contenders), 5, turn)
  table(`${title}: ${pages.length} pages with controls, ${Math.round(size / pages.length / 1000)} KB on average`, medians, 'ms a page')
  for (const [name, { changed, outlined, stretches, characters, whole }] of surveys) {
    console.log(`\n  ${name}: ${changed} pages changed, ${outlined} needed their tree, parse5 got stretches of ${stretches}` +
      ` (${(100 * characters / size).toFixed(2)}% of all text) and ${whole.length} whole ${whole.join(' ')}`)
    if (FILLS[name].theme === undefined) {
      goal('times as fast as parse and serialize', ratio(PARSE5, name), { atLeast: 10 })
      goal('times as fast as lol-html', ratio(LOL_HTML, name), { atLeast: 2 })
    } else {
      console.log(`         times as fast as parse and serialize: ${ratio(PARSE5, name).toFixed(1)}`)
    }
    goal('% of pages with no whole-page parse', 100 - 100 * whole.length / pages.length, { atLeast: 98 })
  }
}

/** A page that is nearly all form, and that differs on every call. */
async function measureOwnPage () {
  const page = pageOfSize(1)
  const { form, post } = postOfSize(1)
  const results = Array.from({ length: 64 }, (_, call) => form.parse(post(call)))
  const { medians, ratio } = await compare({
    formkeeper: call => flat(fillInForm(page(call), null, { form: results[call & 63] })),
    [PARSE5]: call => flat(serialize(parse(page(call))))
  })
  table(`a page of ${Math.round(page(0).length / 1000)} KB and 30 controls that differs on every call`, medians, 'µs')
  goal('times as fast as parse and serialize', ratio(PARSE5, 'formkeeper'), { atLeast: 10 })

  function heapAfter (from, to) {
    for (let call = from; call < to; call++) sink.last = fillInForm(page(call), null, { form: form.parse(post(call)) })
    globalThis.gc()
    return process.memoryUsage().heapUsed / 1e6
  }
  const warm = heapAfter(0, 5000)
  goal('MB that the heap grows over 100,000 distinct pages', heapAfter(5000, 105_000) - warm, { atMost: 1 })
}

const folders = process.argv.slice(2)
for (const folder of folders) await measure(folder, pagesIn(folder))
if (folders.length === 0) {
  await measure('htmlparser-benchmark', pagesIn(CORPUS))
  await measureOwnPage()
}
