import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

export const blocksOf = file => [...readFileSync(file, 'utf8').matchAll(/^```[jt]s\n([^]*?)^```/gm)].map(([, code]) => code)

/** The blocks of a page each of which is a whole file, and starts with its name. */
export const filesOf = page => blocksOf(page).map(code => ({ name: /^\/\/ ([\w.-]+)\n/.exec(code)[1], code }))

export function writeFiles (folder, files) {
  for (const { name, code } of files) writeFileSync(join(folder, name), code)
}
