import Ajv from 'ajv'
import Ajv04 from 'ajv-draft-04'
import addFormats from 'ajv-formats'
import Ajv2020 from 'ajv/dist/2020.js'

/** Strict, so that a keyword which is unknown, misplaced or without its type throws. */
const options = { strict: true, strictRequired: false, addUsedSchema: false, code: { optimize: false } }

const VALIDATORS = {
  'draft-2020-12': addFormats(new Ajv2020(options)),
  'draft-07': addFormats(new Ajv(options)),
  // OpenAPI 3.0 is draft 4, with `nullable`, which Ajv knows, and a few annotations.
  'openapi-3.0': addFormats(new Ajv04(options)).addVocabulary(['example', 'writeOnly'])
}

export const TARGETS = Object.keys(VALIDATORS)

export const schemaOf = (form, side, target = TARGETS[0]) => form['~standard'].jsonSchema[side]({ target })

/** Ajv's test for one of a form's schemas, as it is after a trip through JSON. */
export function validatorOf (form, side, target) {
  const schema = JSON.parse(JSON.stringify(schemaOf(form, side, target)))
  const validate = VALIDATORS[target].compile(schema)
  VALIDATORS[target].removeSchema(schema)
  return validate
}
