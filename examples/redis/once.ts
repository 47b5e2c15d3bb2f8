import type { OnceStore } from 'fastify-formkeeper'
import { createClient } from 'redis'

/** The claims of `once` in Redis 7 or later, for apps of several processes. */
export async function redisOnceStore (url: string, onError: (error: Error) => void): Promise<OnceStore & { close: () => void }> {
  const client = await createClient({
    url,
    // A command then fails at once while Redis is down, and the post goes through.
    disableOfflineQueue: true,
    // While Redis is frozen, the plugin stops waiting after a second. This ends the commands that it leaves behind.
    commandOptions: { timeout: 2000, rejectInFlight: true }
  }).on('error', onError).connect()
  const lasting = (seconds: number) => ({ expiration: { type: 'EX', value: seconds } }) as const

  return {
    // One command sets the key if it is new, and gives what it had.
    claim: (key, value, seconds) => client.set(`once:${key}`, value, { ...lasting(seconds), condition: 'NX', GET: true }),
    set: (key, value, seconds) => client.set(`once:${key}`, value, lasting(seconds)),
    delete: key => client.del(`once:${key}`),
    close: () => client.destroy()
  }
}
