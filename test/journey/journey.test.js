import { setTimeout as sleep } from 'node:timers/promises'
import csrf from '@fastify/csrf-protection'
import Fastify from 'fastify'
import t from 'tap'
import { z } from 'zod'
import { f } from 'fastify-formkeeper'
import { journey } from 'fastify-formkeeper/journey'
import { visit } from 'fastify-formkeeper/testing'
import { appWith, PNG, urlencoded } from '../support/server.js'
import { answersOn, backOn, journeyApp, JsonSessions, page, through, uploadsInMemory, withSessions } from './support.js'

const permit = journey()
  .step('kind', { fields: { kind: f.choice({ values: [{ value: 'person', label: 'A person' }, 'company'] }) } })
  .step('person', f.form({ fields: { name: f.text() }, onFailure: 'reject' }), { when: { kind: 'person' } })
  .step('company', { fields: { name: f.text(), staff: f.int() } }, { when: ({ kind }) => kind === 'company' })
  .step('proof', { fields: { note: f.text({ optional: true, length: { max: 9 } }), proof: f.file({ optional: true }) } })

const file = (name, content = name) => new File([content], name)
const asPerson = (app, last = {}) => through(visit(app, '/apply'), { kind: 'person' }, { name: 'Ada' }, last)

t.test('the path follows from the answers, and done gets those on it', async t => {
  const { app, sent } = await journeyApp(t, permit)
  const first = await visit(app, '/apply/proof')
  t.strictSame([first.url, backOn(first), first.errors], ['/apply/kind', undefined, {}])
  const person = await first.submit({ kind: 'person' })
  t.match(await person.submit(), { url: '/apply/person', statusCode: 422, errors: { name: ['Name must be filled in'] } })
  const proof = await person.submit({ name: '<Ada>' })
  t.strictSame([proof.url, backOn(proof)], ['/apply/proof', '/apply/person'])
  t.equal((await proof.visit('/apply/check')).url, '/apply/proof', 'an optional step is done only once it is posted')
  const check = await proof.submit()
  t.strictSame(answersOn(check), ['Kind: A person', 'Name: &lt;Ada&gt;', 'Note: Not provided', 'Proof: Not provided'])

  const company = await through(check.visit('/apply/kind?change'), { kind: 'company' })
  t.strictSame([company.url, company.values], ['/apply/company?change', { name: '', staff: '' }])
  t.equal((await company.submit({ name: 'Acme', staff: 3 })).url, '/apply/check')
  t.equal((await through(check.visit('/apply/kind'), {})).url, '/apply/company', 'without a Change link, it goes on page by page')
  const again = await through(check.visit('/apply/kind?change'), { kind: 'person' })
  t.equal((await again.submit()).url, '/thanks/1')
  t.strictSame(sent, [{ kind: 'person', name: '<Ada>', note: undefined, proof: undefined }])
  t.match(await check.visit('/apply/check'), { url: '/apply/kind', errors: {} })
})

t.test('values reach done exactly, and come back in the spelling of the new locale', async t => {
  class Money {
    #cents
    constructor (text) { this.#cents = Number(text) * 100 }
    get cents () { return this.#cents }
  }
  let serial = 0
  const made = { $: 'Date', big: 10n ** 20n, none: undefined, at: new Date(5), list: [undefined, null] }
  const exact = journey().step('one', {
    fields: {
      weight: f.decimal({ localized: true }),
      rows: f.list(f.group({ day: f.date({ localized: true }) })),
      born: f.date({ parts: true }),
      at: f.datetime({ timeZone: 'Europe/Berlin' }),
      price: f.decimal({ currency: 'EUR' }),
      code: f.text({ schema: z.string().transform(() => ({ ...made, serial: ++serial })) }),
      money: f.text({ schema: z.string().transform(text => new Money(text)) })
    }
  }).step('two', f.from(z.object({ tags: z.string().transform(text => text.split(',')), sure: z.boolean() })))
  const { app, sent } = await journeyApp(t, exact, {}, { locale: ({ query }) => query.lang })
  const typed = { weight: '1,250', rows: [{ day: '4.3.2024' }], born: { day: 1, month: 'Mai', year: 1990 }, at: '2024-07-01T12:00', price: '1234,5', code: 'x', money: '2' }
  const check = await through(visit(app, '/apply/one?lang=de'), typed, { tags: 'a,b' })
  t.strictSame(answersOn(check).map(text => text.replace(/\s/g, ' ')), [
    'Weight: 1.250', 'Rows: March 4, 2024', 'Born: May 1, 1990', 'At: July 1, 2024 at 12:00 PM', 'Price: €1,234.50', 'Code: x', 'Money: 2', 'Tags: a,b', 'Sure: No'
  ])
  t.match((await check.visit('/apply/one?lang=de')).values, { weight: '1,250', 'rows[0][day]': '4.3.2024' })
  t.match((await check.visit('/apply/one')).values, { weight: '1.250', 'rows[0][day]': '2024-03-04', 'born[month]': '05', at: '2024-07-01T12:00' })
  await check.submit()
  const [{ money, ...values }] = sent
  t.strictSame(values, {
    weight: '1.250', rows: [{ day: '2024-03-04' }], born: '1990-05-01', at: new Date('2024-07-01T10:00Z'), price: '1234.50', code: { ...made, serial: 1 }, tags: ['a', 'b'], sure: false
  })
  t.strictSame([money instanceof Money, money.cents], [true, 200])
})

t.test('callbacks see the earlier answers; a change reopens a step only if it fails, and no check runs twice', async t => {
  const runs = []
  const trip = journey()
    .step('start', { fields: { start: f.date(), name: f.text() } })
    .step('end', {
      fields: {
        end: f.date({ gt: ({ values }) => values.start }),
        code: f.text({ check: () => runs.push('code') > 0 }),
        friend: f.text({ check: async (friend, { values }) => runs.push('friend') && friend !== values.name }),
        seat: f.choice({ values: ({ values }) => [{ value: 1, label: `By ${values.name}` }] })
      }
    })
  const { app, sent } = await journeyApp(t, trip)
  const end = await through(visit(app, '/apply'), { start: '2024-07-01', name: 'Ada' })
  t.match(end.html, '>By Ada<')
  const check = await end.submit({ end: '2024-07-09', code: '1', friend: 'Bob', seat: 1 })
  const change = values => through(check.visit('/apply/start?change'), values)
  t.strictSame([(await change({ start: '2024-07-02' })).url, runs], ['/apply/check', ['code', 'friend']])
  const late = await change({ start: '2024-07-20' })
  t.match(late, { url: '/apply/end?change', values: { end: '2024-07-09' }, errors: { end: ['End must be after July 20, 2024'] } })
  t.equal((await change({ start: '2024-07-03' })).url, '/apply/check', 'and is done again when the answer is taken back')
  t.strictSame((await change({ name: 'Bob' })).errors, { friend: ['Friend was not accepted: check it and try again'] })
  const last = await change({ name: 'Eve' })
  t.equal(answersOn(last).at(-1), 'Seat: By Eve')
  await last.submit()
  t.strictSame([runs, sent[0].start], [['code', 'friend', 'friend', 'friend'], '2024-07-03'])
})

t.test('files wait for the end, show as attached, and are removed when nothing needs them', async t => {
  const contents = []
  const done = async ({ proof }) => `${contents.push(await proof.text())}`
  const { app, files } = await journeyApp(t, permit, { done })
  const check = await asPerson(app, { proof: file('a.txt') })
  t.equal(answersOn(check).at(-1), 'Proof: a.txt')
  const again = await check.visit('/apply/proof?change')
  t.match(again.html, 'a.txt is attached')
  await again.submit({ note: 'far too long', proof: file('b.txt') })
  t.equal(answersOn(await check.visit('/apply/check')).at(-1), 'Proof: a.txt', 'a failed post replaces nothing')
  const untouched = await again.submit({ note: 'Hi' })
  t.equal(answersOn(untouched).at(-1), 'Proof: a.txt')
  const replaced = await again.submit({ proof: file('c.txt') })
  t.strictSame([...files.values()].map(({ name }) => name), ['b.txt', 'c.txt'])
  await replaced.submit()
  await sleep(10)
  t.strictSame([contents, [...files.values()].map(({ name }) => name)], [['c.txt'], ['b.txt']])
})

t.test('files in rows and selections keep their places and types', async t => {
  const scans = journey().step('scans', { fields: { rows: f.list(f.group({ scan: f.file({ accept: 'image/*' }) })), more: f.selection({ of: f.file() }) } })
  const { app, sent } = await journeyApp(t, scans)
  const two = await (await visit(app, '/apply')).submit({ rows: [{ scan: file('x', PNG) }] }, { button: 'Add another' })
  await through(two, { 'rows[1][scan]': file('y', PNG), more: [file('same', 'a'), file('same', 'b')] }, {})
  const [{ rows, more }] = sent
  t.strictSame(rows.map(({ scan }) => [scan.name, scan.type]), [['x', 'image/png'], ['y', 'image/png']])
  t.strictSame(await Promise.all(more.map(one => one.text())), ['a', 'b'])
})

t.test('a file that has expired, or cannot be stored, leaves its step open', async t => {
  const { app, files, sent } = await journeyApp(t, permit)
  const check = await asPerson(app, { note: 'Hi', proof: file('a.txt') })
  files.clear()
  t.match(await check.submit(), { url: '/apply/proof', values: { note: 'Hi' }, errors: { proof: [/no longer saved/] } })
  t.strictSame(sent, [])

  const full = await journeyApp(t, permit, {}, { uploadStore: { ...uploadsInMemory(), put: () => Promise.reject(new Error('full')) } })
  t.match(await asPerson(full.app, { proof: file('a.txt') }), { statusCode: 422, errors: { proof: [/choose the file again/] } })

  const brief = await journeyApp(t, permit, {}, { keepFor: 60 })
  const waiting = await asPerson(brief.app, { proof: file('a.txt') })
  const later = Date.now() + 62_000
  t.capture(Date, 'now', () => later)
  t.equal((await waiting.visit('/apply/check')).url, '/apply/proof')
})

t.test('the check page submits only what it showed, and only once', async t => {
  let runs = 0
  async function done (_, __, reply) {
    const number = ++runs
    await sleep(30)
    return reply.redirect(`/thanks/${number}`, 303)
  }
  const { app } = await journeyApp(t, permit, { done })
  const stale = await asPerson(app)
  await through(stale.visit('/apply/person?change'), { name: 'Bob' })
  const fresh = await stale.submit()
  t.match([fresh.url, fresh.errors, answersOn(fresh)[1], runs], ['/apply/check', { '': [/have changed/] }, 'Name: Bob', 0])
  const clicks = await Promise.all([fresh.submit(), fresh.submit(), fresh.submit()])
  t.strictSame([...clicks, await fresh.submit()].map(({ url }) => url), Array(4).fill('/thanks/1'))
  t.equal((await fresh.visit('/apply')).url, '/apply/kind')
  t.equal((await through(fresh.visit('/apply'), { kind: 'person' }, { name: 'Bob' }, {}, {})).url, '/thanks/2', 'the same answers may be sent anew')
})

t.test('done may throw, refuse, or send the visitor to a step', async t => {
  const ways = [
    () => { throw new Error('down') },
    (_, reply) => reply.code(503).send('Later'),
    ({ form }) => form.addError('', { message: 'Closed today' }),
    ({ form }) => form.addError('name', 'present'),
    () => 'Done'
  ]
  const { app } = await journeyApp(t, permit, { done: (_, request, reply) => ways.shift()(request, reply) })
  const check = await asPerson(app, { proof: file('a.txt') })
  t.strictSame([(await check.submit()).statusCode, (await check.submit()).statusCode], [500, 503])
  t.match(await check.submit(), { statusCode: 422, errors: { '': ['Closed today'] } })
  const reopened = await check.submit()
  t.match(reopened, { url: '/apply/person?change', values: { name: 'Ada' }, errors: { name: ['Name must be filled in'] } })
  const last = await reopened.submit({ name: 'Bob' })
  t.equal(answersOn(last).at(-1), 'Proof: a.txt')
  t.strictSame([(await last.submit()).html, (await last.submit()).statusCode], ['Done', 409])
})

t.test('when the state has run out, the visitor is told, and what they posted waits', async t => {
  for (const isGuarded of [false, true]) {
    const app = await appWith(t, { uploadStore: uploadsInMemory() })
    const sessions = new JsonSessions()
    await withSessions(app, sessions).register(csrf, { sessionPlugin: '@fastify/session' })
    const withToken = (shown, _, reply) => page(shown).replace('<button', `<input type=hidden name=_csrf value="${reply.generateCsrf()}">$&`)
    app.register(permit.routes({ page: withToken, done: () => 'Done', ...isGuarded && { preValidation: app.csrfProtection } }), { prefix: '/apply' })

    const proof = await through(visit(app, '/apply'), { kind: 'person' }, { name: 'Ada' })
    sessions.all.clear()
    const told = await proof.submit({ note: 'Long text', proof: file('a.txt') })
    t.match(told, { url: '/apply/kind', errors: { '': [/have expired/] } })
    const waiting = await through(told, { kind: 'person' }, { name: 'Ada' })
    t.match(waiting, { url: '/apply/proof', values: { note: 'Long text' }, html: 'a.txt is attached' })
    t.strictSame(waiting.errors, {})
    const check = await waiting.submit()

    sessions.all.clear()
    t.match(await check.submit(), { url: '/apply/kind', errors: { '': [/have expired/] } })
    sessions.all.clear()
    t.match(await check.visit('/apply/person'), { url: '/apply/kind', errors: { '': [/have expired/] } })
    sessions.all.clear()
    t.match(await told.submit({ kind: 'company' }), isGuarded ? { statusCode: 403, values: { kind: 'company' }, errors: { '': [/send them again/] } } : { url: '/apply/company' })
    const foreign = await app.inject(urlencoded('kind=person', { url: '/apply/kind', 'sec-fetch-site': 'cross-site' }))
    t.equal(foreign.statusCode, isGuarded ? 403 : 303)
  }
})

t.test('forged steps, targets and revisions stay within the journey', async t => {
  const { app, sent } = await journeyApp(t, permit)
  const mine = await asPerson(app)
  const theirs = await visit(app, '/apply/check')
  t.strictSame([theirs.url, theirs.values], ['/apply/kind', {}])
  const [revision] = /(?<=_formkeeper_revision" value=")[^"]+/.exec(mine.html)
  for (const [url, body] of [
    ['/apply/nope', ''], ['/apply/__proto__', 'a=1'], ['/apply/%2F%2Fexample.com', ''], ['/apply/', ''], ['/apply/proof?change=//example.com', 'note=x'],
    ['/apply/company', 'name=x&staff=1'], ['/apply/check', `_formkeeper_revision=${revision}`], ['/apply/check', '_formkeeper_revision[a]=1&_formkeeper_revision=2']
  ]) {
    for (const request of [url, urlencoded(body, { url })]) {
      const { statusCode, headers } = await app.inject(request)
      t.match([statusCode, headers.location], [303, /^\/apply\/kind(?:\?change)?$/], url)
    }
  }
  const other = await asPerson(app)
  t.not(/_formkeeper_revision" value="([^"]+)/.exec(other.html)[1], revision)
  t.strictSame(sent, [])
})

/** As the first release wrote it. */
const VERSION_1 = {
  version: 1,
  id: 'AAAAAAAAAAAAAAAAAAAAAA',
  steps: {
    who: {
      input: { name: 'Ada', age: '36' },
      locale: 'en',
      files: [],
      passed: { shape: 'age:int name:text', values: { name: 'Ada', age: 36 }, derived: [], answers: { name: [[{ text: 'Ada' }]], age: [[{ number: 36 }]] }, reads: {}, checks: {} }
    },
    when: {
      input: { at: '2024-07-01T12:00' },
      locale: 'de',
      files: [],
      passed: { shape: 'at:datetime', values: { at: { $: 'Date', value: 1719835200000 } }, derived: [], answers: { at: [[{ moment: '2024-07-01T12:00' }]] }, reads: { name: '71FDIkm0QVVHcjhD0iySNx' }, checks: { at: { value: 'YFnqW1j47GIrnnT6vmR0r9', reads: { name: '71FDIkm0QVVHcjhD0iySNx' } } } }
    }
  }
}

t.test('state of version 1 opens, also under a definition that has changed', async t => {
  const when = { fields: { at: f.datetime({ check: (_, { values }) => values.name === 'nobody' }) } }
  const who = { fields: { name: f.text(), age: f.int() } }
  async function open (changed, stored = VERSION_1) {
    const state = { get: () => stored, set: async (_, next) => { stored = next } }
    const { app, sent } = await journeyApp(t, changed, { state })
    return { sent, first: await visit(app, '/apply') }
  }
  const same = await open(journey().step('who', who).step('when', when))
  await same.first.submit()
  t.strictSame(same.sent, [{ name: 'Ada', age: 36, at: new Date('2024-07-01T12:00Z') }])

  const field = await open(journey().step('who', { fields: { name: f.text(), years: f.int() } }).step('when', when))
  t.strictSame([field.first.url, field.first.values], ['/apply/who', { name: 'Ada', years: '' }])
  t.equal((await through(field.first.visit('/apply/who?change'), { years: 36 })).url, '/apply/check')
  t.equal((await open(journey().step('who', who).step('time', when))).first.url, '/apply/time')
  t.equal((await open(permit, 'rubbish')).first.url, '/apply/kind')
  t.match((await open(permit, { ...VERSION_1, version: 2 })).first, { statusCode: 500, html: 'a later release' })
})

t.test('a prefix with a parameter, hooks, a live check and strict', async t => {
  const app = await appWith(t, { strict: true })
  await withSessions(app)
  const live = journey().step('a', { fields: { a: f.int() } }).step('b', { live: true, fields: { b: f.int({ gt: ({ values }) => values.a }) } })
  const preHandler = async ({ params }, reply) => params.id === 'no' ? reply.code(401).send() : undefined
  app.register(live.routes({ page, done: values => values, preHandler }), { prefix: '/claims/:id' })
  const second = await through(visit(app, '/claims/7'), { a: 5 })
  t.strictSame([second.url, (await second.visit('/claims/8')).url, (await second.visit('/claims/no/a')).statusCode], ['/claims/7/b', '/claims/8/a', 401])
  const cookie = second.headers['set-cookie'].split(';')[0]
  const answer = await app.inject(urlencoded('b=5', { url: '/claims/7/b', cookie, precognition: 'true' }))
  t.strictSame(answer.json().errors, { b: ['B must be more than 5'] })
  t.equal((await through(second, { b: 6 }, {})).html, '{"a":5,"b":6}')
})

t.test("a developer's mistakes", async t => {
  const text = { fields: { a: f.text() } }
  for (const [mistake, message] of [
    [() => journey().step('a', { fields: { rows: f.list(f.group({ pin: f.password() })) } }), /"rows.\*.pin" is a password/],
    [() => journey().step('check', text), /the name must be/],
    [() => journey().step('a/b', text), /the name must be/],
    [() => permit.step('kind', text), /an earlier step has this name/],
    [() => permit.step('a', { fields: { name: f.text() } }), /the step "person" has a field "name" too/],
    [() => permit.step('a', text, { when: { kind: 'preson' } }), /"kind" can never be 'preson'/],
    [() => permit.step('a', text, { when: { a: 'x' } }), /when must name an earlier field/],
    [() => permit.step('a', z.object({})), /f\.from/],
    [() => permit.routes({ page }), /done must be a function/],
    [() => permit.routes({ page, done: page, state: { get: page } }), /state.set must be a function/],
    [() => journey().routes({ page, done: page }), /it needs a step/]
  ]) t.throws(mistake, message)
  const routes = permit.routes({ page, done: page })
  await t.rejects((await appWith(t)).register(routes).ready(), /nowhere to keep its state: register @fastify\/session/)
  await t.rejects(Fastify().register(routes).ready(), /register fastify-formkeeper/)
  const formless = await journeyApp(t, journey().step('a', text), { page: shown => shown.step === 'a' ? page(shown) : 'Done?' })
  t.match((await through(visit(formless.app, '/apply'), { a: 'x' })).html, 'the check page needs a <form')
  const overlapping = await journeyApp(t, journey().step('a', text, { when: () => true }).step('b', text, { when: () => true }))
  t.match((await through(visit(overlapping.app, '/apply'), { a: 'x' })).html, 'another step on the path has a field')
})
