import Fastify from 'fastify'
import examples from './index.js'

const app = Fastify({ logger: { level: 'warn' } })
await app.register(examples)

function listen (port: number): Promise<string> {
  return app.listen({ port, host: '127.0.0.1' })
}

const address = await listen(Number(process.env.PORT ?? 3000)).catch(error => {
  if (error.code !== 'EADDRINUSE' || process.env.PORT !== undefined) throw error
  return listen(0)
})

console.log(`The examples are at ${address}/`)
