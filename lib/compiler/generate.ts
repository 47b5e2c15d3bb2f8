// Only the definition's own keys and numbers go into generated source. All else is passed in as a constant, and a
// visitor's text exists only when a function runs.
import type { Dictionary } from '../base/values.js'

/** V8 would not optimise a function for many more members than this. */
export const MOST_MEMBERS = 128

/** Gives the name under which the generated code knows a value. */
export type Constant = (value: unknown) => string

export const literal = JSON.stringify

/** Runs the source that `write` gives, which knows `known` by its keys, and gives what that returns. */
export function generate<Generated> (known: Dictionary, write: (constant: Constant) => string): Generated {
  const constants = { ...known }
  let count = 0
  const source = write(value => {
    const name = `constant${count++}`
    constants[name] = value
    return name
  })
  // eslint-disable-next-line no-new-func
  return new Function('constants', `const { ${Object.keys(constants).join(', ')} } = constants\n${source}`)(constants)
}
