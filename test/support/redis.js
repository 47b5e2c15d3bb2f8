import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { findProgram } from './programs.js'
import { eventually, scratch } from './server.js'

const { path: program, skip } = findProgram('redis-server')

export { skip }

export async function startRedis (t) {
  const probe = createServer().listen(0, '127.0.0.1')
  await once(probe, 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  const server = spawn(program, ['--bind', '127.0.0.1', '--port', port, '--save', '', '--maxmemory', '4mb'], { cwd: scratch(t) })
  t.teardown(() => server.kill('SIGKILL'))
  let output = ''
  server.stdout.on('data', chunk => { output += chunk })
  t.ok(await eventually(() => output.includes('Ready to accept connections')))
  return { server, url: `redis://127.0.0.1:${port}` }
}

/** Starts a script twice, and gives the address that each prints. */
export function startProcesses (t, script, url) {
  return Promise.all([1, 2].map(async () => {
    const child = spawn(process.execPath, ['--import', 'tsx', script, url], { env: { ...process.env, NODE_OPTIONS: '' }, stdio: ['ignore', 'pipe', 'inherit'] })
    t.teardown(() => child.kill())
    return String(await once(child.stdout, 'data')).trim()
  }))
}
