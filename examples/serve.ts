import Fastify from 'fastify'
import order from './order/app.js'
import redirect from './redirect/app.js'
import signup from './signup/app.js'
import staticPage from './static/app.js'

// Each example is a plugin that registers all that it needs, so any one can be copied by itself.
const app = Fastify({ logger: { level: 'warn' } })
await app.register(signup)
await app.register(staticPage, { prefix: '/static' })
await app.register(order, { prefix: '/order' })
await app.register(redirect, { prefix: '/redirect' })

function listen (port: number): Promise<string> {
  return app.listen({ port, host: '127.0.0.1' })
}

const address = await listen(Number(process.env.PORT ?? 3000)).catch(error => {
  if (error.code !== 'EADDRINUSE' || process.env.PORT !== undefined) throw error
  return listen(0)
})

console.log(`Sign-up, in English, German and Japanese  ${address}/
One static HTML file, with a kept upload   ${address}/static
Rows, an upload and CSRF protection        ${address}/order
Post, redirect, get                        ${address}/redirect`)
