// The end of every field's cleaning: its rules, then its `schema`, then its `check`.
import type { StandardSchemaV1 } from '@standard-schema/spec'
import { adopt, isDictionary, then, type Eventually } from '../base/values.js'
import { ErrorType, isLiteralError, literalError } from '../messages/error-type.js'
import type { Name } from '../names/name.js'
import type { Field, FieldRule } from './field.js'
import { leavesIn } from './locate.js'
import { NO_VALUE, type Run } from './run.js'

/** Reports every rule that the value fails. */
export function passes (rules: readonly FieldRule[], value: unknown, name: Name, run: Run): boolean {
  let passed = true
  for (const declared of rules) {
    if (run.stopped) return false
    const rule = declared.resolve === undefined ? declared : declared.resolve(run)
    if (rule === undefined || rule.test(value, run.request)) continue
    run.fail(name, rule.error)
    passed = false
  }
  return passed
}

function textsIn (value: unknown): string[] {
  if (typeof value === 'string') return [value.trim()]
  return Array.isArray(value) || isDictionary(value) ? Object.values(value).flatMap(textsIn) : []
}

/** Some libraries quote what they received, perhaps after changing it; Valibot then has it as the issue's `input`. */
function quotes (issue: StandardSchemaV1.Issue, value: unknown): boolean {
  const received = textsIn([value, 'input' in issue ? issue.input : undefined])
  return received.some(text => issue.message.includes(text.length < 4 ? `"${text}"` : text))
}

/** An issue's own text, unless it would give a password away. */
export function textOfIssue (issue: StandardSchemaV1.Issue, secrets: unknown): string | undefined {
  return secrets !== undefined && quotes(issue, secrets) ? undefined : issue.message
}

export const holdsSecret = (field: Field): boolean => leavesIn(field).some(leaf => leaf.field.secret)

function applySchema (field: Field, value: unknown, name: Name, run: Run): Eventually<unknown> {
  const { schema, subject } = field
  if (schema === undefined) return value
  return then(adopt(schema['~standard'].validate(value)), result => {
    if (result.issues === undefined) return result.value
    const texts = result.issues.map(issue => textOfIssue(issue, holdsSecret(field) ? value : undefined))
    for (const text of texts.length > 0 ? texts : [undefined]) {
      run.fail(name, new ErrorType(subject, 'schema', { text }))
    }
    return NO_VALUE
  })
}

function applyCheck ({ check, subject }: Field, value: unknown, name: Name, run: Run): Eventually<unknown> {
  if (check === undefined || value === NO_VALUE || run.options.unchecked === true) return value
  const { backdrop, context } = run
  const verdict = backdrop === undefined
    ? check(value, context)
    : backdrop.check(name.id, value, context, () => check(value, context))
  return then(adopt(verdict), answer => {
    if (typeof answer === 'string' && answer !== '') return run.fail(name, new ErrorType(subject, answer))
    if (isLiteralError(answer)) return run.fail(name, literalError(subject, answer))
    return answer ? value : run.fail(name, new ErrorType(subject, 'invalid'))
  })
}

/** Gives the field's value, or `NO_VALUE` when it has reported an error. */
export function judge (field: Field, value: unknown, name: Name, run: Run): Eventually<unknown> {
  if (!passes(field.rules, value, name, run)) return NO_VALUE
  if (field.schema === undefined && field.check === undefined) return value
  if (run.options.only?.(name) === false) {
    if (field.schema !== undefined) run.skippedSchemas++
    return value
  }
  return then(applySchema(field, value, name, run), output => applyCheck(field, output, name, run))
}

export function allowsBlank ({ optional, isRequired }: Field, run: Run): boolean {
  return isRequired === undefined ? optional : !isRequired(run)
}

/** What a blank gives where it is allowed. A handler may change it, and the next request must not see that. */
export function defaultOf ({ default: value }: Field): unknown {
  const plain = Object.getPrototypeOf(value ?? 0) === Object.prototype
  return plain || Array.isArray(value) || value instanceof Date ? structuredClone(value) : value
}

/** Judges what stands for no answer: an unticked box's `false`, or an empty list. */
export function judgeUnanswered (field: Field, empty: unknown, name: Name, run: Run): Eventually<unknown> {
  if (allowsBlank(field, run)) return defaultOf(field)
  if (!field.demandsAnswer) return judge(field, empty, name, run)
  // Where `count` or `accepted` fails too, that says better what is wanted.
  return passes(field.rules, empty, name, run) ? run.fail(name, field.missing) : NO_VALUE
}

/** An item that failed still counts, but no other rule can judge a list with a hole in it. */
export function judgeCount (field: Field, items: readonly unknown[], name: Name, run: Run): typeof NO_VALUE {
  passes(field.rules.filter(rule => rule.requires.type === 'count'), items, name, run)
  return NO_VALUE
}
