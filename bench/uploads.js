import { doesNotMatch, equal, match } from 'node:assert'
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { existsSync, mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs'
import { globalAgent, request } from 'node:http'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { MemoryStore } from '../dist/once/store.js'
import { start } from './child.js'
import { compare, goal } from './measure.js'

const folder = mkdtempSync(join(tmpdir(), 'formkeeper-bench-'))
const serve = () => start('uploads', { execArgv: ['--max-old-space-size=256'], env: { ...process.env, TMPDIR: folder } })

const MULTIPART = 'multipart/form-data; boundary=xyz'
const URLENCODED = 'application/x-www-form-urlencoded'
const head = (name, filename) => `--xyz\r\nContent-Disposition: form-data; name="${name}"${filename ? `; filename="${filename}"` : ''}\r\n\r\n`
const parts = (count, name, filename) => `${`${head(name, filename)}1\r\n`.repeat(count)}--xyz--\r\n`
const MEGABYTE = Buffer.alloc(1e6, 'formkeeper')
const fileOf = (megabytes, name = 'doc') => [head(name, 'a.bin'), ...Array(megabytes).fill(MEGABYTE), '\r\n--xyz--\r\n']

/** Streams a body with no stated length, so that nothing can be refused on its header alone. */
function post ({ port }, path, type, chunks) {
  return new Promise((resolve, reject) => {
    const sending = request({ port, host: '127.0.0.1', path, method: 'POST', headers: { 'content-type': type } }, response => {
      resolve(text(response).finally(() => sending.destroy()))
    })
    Readable.from(chunks).pipe(sending.on('error', reject))
  })
}

console.log('\nuploads, to a server with a heap of 256 MB')
{
  const server = await serve()
  await post(server, '/big', MULTIPART, fileOf(1))
  const before = await server.usage()
  equal(await post(server, '/big', MULTIPART, fileOf(500)), Array(500).fill(MEGABYTE).reduce((hash, chunk) => hash.update(chunk), createHash('sha1')).digest('hex'))
  goal('MB that peak memory rises when 500 MB are uploaded and read back', ((await server.usage()).peak - before.peak) / 1e6, { atMost: 100 })
  server.stop()
}

{
  const server = await serve()
  await post(server, '/', MULTIPART, fileOf(1))
  const before = await server.usage()
  let onDisk = 0
  const watching = setInterval(() => {
    for (const name of readdirSync(folder)) onDisk = Math.max(onDisk, statSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0)
  }, 20)
  doesNotMatch(await post(server, '/', MULTIPART, fileOf(1000)), /statusCode/)
  clearInterval(watching)
  goal('MB that peak memory rises when a file of 1,000 MB is thrown away', ((await server.usage()).peak - before.peak) / 1e6, { atMost: 100 })
  goal('MiB of it on disk, where maxSize is 10', onDisk / 2 ** 20, { atMost: 10 })
  server.stop()
}

{
  const claims = new MemoryStore()
  const heap = () => { globalThis.gc(); return process.memoryUsage().heapUsed }
  const before = heap()
  for (let n = 0; n < 1e6; n++) await claims.set(createHash('sha256').update(`${n}`).digest('hex'), JSON.stringify({ version: 1, status: 303, location: `/orders/${n}` }), 600)
  goal('MB that the claims of a million posts under once take', (heap() - before) / 1e6, { atMost: 20 })
  await claims.delete('')
}

const server = await serve()
const openFiles = () => existsSync('/proc') ? readdirSync(`/proc/${server.pid}/fd`).length : 0
await post(server, '/', MULTIPART, fileOf(1))
globalAgent.destroy()
await sleep(200)
const idle = openFiles()
let spooled = 0
for (let batch = 0; batch < 20; batch++) {
  const sockets = await Promise.all(Array.from({ length: 10 }, async (_, index) => {
    const socket = connect(server.port, '127.0.0.1')
    await once(socket, 'connect')
    socket.write(`POST / HTTP/1.1\r\nHost: x\r\nContent-Type: ${MULTIPART}\r\nContent-Length: 5000000\r\n\r\n${head('doc', 'a.bin')}`)
    socket.write(MEGABYTE.subarray(0, 100_000 * index))
    return socket
  }))
  await sleep(batch * 3)
  spooled += readdirSync(folder).length
  for (const socket of sockets) socket.destroy()
}
await sleep(1000)
goal(`files, descriptors and connections left by 200 aborted uploads (${spooled} were on disk)`, readdirSync(folder).length + openFiles() - idle + (await server.usage()).connections, { atMost: 0 })

for (const [limit, title, type, chunks] of [
  ['entries', '500,000 urlencoded keys', URLENCODED, ['a&'.repeat(500_000)]],
  ['entries', 'a JSON array of 500,000', 'application/json', [JSON.stringify({ tags: Array(500_000).fill(1) })]],
  ['entries', '100,000 parts', MULTIPART, [parts(100_000, 'a')]],
  ['depth', 'a name 300,000 deep', URLENCODED, [`a${'[a]'.repeat(300_000)}=1`]],
  ['depth', 'JSON 400,000 deep', 'application/json', [`{"a":${'['.repeat(400_000)}${']'.repeat(400_000)}}`]],
  ['rows', '9,000 rows', URLENCODED, [Array.from({ length: 9000 }, (_, row) => `rows[${row}99999][qty]=1`).join('&')]],
  ['files', '5,000 files', MULTIPART, [parts(5000, 'doc', 'a.bin')]],
  ['total', 'an undeclared file of 500 MB', MULTIPART, fileOf(500, 'other')],
  ['bodyLimit', 'a text part of 500 MB', MULTIPART, [head('tags'), ...Array(500).fill(MEGABYTE)]]
]) {
  const began = performance.now()
  match(await post(server, '/', type, chunks), new RegExp(`413.*the ${limit} limit`))
  goal(`ms to refuse ${title} (${limit})`, performance.now() - began, { atMost: 1000 })
}

for (const [title, type, bodyOf] of [['urlencoded', URLENCODED, count => 'tags=1&'.repeat(count)], ['multipart', MULTIPART, count => parts(count, 'tags')]]) {
  const send = count => async () => equal(await post(server, '/', type, [bodyOf(count)]), String(count))
  const { ratio } = await compare({ small: send(1000), large: send(10_000) }, { rounds: 15, milliseconds: 100 })
  goal(`times as long for 10,000 ${title} entries as for 1,000`, ratio('large', 'small'), { atMost: 12 })
}

server.stop()
rmSync(folder, { recursive: true })
