import type { Complain } from '../base/options.js'
import { own, type Dictionary } from '../base/values.js'
import { ErrorType, type Subject } from '../messages/error-type.js'
import type { Attributes, Constraint, Request, Rule } from '../rules/rule.js'
import type { FieldRule } from './field.js'
import type { Run } from './run.js'
import type { Declaration } from './spec.js'

/** Ties a rule to what it judges. `alias` is the builder's name. */
export function ruleOn (subject: Subject, code: string, rule: Rule, alias?: string): FieldRule {
  const { requires, test, attributes, aliased, resolve, ...wording } = rule
  const error = new ErrorType(subject, code, { ...wording, alias: aliased === true ? alias : undefined })
  function resolveFor (run: Run): FieldRule | undefined {
    const current = resolve?.(run)
    return current && ruleOn(subject, code, current, alias)
  }
  return { requires, test, attributes, error, resolve: resolve && resolveFor }
}

/** The rules that options ask for, in the order in which they are written. */
export function applyConstraints (
  options: Readonly<Dictionary>, constraints: Dictionary<Constraint>, subject: Subject, alias: string,
  complain: Complain
): FieldRule[] {
  return Object.entries(options).flatMap(([name, argument]) => {
    const rule = argument === undefined ? undefined : own(constraints, name)?.(argument, name, complain)
    return rule === undefined ? [] : ruleOn(subject, name, rule, alias)
  })
}

/** A field's rules, from the constraints of its kind (or from these) and of its extensions. */
export function rulesOf (declaration: Declaration<unknown>, constraints?: Dictionary<Constraint>): FieldRule[] {
  const { spec: { kind, vocabulary }, written, common, complain } = declaration
  const known = { ...constraints ?? kind.constraints, ...vocabulary.constraints }
  return applyConstraints(written, known, common.subject, kind.name, complain)
}

export function attributesOf (rules: readonly FieldRule[], request: Request): Attributes {
  return Object.assign({}, ...rules.map(rule => rule.attributes?.(request)))
}

/** The most items that a field's `count` allows. */
export function mostAllowed (rules: readonly FieldRule[]): number {
  return Math.min(...rules.map(({ requires }) => requires.type === 'count' ? requires.max : Infinity))
}
