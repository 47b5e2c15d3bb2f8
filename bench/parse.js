import { deepStrictEqual } from 'node:assert'
import { compare, goal, table } from './measure.js'
import { peers } from './peers.js'
import { FOUR_ERRORS, validPost } from './signup.js'

const MISTAKES = [
  ['username', 'a'.repeat(17)], ['username', 'Ada!'], ['name', '  '], ['name', 'x'.repeat(61)], ['age', 'x'], ['age', '18.5'], ['age', '131'], ['birthday', '1990-13-01'],
  ['topics', ['other', 'news']], ['password', 'short'], ['confirm', 'different'], ['terms', 'off'], ...Object.entries(FOUR_ERRORS)
]

// All must do the same work: equal values for a valid post, and the same verdict on each mistake.
for (const [name, { prepare = post => post, run, failed }] of Object.entries(peers)) {
  deepStrictEqual({ ...await run(prepare(validPost(1))) }, { ...validPost(1), name: 'Ada Lovelace 1', age: 19, terms: true }, name)
  deepStrictEqual((await run(prepare({ ...validPost(1), ...FOUR_ERRORS }))).map(message => typeof message), Array(4).fill('string'), name)
  for (const [field, value] of MISTAKES) {
    const post = { ...validPost(1), [field]: value, ...field === 'password' && { confirm: value } }
    deepStrictEqual([...new Set(await failed(prepare(post)))], [field], `${name}: ${field}=${value}`)
  }
}

async function race (title, change) {
  const { medians, ratio } = await compare(Object.fromEntries(Object.entries(peers).map(([name, { prepare = post => post, run }]) => {
    // Through JSON, so that every string is flat, as a parser's are.
    const posts = Array.from({ length: 256 }, (_, n) => prepare(JSON.parse(JSON.stringify({ ...validPost(n), ...change }))))
    return [name, call => run(posts[call & 255])]
  })))
  table(title, medians, 'µs')
  return ratio
}

const valid = await race('parse of a valid sign-up form', {})
goal('times as fast as Ajv', valid('Ajv', 'formkeeper'), { atLeast: 1 })
goal('times as long as Zod after z.compile()', valid('formkeeper', 'Zod, after z.compile()'), { atMost: 1.25 })

const failing = await race('the same with four errors, and their messages', FOUR_ERRORS)
goal('times as fast as Valibot', failing('Valibot', 'formkeeper'), { atLeast: 1.3 })
