import { show, type Complain } from '../base/options.js'
import type { Dictionary } from '../base/values.js'
import type { Attributes, Constraint, Request, Rule, Wording } from './rule.js'

/** Bounds on a number, a date or a time. `between` includes both ends. */
export interface Bounds<T> {
  gt?: T
  gte?: T
  lt?: T
  lte?: T
  between?: readonly [min: T, max: T] | { min?: T, max?: T }
}

type Point = number | string

/** A bound that has been read. */
export interface Bound {
  /** Where it lies. A local time lies elsewhere in each visitor's zone; without a request, in UTC. */
  at: (request?: Request) => Point
  /** What messages say. */
  shown: Point
}

/** A kind of value that has an order. */
export interface Scale {
  expected: string
  unit?: Wording['unit']
  read: (argument: unknown) => Bound | undefined
  /** The `min` or `max` attribute for a bound; undefined where HTML has none with the same meaning. */
  attribute: (at: Point, end: 'min' | 'max', inclusive: boolean, request: Request) => string | undefined
}

interface End extends Bound {
  end: 'min' | 'max'
  inclusive: boolean
}

const COMPARISONS = {
  gt: { end: 'min', inclusive: false },
  gte: { end: 'min', inclusive: true },
  lt: { end: 'max', inclusive: false },
  lte: { end: 'max', inclusive: true }
} as const

function readEnds (scale: Scale, name: string, argument: unknown, complain: Complain): End[] {
  if (name !== 'between') {
    const bound = scale.read(argument) ?? complain(`${name} must be ${scale.expected}, not ${show(argument)}`)
    return [{ ...bound, ...COMPARISONS[name as keyof typeof COMPARISONS] }]
  }
  const { min, max, ...rest } = (Array.isArray(argument) && argument.length === 2 ? { min: argument[0], max: argument[1] } : Object(argument)) as Dictionary
  if (Object.keys(rest).length > 0 || (min ?? max) === undefined) complain(`between must be [min, max] or { min, max }, not ${show(argument)}`)
  const inBetween: Complain = problem => complain(problem.replace(/^\w+/, 'each end of between'))
  return [...min === undefined ? [] : readEnds(scale, 'gte', min, inBetween), ...max === undefined ? [] : readEnds(scale, 'lte', max, inBetween)]
}

function comparison ({ at, end, inclusive }: End): Rule<Point>['test'] {
  if (end === 'min') return inclusive ? (value, request) => value >= at(request) : (value, request) => value > at(request)
  return inclusive ? (value, request) => value <= at(request) : (value, request) => value < at(request)
}

export function boundsOn (scale: Scale): Dictionary<Constraint<Point>> {
  const bound: Constraint<Point> = (argument, name, complain) => {
    const ends = readEnds(scale, name, argument, complain)
    const [first, second] = ends.map(comparison) as [Rule<Point>['test'], Rule<Point>['test']?]
    const key = name === 'between' && second === undefined ? (ends[0]?.end === 'min' ? 'gte' : 'lte') : name
    return {
      key: scale.unit === 'moment' ? `${key}.moment` : key,
      params: Object.fromEntries(ends.map(({ end, shown }) => [end, shown])),
      unit: scale.unit,
      aliased: true,
      test: second === undefined ? first : (value, request) => first(value, request) && second(value, request),
      html: request => Object.fromEntries(ends
        .map(({ at, end, inclusive }) => [end, scale.attribute(at(request), end, inclusive, request)])
        .filter(([, value]) => value !== undefined)) as Attributes
    }
  }
  return { gt: bound, gte: bound, lt: bound, lte: bound, between: bound }
}

/** Refuses bounds that no value can meet. */
export function checkBounds (scale: Scale, options: Dictionary, complain: Complain): void {
  const ends = [...Object.keys(COMPARISONS), 'between'].flatMap(name => options[name] === undefined ? [] : readEnds(scale, name, options[name], complain))
  for (const min of ends.filter(({ end }) => end === 'min')) {
    for (const max of ends.filter(({ end }) => end === 'max')) {
      const crossed = min.inclusive && max.inclusive ? min.at() > max.at() : min.at() >= max.at()
      if (crossed) complain(`no value lies between the lower bound ${min.shown} and the upper bound ${max.shown}`)
    }
  }
}
