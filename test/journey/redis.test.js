import t from 'tap'
import { visit } from 'fastify-formkeeper/testing'
import { skip, startProcesses, startRedis } from '../support/redis.js'
import { through } from './support.js'

t.test('a journey goes on across two processes that share Redis', { skip }, async t => {
  const { url } = await startRedis(t)
  const addresses = await startProcesses(t, 'test/support/journey-server.js', url)
  let turn = 0
  // A balancer that sends each request to the other process.
  async function inject ({ method, url, headers: { host, ...headers }, payload: body }) {
    const response = await fetch(addresses[turn++ % 2] + url, { method, headers, body, redirect: 'manual' })
    const cookies = response.headers.getSetCookie().map(line => ({ name: line.split('=')[0], path: '/' }))
    return { statusCode: response.status, headers: Object.fromEntries(response.headers), cookies, body: await response.text() }
  }
  const check = await through(visit({ inject }, '/apply'), { proof: new File(['scan'], 'a.txt') }, { at: '2024-07-01T12:00' })
  t.match((await check.visit('/apply/proof')).html, 'a.txt is attached')
  const clicks = await Promise.all([check.submit(), check.submit()])
  t.strictSame(clicks.map(({ html }) => JSON.parse(html)), Array(2).fill(['scan 2024-07-01T12:00:00.000Z']))
  t.equal((await check.visit('/apply')).url, '/apply/proof')
})
