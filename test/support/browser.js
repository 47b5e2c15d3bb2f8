import { join } from 'node:path'
import axe from 'axe-core'
import { chromium } from 'playwright-core'
import { findProgram } from './programs.js'

/** Gives the browser, or in `skip` the reason that there is none. */
export async function launch (t) {
  const { path, skip } = findProgram('chromium', 'chromium-browser')
  if (skip) return { skip }
  const browser = await chromium.launch({ executablePath: path, args: ['--disable-gpu', '--disable-quic'] })
  t.teardown(() => browser.close())
  return { browser, skip }
}

/** Starts an app on loopback, and gives its address. */
export async function serve (t, app) {
  t.teardown(() => {
    app.server.closeAllConnections()
    return app.close()
  })
  return app.listen({ port: 0, host: '127.0.0.1' })
}

/** Clicks something that submits, and gives the response once the next page has loaded. */
export async function submit (page, selector = 'button') {
  const [response] = await Promise.all([page.waitForNavigation(), page.click(selector)])
  return response
}

/** With SCREENSHOTS set to a folder, the page is saved there. */
export async function screenshot (page, name) {
  if (process.env.SCREENSHOTS) await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true })
}

/** axe needs scripts, so it gets the same page in a tab of its own. `edit` may change its HTML. */
export async function violations (page, edit = html => html) {
  const copy = await page.context().browser().newPage()
  const body = edit(await page.content())
  await copy.route(page.url().split('#')[0], route => route.fulfill({ contentType: 'text/html', body }))
  await copy.goto(page.url())
  await copy.addScriptTag({ content: axe.source })
  const { violations } = await copy.evaluate(() => globalThis.axe.run({ resultTypes: ['violations'] }))
  await copy.close()
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)
}
