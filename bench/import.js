// What importing the plugin adds to an app's start, each time in a new process.
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { goal, median, table } from './measure.js'

const SCRIPT = `
  const times = [performance.now()]
  const { default: Fastify } = await import('fastify')
  times.push(performance.now())
  const { default: formkeeper } = await import('fastify-formkeeper')
  times.push(performance.now())
  const app = Fastify()
  times.push(performance.now())
  await app.register(formkeeper)
  times.push(performance.now())
  console.log(JSON.stringify(times.slice(1).map((time, index) => time - times[index])))`

const cwd = fileURLToPath(new URL('..', import.meta.url))
const runs = Array.from({ length: 21 }, () => JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', SCRIPT], { cwd })))
const steps = ['importing Fastify', 'then importing the plugin', 'creating an app', 'registering the plugin']
table('start-up', Object.fromEntries(steps.map((step, index) => [step, median(runs.map(run => run[index]))])), 'ms')
goal('times as fast as importing Fastify', median(runs.map(([fastify, plugin]) => fastify / plugin)), { atLeast: 1.3 })
