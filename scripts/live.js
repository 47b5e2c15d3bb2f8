// Bundles lib/live/browser into the script for live checks: as a string for the plugin to serve, and as a file.
import { mkdirSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { minify } from 'terser'

const path = name => fileURLToPath(new URL(`../${name}`, import.meta.url))

const { outputFiles: [bundle] } = buildSync({
  entryPoints: [path('lib/live/browser/live.ts')],
  bundle: true,
  minify: true,
  format: 'esm',
  target: 'es2022',
  write: false
})
// This takes off another 4%.
const { code: text } = await minify(bundle.text, { module: true, compress: { passes: 2 } })

writeFileSync(path('lib/live/script.ts'), `// Made by scripts/live.js.
export const LIVE_SCRIPT: string = ${JSON.stringify(text)}
`)
mkdirSync(path('dist'), { recursive: true })
writeFileSync(path('dist/live.js'), text)
writeFileSync(path('dist/live.d.ts'), 'export {}\n')
