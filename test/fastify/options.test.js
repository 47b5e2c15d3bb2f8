import t from 'tap'
import { f } from 'fastify-formkeeper'
import { appWith, formApp, urlencoded } from '../support/server.js'

t.test('fill holds the defaults of every fillInForm', async t => {
  const calls = [undefined, { errorClass: undefined }, { errorClass: 'own' }, { errors: false }]
  const app = await formApp(t, { fields: { a: f.text() } }, { fill: { errors: 'insert', errorClass: 'bad' } }, (_, reply) => {
    return JSON.stringify(calls.map(options => reply.fillInForm('<input name=a>', options)))
  })
  const pages = (await app.inject(urlencoded('a='))).json()
  t.strictSame(pages.map(page => [/class="(\w+)"/.exec(page)?.[1], page.includes('must be filled in')]), [['bad', true], ['bad', true], ['own', true], [undefined, false]])
})

t.test('a mistaken option stops start-up', async t => {
  for (const [options, message] of [
    [{ fill: { erors: 'insert' } }, /fill: unknown option "erors"/],
    [{ fill: { theme: 'tailwind' } }, /fill: theme must be/],
    [{ fill: 'insert' }, /fill must be an object/],
    [{ liveScript: 'live.js' }, /liveScript must be a path that starts with \//],
    [{ uploadStoreTimeout: 0 }, /uploadStoreTimeout must be a number of milliseconds/]
  ]) await t.rejects(appWith(t, options), { code: 'FST_FORMKEEPER_OPTION', message })
})
