// Joins the compiler's output into the few files that are published, since Node pays for each module that it loads.
// Nothing is minified, and each part starts with the name of its file, so that a stack trace can be followed.
// Rollup rather than esbuild, which turns each top-level `const` into a `var`: that slows a small form by a tenth.
import { rmSync } from 'node:fs'
import { dirname, isAbsolute, join, relative, sep } from 'node:path'
import { fileURLToPath } from 'node:url'
import { transformSync } from 'esbuild'
import { rollup } from 'rollup'

const dist = fileURLToPath(new URL('../dist', import.meta.url))
const dir = join(dist, 'bundle')
const ENTRIES = {
  index: 'index.js',
  check: 'check/index.js',
  journey: 'journey/index.js',
  testing: 'testing/index.js',
  japanese: 'japanese.js',
  swagger: 'swagger.js'
}

const pathFrom = (folder, file) => relative(folder, file).replaceAll(sep, '/')

const bundle = await rollup({
  input: Object.fromEntries(Object.entries(ENTRIES).map(([name, file]) => [name, join(dist, file)])),
  makeAbsoluteExternalsRelative: false,
  treeshake: false,
  plugins: [{
    name: 'formkeeper',
    resolveId (id, importer) {
      // The CommonJS files load others late, which an ES module cannot do for them. They stay where they are.
      if (id.endsWith('.cjs')) return { id: pathFrom(dir, join(dirname(importer), id)), external: true }
      return id.startsWith('.') || isAbsolute(id) ? null : false
    },
    transform (code, file) {
      // With no comments and nothing but ASCII, Node reads it in half the time.
      const plain = transformSync(code).code
      return plain.replace(/^(?!import | {2}\w|\} from )/m, `// lib/${pathFrom(dist, file).replace(/js$/, 'ts')}\n`)
    }
  }]
})
rmSync(dir, { recursive: true, force: true })
await bundle.write({ dir, chunkFileNames: 'part-[name].js', minifyInternalExports: false, hoistTransitiveImports: false })
