// Bounds that are known only when a value is judged: by the clock, by an earlier field, or from a function.
import type { Complain } from '../base/options.js'
import { isDictionary, type Dictionary } from '../base/values.js'
import { BOUND_NAMES, fixedRule, isMoving, readEnd, statedEnds, type Scale, type StatedEnd } from './bounds.js'
import { isRelative, relativeInWords } from './clock.js'
import type { Attributes, Constraint, Occasion, Reference, Request, Rule } from './rule.js'

/** Finds the earlier field that a bound names. */
export type Refer = (key: unknown) => Reference

interface MovingEnd extends StatedEnd {
  reference: Reference | undefined
}

/** Thrown at a bound that asks for another field's value while a page is written, where the visitor may change it. */
const DEPENDS_ON_VALUES = new Error('values are not known while a page is written')

function whileWriting (request: Request): Occasion {
  const unknown = (): never => { throw DEPENDS_ON_VALUES }
  return { request, valueAt: unknown, context: { request, get values () { return unknown() } } }
}

function inWords ({ argument, reference }: MovingEnd): string {
  if (reference !== undefined) return `the value of \`${reference.key}\``
  if (isRelative(argument)) return relativeInWords(argument)
  if (typeof argument === 'function') return 'a bound that the server works out'
  return argument instanceof Date ? argument.toISOString() : String(argument)
}

function movingRule (scale: Scale, name: string, ends: MovingEnd[], complain: Complain): Rule {
  /** An end as a fixed one; nothing for one that has no value this time. */
  function settle (end: MovingEnd, occasion: Occasion, isForPage: boolean): StatedEnd | [] {
    const { argument: stated, reference } = end
    const ofField = reference && occasion.valueAt(reference)
    const called = typeof stated === 'function' ? stated(occasion.context) : stated
    const given = reference === undefined ? called : scale.adopt?.(ofField) ?? ofField
    if (given instanceof Promise) complain(`${name} must not be async: use check to wait for something`)
    if (given === undefined || given === null) return []
    const onClock = isRelative(given) ? scale.onClock?.(given, end, occasion.request, isForPage) : undefined
    return { ...end, argument: onClock ?? given }
  }

  function attributesOf (end: MovingEnd, request: Request): Attributes | undefined {
    try {
      return ruleOf([end], whileWriting(request), true)?.attributes?.(request)
    } catch (error) {
      if (error !== DEPENDS_ON_VALUES) throw error
    }
  }

  function ruleOf (ends: MovingEnd[], occasion: Occasion, isForPage: boolean): Rule | undefined {
    const settled = ends.flatMap(end => settle(end, occasion, isForPage))
    return settled.length === 0 ? undefined : fixedRule(scale, name, settled, complain)
  }

  return {
    requires: { type: 'moving', ends: ends.map(end => ({ ...end, shown: inWords(end) })) },
    test: () => true,
    resolve: occasion => ruleOf(ends, occasion, false),
    attributes: request => Object.assign({}, ...ends.map(end => attributesOf(end, request)))
  }
}

/** The five bounds, as constraints on the values of a scale. */
export function boundsOn (scale: Scale, refer: Refer): Dictionary<Constraint> {
  const bound: Constraint = (argument, name, complain) => {
    const ends = statedEnds(name, argument, complain)
    const fixed = ends.filter(end => !isMoving(end, scale))
    if (fixed.length === ends.length) return fixedRule(scale, name, ends, complain)
    for (const end of fixed) readEnd(scale, name, end, complain)
    const withReferences = ends.map(end => {
      const { argument } = end
      return { ...end, reference: isDictionary(argument) && 'field' in argument ? refer(argument.field) : undefined }
    })
    return movingRule(scale, name, withReferences, complain)
  }
  return Object.fromEntries(BOUND_NAMES.map(name => [name, bound]))
}
