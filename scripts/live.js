// Bundles browser/ into the script for live checks: as a string for the plugin to serve, and as a file to export.
import { mkdirSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'

const path = name => fileURLToPath(new URL(`../${name}`, import.meta.url))

export function bundleLiveScript () {
  const options = { entryPoints: [path('browser/live.ts')], bundle: true, minify: true, format: 'esm', target: 'es2022' }
  return buildSync({ ...options, write: false }).outputFiles[0].text
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const script = bundleLiveScript()
  writeFileSync(path('lib/live/script.ts'), `// Made from browser/ by scripts/live.js, which the build runs.
/* eslint-disable */
export const LIVE_SCRIPT: string = ${JSON.stringify(script)}
`)
  mkdirSync(path('dist'), { recursive: true })
  writeFileSync(path('dist/live.js'), script)
  writeFileSync(path('dist/live.d.ts'), 'export {}\n')
}
