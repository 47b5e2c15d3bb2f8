import { equal } from 'node:assert'
import { connect } from 'node:net'
import { start } from './child.js'
import { goal, interleave, median, table } from './measure.js'
import { FOUR_ERRORS, toBody, validPost } from './signup.js'

const NAMES = {
  bare: 'a bare route with @fastify/formbody',
  formkeeper: 'formkeeper',
  ajv: 'a route with an Ajv schema.body',
  formless: 'a route with no form, beside the plugin',
  ownMultipart: "formkeeper, the app's own @fastify/multipart"
}
const CONNECTIONS = 32
const COPIES = 4
const headers = { 'content-type': 'application/x-www-form-urlencoded' }
const body = toBody(validPost(1))
const request = Buffer.from(`POST / HTTP/1.1\r\nHost: localhost\r\nContent-Type: ${headers['content-type']}\r\nContent-Length: ${body.length}\r\n\r\n${body}`)

/** Opens kept-alive connections, and gives a function that loads them for a while, one request at a time on each. */
async function clientOf (port) {
  let turn
  const sockets = await Promise.all(Array.from({ length: CONNECTIONS }, () => new Promise((resolve, reject) => {
    function callback (_, response) {
      if (response[9] !== 0x32) throw new Error(response.toString())
      turn.answered++
      if (performance.now() < turn.until) socket.write(request)
      else if (--turn.busy === 0) turn.end()
    }
    const socket = connect({ port, host: '127.0.0.1', noDelay: true, onread: { buffer: Buffer.alloc(1024), callback } }, () => resolve(socket)).on('error', reject)
  })))
  return async milliseconds => {
    const began = performance.now()
    await new Promise(resolve => {
      turn = { answered: 0, busy: CONNECTIONS, until: began + milliseconds, end: resolve }
      for (const socket of sockets) socket.write(request)
    })
    return { answered: turn.answered, rate: turn.answered / (performance.now() - began) * 1000 }
  }
}

async function warmServer (kind) {
  // V8 trims the heap of a process that waits for its turn, and that leaves Node slower for good.
  const server = await start(kind, { execArgv: ['--no-memory-reducer'] })
  const post = body => fetch(`http://127.0.0.1:${server.port}/`, { method: 'POST', headers, body })
  equal(await (await post(body)).text(), 'ada_1')
  equal((await post(toBody({ ...validPost(1), ...FOUR_ERRORS }))).status, kind === 'bare' || kind === 'formless' ? 200 : 400)
  const load = await clientOf(server.port)
  await load(1500)
  return { ...server, load }
}

// Two processes of the same code can differ by a few per cent, so each kind has several, which take turns.
const servers = Object.fromEntries(Object.keys(NAMES).map(kind => [kind, []]))
for (let copy = 0; copy < COPIES; copy++) {
  for (const kind of Object.keys(NAMES)) servers[kind].push(await warmServer(kind))
}

// The speed of a shared machine drifts within a second, so turns are short and many.
const costs = Object.fromEntries(Object.keys(NAMES).map(kind => [kind, []]))
const { medians, ratio } = await interleave(Object.keys(NAMES), 150 * COPIES, async kind => {
  const server = servers[kind][costs[kind].length % COPIES]
  const before = await server.usage()
  const { answered, rate } = await server.load(40)
  costs[kind].push(((await server.usage()).cpu - before.cpu) / answered)
  return rate
})
for (const server of Object.values(servers).flat()) server.stop()

const named = valueOf => Object.fromEntries(Object.entries(NAMES).map(([kind, name]) => [name, valueOf(kind)]))
table("the server's processor time for a valid post", named(kind => median(costs[kind])), 'µs')
table('valid posts on loopback', named(kind => medians[kind]), 'a second')
goal('per cent of the route with Ajv', 100 * ratio('formkeeper', 'ajv'), { atLeast: 100 })
table('beside the bare route', named(kind => 100 * ratio(kind, 'bare')), 'per cent')
