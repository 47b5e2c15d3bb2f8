import { ok } from 'node:assert'
import { f, fillInForm } from '../dist/bundle/index.js'
import { japanese } from '../dist/bundle/japanese.js'
import { compare, goal } from './measure.js'
import { pageOfSize, postOfSize } from './page.js'

const numbers = count => Array.from({ length: count }, (_, index) => index)

/** Each gives the work for a size. */
const GROWING = {
  'a page, from 30 KB and 30 controls': size => {
    const [pages, { form, post }] = [numbers(4).map(pageOfSize(size)), postOfSize(size)]
    const result = form.parse(post(1))
    return call => fillInForm(pages[call % 4], null, { form: result })
  },
  'a select, from 250 options': size => {
    const html = `<select name=a multiple>${numbers(250 * size).map(n => `<option value="${n}">Option ${n}</option>`).join('')}</select>`
    const a = numbers(25 * size).map(n => String(n * 10))
    return () => fillInForm(html, { a })
  },
  ...Object.fromEntries([10, 100].map(fields => [`a form, from ${fields} fields`, size => {
    const form = f.form({ fields: Object.fromEntries(numbers(fields * size).map(n => [`field${n}`, n % 2 ? f.int({ gte: 0 }) : f.text({ length: [1, 9] })])) })
    const post = numbers(fields * size).map(n => `field${n}=${n}`).join('&')
    ok(!form.parse(post).failed)
    return () => form.parse(post)
  }])),
  'a list, from 100 rows with errors': size => {
    const form = f.form({ fields: { rows: f.list(f.group({ name: f.text(), qty: f.int() })) } })
    const post = numbers(100 * size).map(n => `rows[${n}][name]=a&rows[${n}][qty]=x`).join('&')
    return () => form.parse(post).errors
  },
  'a summary, from 100 errors that have no control': size => {
    const form = f.form({ fields: { rows: f.list(f.group({ qty: f.int() })) } }).parse(numbers(100 * size).map(n => `rows[${5000 + n}][qty]=x`).join('&'))
    const html = `<div data-error-summary></div>${numbers(100 * size).map(n => `<input name="rows[${n}][qty]">`).join('')}`
    return () => fillInForm(html, null, { form })
  },
  ...Object.fromEntries([100, 1000].map(options => [`a selection, from ${options} options, all chosen`, size => {
    const form = f.form({ fields: { tag: f.selection({ values: numbers(options * size) }) } })
    const post = numbers(options * size).map(n => `tag=${n}`).join('&')
    return () => form.parse(post)
  }]))
}

console.log('\nten times the size takes this many times as long')
for (const [title, workOf] of Object.entries(GROWING)) {
  const { ratio } = await compare({ small: workOf(1), large: workOf(10) }, { rounds: 41, warmUp: 1500 })
  goal(title, ratio('large', 'small'), { atMost: 12 })
}

const j = f.extend(japanese)
const FIELDS = {
  ...Object.fromEntries(['email', 'uri', 'int', 'float', 'decimal', 'boolean', 'date', 'month', 'week', 'time', 'datetime'].map(kind => [kind, f[kind]()])),
  currency: f.decimal({ currency: 'EUR' }),
  unit: f.float({ unit: 'kg' }),
  ...Object.fromEntries(['ascii', 'asciiSpace', 'alpha', 'alphaSpace', 'alnum', 'alnumSpace', ...Object.keys(japanese.constraints)].map(name => [name, j.text({ [name]: true })])),
  ...Object.fromEntries(['strip', 'downcase', 'upcase', 'capitalize', 'squeeze', 'squeezeLines', 'nfc', 'nfkc', ...Object.keys(japanese.filters)].map(filters => [filters, j.text({ filters, length: { min: 1 }, bytesize: { min: 1 } })]))
}
/** Long runs that almost match, which is what makes a careless pattern quadratic. */
const RUNS = [['', 'a'], ['a', ' '], ['a', ' \r\n'], ['', '1'], ['1', ',234'], ['a@', 'a-'], ['a@', 'ü.'], ['https://', 'ü'], ['https://a/', '%'], ['a', '\u0301\u0323'], ['', 'ｶﾞ'], ['a', '\u200b']]

function slowest (field, size) {
  const form = f.form({ fields: { x: field } })
  return Math.max(...RUNS.map(([start, run]) => {
    const x = JSON.parse(JSON.stringify(`${start}${run.repeat(size / run.length)}!`))
    return Math.min(...numbers(3).map(() => {
      const began = performance.now()
      form.parse({ x })
      return performance.now() - began
    }))
  }))
}

slowest(FIELDS.email, 1e5) // to warm the engine up
// Quadratic work would show as 100. Under a millisecond, noise outweighs the work.
const growth = Object.entries(FIELDS).map(([name, field]) => ({ name, large: slowest(field, 1e6), small: Math.max(1, slowest(field, 1e5)) }))
const [steepest] = growth.toSorted((a, b) => b.large / b.small - a.large / a.small)
const [longest] = growth.toSorted((a, b) => b.large - a.large)
console.log(`\n${growth.length} built-in patterns and filters on 1 MB of awkward text; the slowest, ${longest.name}, takes ${longest.large.toFixed(0)} ms`)
goal(`times as long as on 100 KB, at the worst (${steepest.name})`, steepest.large / steepest.small, { atMost: 30 })
