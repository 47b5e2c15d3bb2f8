// Joins the compiler's output into the few files that are published, since Node pays for each module that it loads.
// Nothing is minified, and each part keeps a comment with its file's name, so that a stack trace can be followed.
import { rmSync } from 'node:fs'
import { join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const dist = fileURLToPath(new URL('../dist', import.meta.url))
const outdir = join(dist, 'bundle')

/** The CommonJS files load others late, which an ES module cannot do for them. They stay where they are. */
const leaveCommonJs = {
  name: 'leave CommonJS',
  setup: ({ onResolve }) => onResolve({ filter: /\.cjs$/ }, ({ path, resolveDir }) => {
    return { path: relative(outdir, join(resolveDir, path)).replaceAll(sep, '/'), external: true }
  })
}

rmSync(outdir, { recursive: true, force: true })
await build({
  absWorkingDir: dist,
  entryPoints: { index: 'index.js', check: 'check/index.js', japanese: 'japanese.js', swagger: 'swagger.js' },
  outdir,
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  charset: 'utf8',
  tsconfigRaw: {},
  plugins: [leaveCommonJs]
})
