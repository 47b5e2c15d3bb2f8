// A process that shares its claims through the Redis whose address it is given. It prints its own address.
import { setTimeout as sleep } from 'node:timers/promises'
import Fastify from 'fastify'
import formkeeper, { f } from 'fastify-formkeeper'
import { redisOnceStore } from '../../examples/redis/once.ts'

const app = Fastify()
await app.register(formkeeper, { onceStore: await redisOnceStore(process.argv[2], () => {}) })
let saved = 0
app.get('/', () => saved)
app.post('/', { config: { formkeeper: { once: true, fields: { n: f.int() } } } }, async (_, reply) => {
  const number = ++saved
  await sleep(50)
  return reply.redirect(`/${process.pid}/${number}`, 303)
})
console.log(await app.listen({ port: 0, host: '127.0.0.1' }))
