// A process that keeps sessions, files and claims in the Redis whose address it is given. It prints its own address.
import { setTimeout as sleep } from 'node:timers/promises'
import Fastify from 'fastify'
import { createClient } from 'redis'
import formkeeper, { f } from 'fastify-formkeeper'
import { journey } from 'fastify-formkeeper/journey'
import { redisOnceStore } from '../../examples/redis/once.ts'
import { redisStore } from '../../examples/redis/store.ts'
import { page, withSessions } from '../journey/support.js'

const [url] = process.argv.slice(2)
const redis = await createClient({ url }).on('error', () => {}).connect()
const app = Fastify()
await app.register(formkeeper, { onceStore: await redisOnceStore(url, () => {}), uploadStore: await redisStore(url, () => {}) })
await withSessions(app, {
  get: (id, done) => redis.get(id).then(json => done(null, JSON.parse(json)), done),
  set: (id, session, done) => redis.set(id, JSON.stringify(session)).then(() => done(), done),
  destroy: (id, done) => redis.del(id).then(() => done(), done)
})

app.get('/sent', () => redis.lRange('sent', 0, -1))
app.register(journey().step('proof', { fields: { proof: f.file() } }).step('when', { fields: { at: f.datetime() } }).routes({
  page,
  async done ({ proof, at }, _, reply) {
    await redis.rPush('sent', `${await proof.text()} ${at.toISOString()}`)
    await sleep(50)
    return reply.redirect('/sent', 303)
  }
}), { prefix: '/apply' })
console.log(await app.listen({ port: 0, host: '127.0.0.1' }))
