import type { UploadStore } from 'fastify-formkeeper'
import { createClient, RESP_TYPES } from 'redis'

/** Kept files in Redis, for apps on several machines. Redis's `maxmemory` is their quota. */
export async function redisStore (url: string, onError: (error: Error) => void): Promise<UploadStore & { close: () => void }> {
  const client = await createClient({
    url,
    // A command then fails at once while Redis is down, and the visitor is asked for the file again.
    disableOfflineQueue: true,
    // While Redis is frozen, the plugin stops waiting after 5 seconds. This ends the commands that it leaves behind.
    commandOptions: { timeout: 6000, rejectInFlight: true }
  }).on('error', onError).connect()
  const binary = client.withTypeMapping({ [RESP_TYPES.BLOB_STRING]: Buffer })

  return {
    async put (key, file, seconds) {
      const bytes = Buffer.from(await file.arrayBuffer())
      await client.multi().hSet(`kept:${key}`, { name: file.name, type: file.type, bytes }).expire(`kept:${key}`, seconds).exec()
    },
    async get (key) {
      const [name, type, bytes] = await binary.hmGet(`kept:${key}`, ['name', 'type', 'bytes'])
      return bytes ? new File([bytes], String(name), { type: String(type) }) : undefined
    },
    delete: key => client.del(`kept:${key}`),
    close: () => client.destroy()
  }
}
