import { fork } from 'node:child_process'
import { once } from 'node:events'

/** Starts one of the servers in server.js. It ends with this process at the latest. */
export async function start (kind, options) {
  const child = fork(new URL('server.js', import.meta.url), [kind], { execArgv: [], ...options })
  const [port] = await once(child, 'message')
  return {
    port,
    pid: child.pid,
    usage: async () => (await once(child.send('usage') && child, 'message'))[0],
    stop: () => child.kill()
  }
}
