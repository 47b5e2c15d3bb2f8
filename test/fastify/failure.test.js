import { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import Fastify from 'fastify'
import t from 'tap'
import formkeeper, { f } from 'fastify-formkeeper'
import { formApp, json, loggingTo } from '../support/server.js'

/** Fails a form in an app whose responses take a while to leave, as with a session store. */
async function answerOf (t, onFailure, setUp = () => {}) {
  const log = []
  const app = Fastify(loggingTo(log))
  app.addHook('onSend', () => sleep(2))
  await app.register(formkeeper)
  setUp(app)
  app.post('/', { config: { formkeeper: { fields: { age: f.int() }, onFailure } } }, () => t.fail('the handler ran'))
  const { statusCode, headers, body } = await app.inject(json({}))
  await sleep(10)
  return { statusCode, location: headers.location, body, logged: log.filter(({ level }) => level > 30).map(({ msg }) => msg) }
}

t.test('onFailure can redirect', async t => {
  for (const [onFailure, statusCode] of [
    [(_, reply) => reply.redirect('/back'), 302],
    [async (_, reply) => reply.redirect('/back'), 302],
    [async (_, reply) => { reply.redirect('/back') }, 302],
    [(_, reply) => { setTimeout(() => reply.redirect('/back'), 2) }, 302],
    [(_, reply) => reply.redirect('/back', 303), 303],
    [(_, reply) => reply.code(307).redirect('/back'), 307]
  ]) t.strictSame(await answerOf(t, onFailure), { statusCode, location: '/back', body: '', logged: [] }, String(onFailure))
})

t.test('its status is 422 unless it sets another, whatever it sends', async t => {
  for (const [onFailure, statusCode, body] of [
    [(_, reply) => String(reply.statusCode), 422, '422'],
    [() => ({ a: 1 }), 422, '{"a":1}'],
    [async () => Readable.from(['no']), 422, 'no'],
    [async () => {}, 422, ''],
    [async (_, reply) => { reply.code(204) }, 204, ''],
    [async (_, reply) => { reply.send({ a: 1 }) }, 422, '{"a":1}']
  ]) t.strictSame(await answerOf(t, onFailure), { statusCode, location: undefined, body, logged: [] }, String(onFailure))
})

t.test('its own error is a logged 500', async t => {
  const error = new Error('mine')
  for (const onFailure of [
    () => { throw error },
    async () => { throw error },
    () => error,
    (_, reply) => reply.send(error),
    (_, reply) => { reply.code(422); throw error },
    () => ({ toJSON () { throw error } })
  ]) t.match(await answerOf(t, onFailure), { statusCode: 500, body: /mine/, logged: ['mine'] }, String(onFailure))
  t.equal((await answerOf(t, () => { throw Object.assign(new Error('no'), { statusCode: 403 }) })).statusCode, 403)
  const handled = await answerOf(t, () => { throw error }, app => app.setErrorHandler((_, __, reply) => reply.send('Sorry')))
  t.match(handled, { statusCode: 500, body: 'Sorry' })
})

t.test('a callback that fails with no error does not let the handler run', async t => {
  for (const nothing of [undefined, null, false, 0]) {
    for (const check of [() => { throw nothing }, () => Promise.reject(nothing)]) {
      t.equal((await (await formApp(t, { fields: {}, check }, {}, () => t.fail('the handler ran'))).inject('/')).statusCode, 500)
    }
  }
})
