import { f } from 'fastify-formkeeper'

export const SEED = Number(process.env.FUZZ_SEED ?? 20261220)

/** Settings for fast-check: seeded and quick, unless FUZZ asks for a multiple of the runs. */
export const runs = count => ({ seed: SEED, numRuns: count * Number(process.env.FUZZ ?? 1) })

/** Marks an expected failure in a table. */
export const fails = (...codes) => ({ fails: codes })

const outcome = result => result.failed ? fails(...result.errors.map(error => error.code)) : result.values.x

/** What one field makes of one input: its value, or its codes. */
export const read = (field, input, options) => outcome(f.form({ fields: { x: field } }).parse({ x: input }, options))

export const readAsync = async (field, input, options) => outcome(await f.form({ fields: { x: field } }).parseAsync({ x: input }, options))

/** Checks rows of [input, expected] against one field. */
export function table (t, field, rows, options) {
  for (const [input, expected] of rows) t.strictSame(read(field, input, options), expected, JSON.stringify(input) ?? 'absent')
}

export const codes = result => result.errors.map(({ field, code }) => `${field}:${code}`)
