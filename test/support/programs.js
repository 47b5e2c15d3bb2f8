import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** Finds a program on PATH. Without it, `skip` is the reason to skip a test; under CI that is a failure instead. */
export function findProgram (...names) {
  const path = (process.env.PATH ?? '').split(delimiter).flatMap(folder => names.map(name => join(folder, name))).find(existsSync)
  if (path !== undefined) return { path, skip: false }
  const skip = `${names[0]} is not on PATH`
  if (process.env.CI) throw new Error(`${skip}, and CI is set`)
  return { path, skip }
}
