import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** Finds a program on PATH. Without it, the test file is skipped with the reason; under CI it fails. */
export function needProgram (t, ...names) {
  const path = (process.env.PATH ?? '').split(delimiter).flatMap(folder => names.map(name => join(folder, name))).find(existsSync)
  if (path !== undefined) return path
  const reason = `${names[0]} is not on PATH`
  if (process.env.CI) t.fail(`${reason}, and CI is set`)
  else t.plan(0, reason)
  process.exit(process.env.CI ? 1 : 0)
}
