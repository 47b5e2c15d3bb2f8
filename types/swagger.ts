import swagger from '@fastify/swagger'
import Fastify from 'fastify'
import { transform } from 'fastify-formkeeper/swagger'

const app = Fastify()
await app.register(swagger, { openapi: {}, transform })

// Inside an app's own transform.
await app.register(swagger, {
  transform: documented => {
    const { schema, url } = transform(documented)
    return { schema: { ...schema, hide: url.startsWith('/internal') }, url }
  }
})
app.post('/', { config: { swaggerTransform: transform } }, () => '')
