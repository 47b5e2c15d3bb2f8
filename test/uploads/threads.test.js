import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import t from 'tap'
import { f } from 'fastify-formkeeper'
import { formApp, multipart, PNG, scratch } from '../support/server.js'

const READER = `const { parentPort } = require('node:worker_threads')
  parentPort.on('message', async ({ blob }) => parentPort.postMessage((await blob.arrayBuffer()).byteLength))`

const worker = new Worker(READER, { eval: true, execArgv: [], env: {} })
t.teardown(() => worker.terminate())

/** How many bytes the worker read, or the error of sending it there. */
async function sizeInWorker (blob) {
  try {
    worker.postMessage({ blob })
  } catch (error) {
    return error.message
  }
  return (await once(worker, 'message'))[0]
}

t.test('a file that is sent to a worker thread is read there, or else sending it throws', async t => {
  const fields = { title: f.text(), plain: f.file({ keep: true }), typed: f.file({ keep: true, accept: 'image/*' }) }
  const app = await formApp(t, { fields }, { uploadStore: { directory: scratch(t) } }, async ({ form }) => {
    const { plain, typed } = form.values
    const sizes = []
    for (const blob of [plain, typed, plain.slice(0), typed.slice(0).slice(0), new Blob([await plain.arrayBuffer()])]) sizes.push(await sizeInWorker(blob))
    return { sizes, tokens: form.toJSON().fill.kept.map(({ token, field }) => ['_formkeeper_kept', `${token}:${field}`]) }
  })
  for (const size of [1000, 300_000]) {
    const content = Buffer.concat([PNG], size)
    const fresh = (await app.inject(multipart([['plain', content, 'a.png'], ['typed', content, 'a.png']]))).json()
    const kept = (await app.inject(multipart([['title', 'Hi'], ...fresh.tokens]))).json()
    const expected = size === 1000 ? size : 'Invalid state: File-backed Blobs are not cloneable'
    for (const { sizes } of [fresh, kept]) t.strictSame(sizes, [expected, expected, expected, expected, size], `${size} bytes`)
  }
})
