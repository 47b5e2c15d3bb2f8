// The costliest posts that we can think of, beside the 1,000-row invoice with an error in every row.
import { equal, ok } from 'node:assert'
import { start } from './child.js'
import { goal, median } from './measure.js'

const many = (count, each) => Array.from({ length: count }, (_, n) => each(n))
const json = body => ({ type: 'application/json', body: typeof body === 'string' ? body : JSON.stringify(body) })
const urlencoded = pairs => ({ type: 'application/x-www-form-urlencoded', body: pairs.map(pair => pair.join('=')).join('&') })
const multipart = pairs => ({
  type: 'multipart/form-data; boundary=x',
  body: `${pairs.map(([name, value]) => `--x\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n${value}\r\n`).join('')}--x--\r\n`
})

const invoice = [['customer', 'Ada'], ...many(1000, n => [['description', `Line+${n}`], ['quantity', 'x'], ['price', '9.50']].map(([key, value]) => [`items[${n}][${key}]`, value])).flat()]
const cart = (keys, rows, row = {}) => ({ cart: Object.fromEntries(keys.map(key => [key, { parts: many(rows, () => row) }])) })
const part = { name: 'a', qty: 1, price: 1 }
const quotes = n => `${n}`.padEnd(256, '"')

/** Some are far past the allowance, and the others as near under it as we could get them. */
const POSTS = [
  ['cart', '10 keys of 256 quotes, each with 999 rows of {}', json(cart(many(10, quotes), 999))],
  ['cart', 'one such key', json(cart([quotes(0)], 999))],
  ['cart', 'one such key, with 90 rows', json(cart([quotes(0)], 90))],
  ['cart', 'one such key, with 330 valid rows', json(cart([quotes(0)], 330, part))],
  ['cart', '10 short keys, each with 999 rows of {}', json(cart(many(10, String), 999))],
  ['cart', '2 short keys, each with 830 rows of {}', json(cart(many(2, String), 830))],
  ['cart', '10 short keys, each with 333 valid rows', json(cart(many(10, String), 333, part))],
  ['cart', '10 short keys, 999 rows of {}, and a row button', json({ ...cart(many(10, String), 999), _formkeeper: 'up:cart[1]' })],
  ['cart', '1,000 keys of 256 letters, each {}', json({ cart: Object.fromEntries(many(1000, n => [`${n}`.padEnd(256, 'k'), {}])) })],
  ['cart', 'a key of 900 KB, with 999 rows', json(cart(['k'.repeat(9e5)], 999))],
  ['cart', '9,999 marks of rows', urlencoded(many(9999, n => ['_formkeeper_row', `cart[${n % 10}][parts][${n}]`]))],
  ['cart', '4,000 marks of rows, 64 deep', urlencoded(many(4000, n => ['_formkeeper_row', `cart[${n}]${'.a'.repeat(100)}`]))],
  ['cart', 'a row button, and 5,000 names 100 deep', urlencoded([['_formkeeper', 'up:cart[1]'], ...many(5000, n => [`${n}${'.a'.repeat(98)}`, ''])])],
  ['wide', '1,000 rows of {} for 80 fields', json({ rows: many(1000, () => ({})) })],
  ['wide', '65 such rows', json({ rows: many(65, () => ({})) })],
  ['boxes', '1,000 rows of {} for 60 boxes', json({ rows: many(1000, () => ({})) })],
  ['boxes', '240 such rows', json({ rows: many(240, () => ({})) })],
  ['options', '1,000 rows of {} for a select of 250', json({ rows: many(1000, () => ({})) })],
  ['options', '170 such rows', json({ rows: many(170, () => ({})) })],
  ['grid', '10 lists of 1,000 wrong numbers', json({ grid: many(10, () => many(1000, () => 'x')) })],
  ['grid', '5 lists of 1,000 wrong numbers', json({ grid: many(5, () => many(1000, () => 'x')) })],
  ['grid', '10 lists of 999 right numbers', json({ grid: many(10, () => many(999, () => 1)) })],
  ['grid', '10 lists of 999 passwords', json({ secret: many(10, () => many(999, () => 'x')) })],
  ['widgets', '9,999 new options of 95 letters', json({ tags: many(9999, n => `${n}`.padEnd(95, 'o')) })],
  ['widgets', '9,999 new options of 20 ampersands', json({ tags: many(9999, n => `${n}`.padEnd(20, '&')) })],
  ['widgets', '9,999 refused options', json({ tags: many(9999, n => `${n}\n`.padEnd(90, 'o')) })],
  ['widgets', '9,000 removals in 999 rows', urlencoded([...many(999, n => [`docs[${n}][doc]`, '']), ...many(9000, n => ['_formkeeper_remove', `docs[${n}][doc]`])])],
  ['typed', '1 MB of quotes', urlencoded([['note', '"'.repeat(1e6)]])],
  ['typed', '780 KB of ampersands', json({ note: '&'.repeat(78e4) })],
  ['typed', '1 MB of control characters', urlencoded([['note', '\x01'.repeat(1e6)]])],
  ['typed', '1 MB of line ends', urlencoded([['note', `a${'\r'.repeat(1e6)}a`]])],
  ['typed', '1 MB of invisible characters', urlencoded([['note', '\u200b'.repeat(33e4)]])],
  ['typed', '9,999 dates in words', json({ days: many(9999, n => `${1 + n % 28} July ${1990 + n % 30}`) })],
  ['typed', '9,999 ambiguous dates', json({ days: many(9999, n => `${1 + n % 12}/${1 + n % 11}/${1000 + n}`) })],
  ['typed', '4,000 ambiguous dates in rows', json({ dates: many(4, () => many(1000, n => `1/2/${1000 + n}`)) })],
  ['typed', '1,000 dates of 1,000 characters', json({ days: many(1000, () => '1 a '.repeat(249)) })],
  ['typed', '9,999 local times', json({ moments: many(9999, n => `${1900 + n % 500}-07-01T10:${10 + n % 50}`) })],
  ['typed', '9,999 amounts with a sign', json({ sums: many(9999, n => `${n},50 €`) })],
  ['typed', '1,000 amounts of 1,000 characters', json({ sums: many(1000, () => '１'.repeat(330)) })],
  ['typed', '9,999 international addresses', json({ links: many(9999, n => `https://bücher${n}.example/`) })],
  ['typed', '9,999 undeclared names with an accent', urlencoded(many(9999, n => [`%C3%A9[${n}][a][b][c][d][e][f]`, '%C3%A9']))],
  ['typed', '9,999 entries in Shift_JIS', urlencoded([['_charset_', 'Shift_JIS'], ...many(9998, n => [`%93%FA${n}`, '%93%FA%FF'])])],
  ['typed', 'JSON 400,000 deep', json(`{"a":${'['.repeat(4e5)}${']'.repeat(4e5)}}`)],
  ['typed', 'JSON of 340,000 objects', json({ a: many(34e4, () => ({})) })],
  ['typed', 'JSON of 100,000 keys', json(Object.fromEntries(many(1e5, n => [n.toString(36), 0])))],
  ['typed', '9,999 parts', multipart(many(9999, n => [`a${n}`, '']))]
]

const server = await start('costly', { execArgv: ['--max-old-space-size=256'] })

const ANSWERS = { page: ['page', {}], snapshot: ['snapshot', {}], live: ['page', { precognition: 'true', 'formkeeper-live': 'true' }] }

/** The server's processor time in milliseconds, and the bytes of its answer. */
async function cost (form, answer, { type, body }, turns = 5) {
  const [path, headers] = ANSWERS[answer]
  const times = []
  let text, status
  for (let turn = 0; turn < turns; turn++) {
    const before = await server.usage()
    const response = await fetch(`http://127.0.0.1:${server.port}/${form}/${path}`, { method: 'POST', body, headers: { 'content-type': type, ...headers } })
    ;[status, text] = [response.status, await response.text()]
    times.push(((await server.usage()).cpu - before.cpu) / 1000)
  }
  ok(status === 413 ? /the \w+ limit/.test(text) : status < 300 || status === 422, `${status} ${text.slice(0, 200)}`)
  return { time: median(times), bytes: Buffer.byteLength(text), status, text }
}

equal((await cost('invoice', 'page', urlencoded(invoice), 20)).text.match(/must be a whole number/g).length, 2000)
await cost('invoice', 'page', multipart(invoice), 10)

console.log('\ntimes the processor time / the bytes of the page of the invoice, posted in the same way, to a server with a heap of 256 MB')
const worst = { time: { ratio: 0 }, bytes: { ratio: 0 } }
for (const [form, title, post] of POSTS.filter(([, title]) => title.includes(process.env.ONLY ?? ''))) {
  // Measured anew each time, since the machine's speed drifts.
  const base = await cost('invoice', 'page', (post.type.startsWith('multipart') ? multipart : urlencoded)(invoice))
  const cells = []
  for (const answer of Object.keys(ANSWERS)) {
    const own = await cost(form, answer, post)
    for (const measure of ['time', 'bytes']) {
      if (own[measure] / base[measure] > worst[measure].ratio) worst[measure] = { ratio: own[measure] / base[measure], title: `${title}, ${answer}` }
    }
    cells.push(`${answer} ${(own.time / base.time).toFixed(1)} / ${own.status === 413 ? '413' : (own.bytes / base.bytes).toFixed(1)}`.padEnd(20))
  }
  console.log(`  ${title.padEnd(52)}${cells.join('')}invoice: ${base.time.toFixed(0)} ms, ${(base.bytes / 1e6).toFixed(2)} MB`)
}
goal(`times the processor time, at the worst (${worst.time.title})`, worst.time.ratio, { atMost: 5 })
goal(`times the bytes, at the worst (${worst.bytes.title})`, worst.bytes.ratio, { atMost: 5 })
server.stop()
