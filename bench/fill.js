import { deepStrictEqual, equal, ok } from 'node:assert'
import { load } from 'cheerio'
import { parse, serialize } from 'parse5'
import { fillPage } from '../dist/fill/fill.js'
import { createContext } from '../dist/fill/context.js'
import { parsePage } from '../dist/html/parse.js'
import { fillInForm } from '../dist/index.js'
import { compare, goal, sink, table } from './measure.js'
import { pageOfSize, postOfSize } from './page.js'

const page = pageOfSize(1)
const { form, post } = postOfSize(1)
const results = Array.from({ length: 64 }, (_, call) => form.parse(post(call)))

function withCheerio (html, { input, errors }) {
  const $ = load(html)
  $('input, select, textarea').each((_, control) => {
    const { name, type, value } = control.attribs
    if (name === '_csrf') return
    if (type === 'checkbox' || type === 'radio') $(control).attr('checked', [input[name]].flat().includes(value) ? '' : null)
    else $(control).val(input[name])
  })
  for (const { field, message } of errors) {
    $(`[name=${field}]`).attr({ 'aria-invalid': 'true', 'aria-describedby': `formkeeper-${field}-error` })
    $(`[data-error-for=${field}]`).text(message).attr({ hidden: null, id: `formkeeper-${field}-error` })
  }
  return $.html()
}

/** Reading a character makes the engine join the pieces of a string, as sending it would. */
const flat = html => html.charCodeAt(html.length >> 1) && html

const contenders = {
  formkeeper: call => flat(fillInForm(page(call), null, { form: results[call & 63] })),
  'formkeeper, falling back to the whole parser': call => flat(fillPage(parsePage(page(call)), createContext({ form: results[call & 63] }))),
  'parse5: parse and serialize, filling nothing': call => flat(serialize(parse(page(call)))),
  cheerio: call => flat(withCheerio(page(call), results[call & 63]))
}

const [fast, whole, , cheerio] = Object.values(contenders).map(fill => fill(5))
const state = html => [load(html)('form').serialize(), load(html)('[aria-invalid]').length, load(html)('.error:not([hidden])').text()]
equal(fast, whole)
deepStrictEqual(state(fast), state(cheerio))
ok(state(fast)[0].includes('Typed+text+5') && state(fast)[1] === 2)

const { medians, ratio } = await compare(contenders)
table(`fill-in of a page of ${(page(0).length / 1000).toFixed(1)} KB and ${load(page(0))('input, select, textarea').length} controls that differs on every call`, medians, 'µs')
goal('times as fast as parse and serialize', ratio('parse5: parse and serialize, filling nothing', 'formkeeper'), { atLeast: 10 })

function heapAfter (from, to) {
  for (let call = from; call < to; call++) sink.last = fillInForm(page(call), null, { form: form.parse(post(call)) })
  globalThis.gc()
  return process.memoryUsage().heapUsed / 1e6
}
const warm = heapAfter(0, 5000)
goal('MB that the heap grows over 100,000 distinct pages', heapAfter(5000, 105_000) - warm, { atMost: 1 })
