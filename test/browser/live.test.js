// examples/live in Chromium. The script's corner cases are in live.long.js.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import Fastify from 'fastify'
import t from 'tap'
import liveExample from '../../examples/live/app.ts'
import { launch, serve, submit } from '../support/browser.js'

const { browser, skip } = await launch(t)

t.test('the example', { skip }, async t => {
  const page = await browser.newPage()
  t.teardown(() => page.close())
  await page.goto(`${await serve(t, Fastify().register(liveExample, { prefix: '/live' }))}/live`)
  await page.fill('#username', 'admin')
  await page.fill('#email', 'ada@example.com')
  t.equal(await page.textContent('[data-error-for=username]'), 'That name is taken')
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve('axe-core'), 'utf8'))
  t.strictSame((await page.evaluate('axe.run()')).violations, [])
  for (const [id, value] of Object.entries({ username: 'ada', password: 'correct horse', confirm: 'correct horse' })) await page.fill(`#${id}`, value)
  t.equal(await (await submit(page)).text(), 'Welcome, ada.')
})
