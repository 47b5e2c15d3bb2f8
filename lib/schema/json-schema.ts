// A definition as a Standard JSON Schema.
import type { StandardJSONSchemaV1 } from '@standard-schema/spec'
import { OptionError } from '../base/errors.js'
import { show } from '../base/options.js'
import type { Origin } from '../from/origin.js'
import { stated, TARGETS, type Schema, type Target } from './dialect.js'
import { inputSchema, type Described } from './input.js'
import { valuesSchema } from './output.js'

function isTarget (target: unknown): target is Target {
  return typeof target === 'string' && Object.hasOwn(TARGETS, target)
}

/** The schema of the JSON that a form reads, or of the values that it gives. Each call makes a new one. */
export function jsonSchemaOf (
  plan: Described & { origins: readonly Origin[] }, side: 'input' | 'output', options?: StandardJSONSchemaV1.Options
): Schema {
  const target = options?.target
  if (!isTarget(target)) {
    const known = Object.keys(TARGETS).map(name => `"${name}"`).join(', ')
    throw new OptionError(`jsonSchema.${side}()`, `target must be one of ${known}, not ${show(target)}`)
  }
  const schema = side === 'input' ? inputSchema(plan, target) : valuesSchema(plan.fields, plan.origins, target)
  return stated({ $schema: TARGETS[target], ...schema })
}
