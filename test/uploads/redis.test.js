import { once } from 'node:events'
import t from 'tap'
import { redisStore } from '../../examples/redis/store.ts'
import { doc, keepingApp, send } from '../support/keep.js'
import { skip, startRedis } from '../support/redis.js'
import { loggingTo } from '../support/server.js'

t.test('two apps share kept files through Redis, and carry on when it is full or down', { skip }, async t => {
  const { server, url } = await startRedis(t)
  const [one, two] = await Promise.all([1, 2].map(async () => {
    const uploadStore = await redisStore(url, () => {})
    t.teardown(() => uploadStore.close())
    return keepingApp(t, { uploadStore })
  }))

  const failed = await send(one, '', { files: [doc('é\r\n', 'ü.txt'), ['other', Buffer.from([0xff, 0, 0xfe]), 'binary']] })
  t.match(await send(two, 'Hi', failed), { content: 'é\r\n', values: { doc: { name: 'ü.txt', type: 'text/plain' }, other: { size: 3 } } })
  t.strictSame((await send(one, 'Hi', failed)).errors, ['doc:expired', 'other:expired'], 'success on one ends the tokens on both')

  const waiting = await send(one, '', { files: [doc()] })
  const full = await send(one, '', { files: [doc('x'.repeat(6_000_000))] })
  t.strictSame([full.errors, full.tokens], [['title:present'], []])

  server.kill()
  await once(server, 'exit')
  t.match(await send(two, 'Hi', waiting), { errors: ['doc:expired'], page: /value="Hi"/ })
})

t.test('an app answers while Redis is frozen, and has its files again afterwards', { skip }, async t => {
  const { server, url } = await startRedis(t)
  const uploadStore = await redisStore(url, () => {})
  t.teardown(() => uploadStore.close())
  const log = []
  const app = await keepingApp(t, { uploadStore, uploadStoreTimeout: 1000 }, loggingTo(log))
  const waiting = await send(app, '', { files: [doc()] })
  const unlucky = await send(app, '', { files: [doc('lost')] })

  server.kill('SIGSTOP')
  const [unkept, unread] = await Promise.all([send(app, '', { files: [doc('other')] }), send(app, 'Hi', unlucky)])
  t.strictSame([unkept.errors, unkept.tokens, unread.errors], [['title:present'], [], ['doc:expired']])
  t.match(log.find(({ level }) => level === 50).err.message, /did not answer/)

  server.kill('SIGCONT')
  t.equal((await send(app, 'Hi', waiting)).content, 'content')
})
