// What an edit page costs as its rows grow, and that it is still read without parse5.
import { equal } from 'node:assert'
import { readFileSync } from 'node:fs'
import { parse, Parser, serialize } from 'parse5'
import { f, fillInForm } from '../dist/bundle/index.js'
import { compare, goal, table } from './measure.js'

const page = readFileSync(new URL('../examples/order/page.html', import.meta.url), 'utf8')
const line = f.group({ description: f.text(), quantity: f.int(), price: f.float() })
const invoice = f.form({ fields: { customer: f.text(), items: f.list(line, { unique: 'description' }) } })

const linesOf = count => Array.from({ length: count }, (_, n) => ({ description: `Line ${n}`, quantity: n, price: 9.5 }))

function postOf (lines, more = '') {
  const pairs = lines.flatMap((line, n) => Object.entries(line).map(([key, value]) => [`items[${n}][${key}]`, value]))
  return `customer=Ada&${new URLSearchParams(pairs)}${more}`
}

const answer = (post, items) => () => fillInForm(page, null, { form: invoice.parse(post), defaults: { items }, errors: 'insert' })

/** Each gives the work for some lines. Those with a post include reading and validating it. */
const CASES = {
  'a stored record': items => () => fillInForm(page, null, { defaults: { items } }),
  'a post with an error in every row': items => answer(postOf(items.map(line => ({ ...line, quantity: 'x' }))), items),
  'a row that is moved': items => answer(postOf(items, '&_formkeeper=up:items[50]'), items)
}

/** How many characters some work hands to parse5's parser. */
function parsedBy (work) {
  const original = Parser.parse
  let length = 0
  Parser.parse = function (html, options) {
    length += html.length
    return original.call(this, html, options)
  }
  work()
  Parser.parse = original
  return length
}

equal(parsedBy(() => parse(page)), page.length)

for (const [title, workOf] of Object.entries(CASES)) {
  const small = workOf(linesOf(100))
  const large = workOf(linesOf(1000))
  const filled = large()
  equal(filled.match(/data-row=/g).length, 1000)
  const contenders = {
    '100 rows': small,
    '1,000 rows': large,
    'parse5: parse + serialize of that page': () => serialize(parse(filled))
  }
  const { medians, ratio } = await compare(contenders, { rounds: 31, milliseconds: 100, warmUp: 1500 })
  table(title, Object.fromEntries(Object.entries(medians).map(([name, time]) => [name, time / 1000])), 'ms')
  goal('1,000 rows beside 100', ratio('1,000 rows', '100 rows'), { atMost: 12 })
  goal('characters given to parse5', parsedBy(large), { atMost: 0 })
}
