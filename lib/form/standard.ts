// An outcome as the result of a Standard Schema.
import type { StandardSchemaV1 } from '@standard-schema/spec'
import { then, type Dictionary, type Eventually } from '../base/values.js'
import { isIndex, type Name } from '../names/name.js'
import { messageOf } from './errors.js'
import { hasFailed, type Outcome } from './outcome.js'

type StandardResult = StandardSchemaV1.Result<Dictionary>

function resultOf (outcome: Outcome): StandardResult {
  const { plan, values, errors } = outcome
  if (!hasFailed(outcome)) return { value: values }
  function pathOf ({ text, segments }: Name): PropertyKey[] {
    if (text === '') return []
    return plan.fields.byKey.has(text) ? [text] : segments.map(({ key }) => isIndex(key) ? Number(key) : key)
  }
  return { issues: errors.map(error => ({ message: messageOf(error, outcome, plan.name), path: pathOf(error.name) })) }
}

/** To a Standard Schema, input that cannot be read is an issue like any other. */
function refusal (error: unknown): StandardSchemaV1.FailureResult {
  const { code, statusCode, message } = Object(error)
  if (String(code).startsWith('FST_FORMKEEPER_') && statusCode < 500) return { issues: [{ message }] }
  throw error
}

export function standardResult (run: () => Eventually<Outcome>): Eventually<StandardResult> {
  try {
    const result = then(run(), resultOf)
    return result instanceof Promise ? result.catch(refusal) : result
  } catch (error) {
    return refusal(error)
  }
}
