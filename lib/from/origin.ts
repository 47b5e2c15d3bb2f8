// The schema that `f.from` has made a form of. It runs after the fields, and its output becomes `values`.
import type { StandardSchemaV1 } from '@standard-schema/spec'
import { show, type Complain } from '../base/options.js'
import { adopt, filterEntries, isDictionary, mapValues, own, then } from '../base/values.js'
import type { Dictionary, Eventually } from '../base/values.js'
import type { Fields } from '../fields/field.js'
import { readerOf } from '../fields/locate.js'
import type { Kind } from '../fields/spec.js'
import { describe, type Standard } from './describe.js'
import { shapeOf, type Shape } from './shape.js'
import { SpecMaker } from './specs.js'

export interface Issue {
  path: string[]
  issue: StandardSchemaV1.Issue
}

/** A field's value as the schema takes it. */
function toInput (value: unknown, shape: Shape | undefined): unknown {
  if (shape === undefined) return value
  const { type, blank, item, members } = shape
  if (value === undefined) return blank
  if (value instanceof Date) return type === 'string' ? value.toISOString() : value
  if (Array.isArray(value)) return value.map(one => toInput(one, item))
  if (isDictionary(value)) {
    const inputs = mapValues(value, (member, key) => toInput(member, item ?? members.get(key)))
    return filterEntries(inputs, (_, input) => input !== undefined)
  }
  // What `f.decimal` gives.
  if (typeof value !== 'string' || !/^-?\d+(?:\.\d+)?$/.test(value)) return value
  if (type === 'bigint' && !value.includes('.')) return BigInt(value)
  return type === 'number' || type === 'integer' ? Number(value) : value
}

/** Whether two shapes have the same types throughout. */
function isAlike (input: Shape, output: Shape | undefined): boolean {
  if (input.type === undefined || input.type !== output?.type) return false
  if (input.item !== undefined) return isAlike(input.item, output.item)
  return [...input.members].every(([key, member]) => isAlike(member, output.members.get(key)))
}

function takesFiles ({ type, item }: Shape): boolean {
  return item === undefined ? type === undefined || type === 'File' : takesFiles(item)
}

function pathOf ({ path = [] }: StandardSchemaV1.Issue): string[] {
  return Array.from(path, step => String(typeof step === 'object' ? step.key : step))
}

export class Origin {
  readonly #input: Shape
  readonly #output: Shape

  constructor (readonly standard: Standard, complain: Complain) {
    this.#input = shapeOf(describe(standard, 'input'))
    this.#output = shapeOf(describe(standard, 'output'))
    if (this.#input.type !== 'object') complain('the schema must be that of one object, with at least one property')
  }

  static of (schema: unknown, complain: Complain): Origin {
    const standard = Object(schema)['~standard']
    if (typeof standard?.validate !== 'function') complain(`the schema must be a Standard Schema, not ${show(schema)}`)
    if (typeof standard.jsonSchema?.input !== 'function') {
      complain('the schema must also be a Standard JSON Schema, as those of Zod 4.2 and ArkType are. ' +
        "Wrap Valibot's in toStandardJsonSchema()")
    }
    return new Origin(standard, complain)
  }

  /** A field for each property, in their order, and then those that `stated` adds. */
  specs (stated: Dictionary, kinds: readonly Kind[], complain: Complain): Dictionary {
    const maker = new SpecMaker(kinds, complain)
    const made = [...this.#input.members].map(([key, shape]) => [key, own(stated, key) ?? maker.specFor(shape, key)])
    return { ...Object.fromEntries(made), ...stated }
  }

  /** Whether the schema is given a field's value. A file may stand in for a column that holds only its name. */
  judges (key: string, { byKey }: Fields): boolean {
    const shape = this.#input.members.get(key)
    const field = byKey.get(key)?.field
    if (shape === undefined || field === undefined) return false
    return readerOf(field)?.file === undefined || field.schema !== undefined || takesFiles(shape)
  }

  /** Refuses a form that could never give the schema all that it demands. */
  checkFit (fields: Fields, complain: Complain): void {
    for (const [key, { isRequired }] of this.#input.members) {
      if (!isRequired || (this.judges(key, fields) && fields.byKey.get(key)?.field.partial === false)) continue
      complain(`the schema demands "${key}", which this form may not give it: ` +
        'omit it from the schema, or make it optional there, before you call f.from()')
    }
  }

  /** Of the values that the fields gave, those that can stand for the schema's output, where there is none. */
  withoutRunning (values: Dictionary, fields: Fields): Dictionary {
    return Object.fromEntries(Object.entries(values).flatMap(([key, value]) => {
      const shape = this.#input.members.get(key)
      if (shape === undefined || !this.judges(key, fields)) return [[key, value]]
      return isAlike(shape, this.#output.members.get(key)) ? [[key, toInput(value, shape)]] : []
    }))
  }

  /** `failed` are the keys of the fields that have failed. What the schema says of those adds nothing. */
  run (values: Dictionary, fields: Fields, failed: string[]): Eventually<{ values: Dictionary, issues: Issue[] }> {
    const given = filterEntries(values, key => this.judges(key, fields))
    // A value that no schema takes keeps it from running a refinement on half of its input.
    const spoilt = failed.filter(key => this.judges(key, fields)).map(key => [key, NaN])
    const input = { ...Object(toInput(given, this.#input)), ...Object.fromEntries(spoilt) }
    return then(adopt(this.standard.validate(input)), result => {
      if (result.issues === undefined && spoilt.length === 0) {
        return { values: this.#withOutput(result.value, values, fields), issues: [] }
      }
      const issues = Array.from(result.issues ?? [], issue => ({ issue, path: pathOf(issue) }))
        .filter(({ path: [key] }) => key === undefined ? spoilt.length === 0 : !failed.includes(key))
      const passed = filterEntries(values, key => !issues.some(({ path }) => path[0] === key))
      return { values: this.withoutRunning(passed, fields), issues }
    })
  }

  #withOutput (output: unknown, values: Dictionary, fields: Fields): Dictionary {
    const added = filterEntries(values, key => !this.judges(key, fields))
    if (Object.getPrototypeOf(Object(output)) !== Object.prototype) return Object.assign(Object(output), added)
    // The schema's default must not stand in for what a partial form was not sent.
    return { ...filterEntries(Object(output), key => key in values || !this.#input.members.has(key)), ...added }
  }
}
