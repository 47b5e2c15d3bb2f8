import t from 'tap'
import { doc, keepingApp, send } from '../support/keep.js'
import { loggingTo } from '../support/server.js'

t.test('a store that hangs costs one wait, a log line and the file', async t => {
  const files = new Map()
  let hung = 0
  let hanging
  const unlessHanging = (name, method) => async (...args) => name === hanging ? new Promise(() => { hung++ }) : method(...args)
  const uploadStore = {
    put: unlessHanging('put', (key, file) => files.set(key, file)),
    get: unlessHanging('get', key => files.get(key)),
    delete: unlessHanging('delete', key => files.delete(key))
  }
  const log = []
  const app = await keepingApp(t, { uploadStore, uploadStoreTimeout: 20 }, loggingTo(log))
  const two = [doc(), ['other', 'x', 'b.txt']]
  const { tokens } = await send(app, '', { files: two })

  hanging = 'put'
  const unkept = await send(app, '', { files: two })
  t.strictSame([unkept.errors, unkept.tokens], [['title:present'], []])
  hanging = 'get'
  t.match(await send(app, 'Hi', { tokens }), { errors: ['doc:expired', 'other:expired'], page: /value="Hi"/ })
  hanging = 'delete'
  t.match(await send(app, 'Hi', { tokens }), { errors: { length: 0 }, content: 'content' })

  t.equal(hung, 3)
  t.strictSame(log.filter(({ level }) => level === 50).map(({ err }) => /uploadStoreTimeout of 20 ms/.test(err.message)), [true, true, true])
})
