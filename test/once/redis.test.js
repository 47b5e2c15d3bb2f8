import { once } from 'node:events'
import t from 'tap'
import { skip, startProcesses, startRedis } from '../support/redis.js'

t.test('two processes that share Redis save a doubled post once, and carry on without it', { skip }, async t => {
  const { server, url } = await startRedis(t)
  const addresses = await startProcesses(t, 'test/support/once-server.js', url)
  const saved = async () => (await Promise.all(addresses.map(async address => (await fetch(address)).json()))).reduce((a, b) => a + b)
  const doubled = n => Promise.all(addresses.map(async address => {
    const response = await fetch(address, { method: 'POST', body: new URLSearchParams({ n, _formkeeper_once: 'a'.repeat(22) }), redirect: 'manual' })
    return response.headers.get('location')
  }))

  const answers = await Promise.all(Array.from({ length: 20 }, (_, n) => doubled(n)))
  t.strictSame([answers.filter(([one, other]) => one !== null && one === other).length, await saved()], [20, 20])

  server.kill('SIGSTOP')
  await doubled(100)
  server.kill('SIGKILL')
  await once(server, 'exit')
  await doubled(101)
  t.equal(await saved(), 24)
})
