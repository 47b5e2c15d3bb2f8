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
