import { deepStrictEqual, ok } from 'node:assert'
import fc from 'fast-check'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { runs } from '../support/forms.js'
import { typed } from '../support/pages.js'
import { formApp, json, multipart, report, urlencoded } from '../support/server.js'

const fields = {
  a: f.text({ multiline: true, optional: true }),
  n: f.float({ gte: 0 }),
  on: f.boolean(),
  day: f.date({ optional: true }),
  at: f.datetime({ optional: true, timeZone: 'Europe/Berlin' }),
  tags: f.selection({ of: f.text() }),
  g: f.group({ a: f.text(), n: f.int({ default: 0 }) }),
  rows: f.list(f.group({ a: f.email({ optional: true }), tags: f.list(f.text()) }))
}

const app = await formApp(t, { fields }, {}, async (request, reply) => {
  reply.fillInForm('<div data-error-summary></div><input name=a><input type=checkbox name=on><select name="tags[]" multiple><option>1</select><input name="g[a]"><input name=rows.0.a>', { errors: 'insert', constraints: true })
  JSON.stringify(request.form)
  return reply.type('application/json').send(await report(request))
})

const prototypes = () => [Object, Array, Function, String].map(({ prototype }) => Reflect.ownKeys(prototype).length)
const pristine = prototypes()
const holds = (t, property, count) => t.resolves(fc.assert(property, runs(count)))

const key = fc.constantFrom('a', 'n', 'on', 'day', 'at', 'tags', 'g', 'rows', '0', '1', '999999999', '', '__proto__', 'constructor', 'prototype', 'toString', 'length', 'é"')
const text = fc.oneof(typed, fc.constantFrom('', '1', '1,5', 'on', '2024-07-01', '2024-07-01T09:00', '1 May 2024 9:00', 'a@example.com', '\0'))

/** The same data in all three encodings. */
async function answers (pairs, body) {
  const responses = await Promise.all([urlencoded(String(new URLSearchParams(pairs))), multipart(pairs), json(body)].map(request => app.inject(request)))
  deepStrictEqual(prototypes(), pristine)
  return responses.map(response => response.json())
}

t.test('random names and values give equal results in all three encodings', async t => {
  const name = fc.tuple(key, fc.array(fc.tuple(key, fc.boolean()), { maxLength: 3 })).map(([first, steps]) => first + steps.map(([key, dotted]) => dotted ? `.${key}` : `[${key}]`).join(''))
  await holds(t, fc.asyncProperty(fc.array(fc.tuple(name, text), { maxLength: 8 }), async pairs => {
    // Fastify itself refuses JSON that has this key.
    const body = Object.fromEntries(pairs.filter(([name]) => name !== '__proto__').map(([name]) => [name, pairs.filter(pair => pair[0] === name).map(pair => pair[1])]).map(([name, values]) => [name, values.length === 1 ? values[0] : values]))
    const [first, ...others] = await answers(pairs, body)
    ok(first.errors, JSON.stringify(first))
    for (const other of others) deepStrictEqual(other, first)
  }), 400)
})

t.test('nested JSON gives what its nested names give', async t => {
  const some = item => fc.array(item, { minLength: 1, maxLength: 3 })
  const data = fc.record({ a: text, n: text, on: text, day: text, at: text, tags: some(text), g: fc.record({ a: text, n: text }), rows: some(fc.record({ a: text, tags: some(text) })) }, { requiredKeys: [] })
  const flatten = (value, name) => typeof value === 'string' ? [[name, value]] : Object.entries(value).flatMap(([key, item]) => flatten(item, name ? `${name}[${key}]` : key))
  await holds(t, fc.asyncProperty(data, async body => {
    const [first, ...others] = await answers(flatten(body), body)
    ok(first.errors, JSON.stringify(first))
    for (const other of others) deepStrictEqual(other, first)
  }), 300)
})

t.test('no JSON causes a 500', async t => {
  const { value } = fc.letrec(tie => ({ value: fc.oneof({ maxDepth: 4 }, text, fc.jsonValue({ maxDepth: 1 }), fc.array(tie('value'), { maxLength: 3 }), fc.dictionary(key, tie('value'), { maxKeys: 4 })) }))
  await holds(t, fc.asyncProperty(fc.oneof(value, fc.dictionary(key, value)), async body => {
    const response = await app.inject(json(body))
    // Early versions of Fastify 5 refuse these keys with no code.
    if (response.statusCode === 400 && /"(?:__proto__|constructor)":/.test(JSON.stringify(body))) return
    ok(response.statusCode === 200 || (response.statusCode < 500 && response.json().code.startsWith('FST_')), response.body)
    deepStrictEqual(prototypes(), pristine)
  }), 1000)
})
