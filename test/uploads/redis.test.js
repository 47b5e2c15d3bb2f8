import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import t from 'tap'
import { redisStore } from '../../examples/redis/store.ts'
import { doc, keepingApp, send } from '../support/keep.js'
import { findProgram } from '../support/programs.js'
import { eventually, loggingTo, scratch } from '../support/server.js'

const { path: program, skip } = findProgram('redis-server')

async function startRedis (t) {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  const server = spawn(program, ['--bind', '127.0.0.1', '--port', port, '--save', '', '--maxmemory', '4mb'], { cwd: scratch(t) })
  t.teardown(() => server.kill('SIGKILL'))
  let output = ''
  server.stdout.on('data', chunk => { output += chunk })
  t.ok(await eventually(() => output.includes('Ready to accept connections')))
  return { server, url: `redis://127.0.0.1:${port}` }
}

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
