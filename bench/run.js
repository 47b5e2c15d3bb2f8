// Runs the benchmarks named on the command line, or all, each in a process of its own.
import { spawnSync } from 'node:child_process'
import { availableParallelism, cpus } from 'node:os'
import { fileURLToPath } from 'node:url'

const ALL = ['parse', 'nested', 'fill', 'rows', 'import', 'http', 'scale', 'uploads', 'bad-posts']
const names = process.argv.length > 2 ? process.argv.slice(2) : ALL
if (!names.every(name => ALL.includes(name))) throw new Error(`The benchmarks are: ${ALL.join(', ')}`)

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}`)
for (const name of names) {
  const { status } = spawnSync(process.execPath, ['--expose-gc', fileURLToPath(new URL(`${name}.js`, import.meta.url))], { stdio: 'inherit', timeout: 600_000 })
  if (status !== 0) process.exitCode = 1
}
