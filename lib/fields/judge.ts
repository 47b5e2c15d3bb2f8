import type { StandardSchemaV1 } from '@standard-schema/spec'
import type { Complain } from '../base/options.js'
import { adopt, isDictionary, own, then, type Dictionary } from '../base/values.js'
import { ErrorType, type Subject } from '../messages/error-type.js'
import type { Attributes, Constraint, Request, Rule } from '../rules/rule.js'
import { FieldSpec, type Blueprint, type Reader } from './field.js'
import { FAILED, type Run } from './run.js'

/** A rule on one field, with the failure that it reports. */
export interface Applied {
  test: Rule<unknown>['test']
  testExact: Rule<unknown>['testExact']
  html: Rule['html']
  failure: ErrorType
}

/** The rules that the options ask for, in the order in which they are written. */
export function applyConstraints (options: Dictionary, constraints: Dictionary, subject: Subject, alias: string, complain: Complain): Applied[] {
  return Object.entries(options).flatMap(([name, argument]) => {
    const rule = argument === undefined ? undefined : (own(constraints, name) as Constraint<unknown> | undefined)?.(argument, name, complain)
    if (rule === undefined) return []
    return { test: rule.test, testExact: rule.testExact, html: rule.html, failure: new ErrorType(subject, name, { ...rule, alias: rule.aliased === true ? alias : undefined }) }
  })
}

export function rulesOf ({ spec, options, subject, complain }: Blueprint): Applied[] {
  return applyConstraints(options, { ...spec.kind.constraints, ...spec.vocabulary.constraints }, subject, spec.kind.name, complain)
}

/** Reports every rule that the value fails. */
export function passes (rules: readonly Applied[], value: unknown, name: string, run: Run): boolean {
  let passed = true
  for (let index = 0; index < rules.length; index++) {
    const rule = rules[index] as Applied
    if (rule.test(value, run.request)) continue
    run.fail(name, rule.failure)
    if (run.lazy) return false
    passed = false
  }
  return passed
}

export function attributesOf (rules: readonly Applied[], request: Request): Attributes {
  return Object.assign({}, ...rules.map(rule => rule.html?.(request)))
}

/** The first rules stand in constants, not in an array, so that the engine can inline their tests. */
function throughRules (rules: readonly Applied[]): Reader {
  const [first, second, third] = rules.map(rule => rule.test)
  const rest = rules.length > 3 ? rules.slice(3) : undefined
  function failFrom (index: number, value: unknown, name: string, run: Run): unknown {
    run.fail(name, (rules[index] as Applied).failure)
    if (!run.lazy) passes(rules.slice(index + 1), value, name, run)
    return FAILED
  }
  return (value, name, run) => {
    const { request } = run
    const failed = first?.(value, request) === false ? 0 : second?.(value, request) === false ? 1 : third?.(value, request) === false ? 2 : -1
    if (failed !== -1) return failFrom(failed, value, name, run)
    return rest === undefined || passes(rest, value, name, run) ? value : FAILED
  }
}

function holdsSecret (spec: unknown): boolean {
  if (!(spec instanceof FieldSpec)) return isDictionary(spec) && Object.values(spec).some(holdsSecret)
  return spec.kind.secret === true || holdsSecret(spec.inner) || holdsSecret((spec.options as Dictionary | undefined)?.of)
}

/** Some libraries quote what they received, perhaps after changing it; Valibot then has it as the issue's `input`. */
function quotes (issue: StandardSchemaV1.Issue, value: unknown): boolean {
  const textsIn = (value: unknown): string[] => typeof value === 'string' ? [value.trim()] : Array.isArray(value) || isDictionary(value) ? Object.values(value).flatMap(textsIn) : []
  return textsIn([value, (issue as { input?: unknown }).input]).some(text => issue.message.includes(text.length < 4 ? `"${text}"` : text))
}

function throughSchema (schema: StandardSchemaV1, { subject, spec }: Blueprint): Reader {
  const secret = holdsSecret(spec)
  return (value, name, run) => then(adopt(schema['~standard'].validate(value)), result => {
    if (result.issues === undefined) return result.value
    for (const issue of result.issues.length > 0 ? result.issues : [undefined]) {
      run.fail(name, new ErrorType(subject, 'schema', { text: issue === undefined || (secret && quotes(issue, value)) ? undefined : issue.message }))
    }
    return FAILED
  })
}

function throughCheck (check: (value: unknown, context: { request: Request }) => unknown, { subject }: Blueprint): Reader {
  const invalid = new ErrorType(subject, 'invalid')
  return (value, name, run) => then(adopt(check(value, { request: run.request })), verdict => {
    if (typeof verdict === 'string' && verdict !== '') return run.fail(name, new ErrorType(subject, verdict))
    return verdict ? value : run.fail(name, invalid)
  })
}

function chain (first: Reader, second: Reader): Reader {
  return (value, name, run) => then(first(value, name, run), result => result === FAILED ? FAILED : second(result, name, run))
}

/** The end of every field's pipeline: its constraints, then its `schema`, then its `check`. */
export function judge (blueprint: Blueprint, rules: readonly Applied[]): Reader {
  const { schema, check } = blueprint.options
  const steps: Reader[] = [throughRules(rules)]
  if (schema !== undefined) steps.push(throughSchema(schema as StandardSchemaV1, blueprint))
  if (check !== undefined) steps.push(throughCheck(check as () => unknown, blueprint))
  return steps.reduce(chain)
}

/** What a blank field gives: its default, undefined when it is optional, and otherwise the answer of `required`. */
export function whenBlank ({ options }: Blueprint, required: Reader): Reader {
  const fallback = options.default
  if (fallback === undefined) return options.optional === true ? () => undefined : required
  // A handler may change what it is given, and the next request must not see that.
  const copied = Array.isArray(fallback) || fallback instanceof Date || Object.getPrototypeOf(fallback ?? 0) === Object.prototype
  return copied ? () => structuredClone(fallback) : () => fallback
}
