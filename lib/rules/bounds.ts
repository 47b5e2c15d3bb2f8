import { show, type Complain } from '../base/options.js'
import { isDictionary, type Dictionary } from '../base/values.js'
import { isRelative, type Relative } from './clock.js'
import type { Attributes, End, Request, Rule, Wording } from './rule.js'

/** Bounds on a number, a date or a time. */
export interface Bounds<T> {
  /** The value must be above this. */
  gt?: T
  /** The value must be this or more. */
  gte?: T
  /** The value must be below this. */
  lt?: T
  /** The value must be this or less. */
  lte?: T
  /** The value must lie in this range, which includes both ends. */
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

type Side = Pick<End, 'end' | 'inclusive'>

/** One end of a bound, as it was written. */
export interface StatedEnd extends Side {
  argument: unknown
}

/** A kind of value that has an order. */
export interface Scale {
  expected: string
  unit?: Wording['unit']
  read: (argument: unknown) => Bound | undefined
  /** An earlier field's value as an argument, where that is not the value itself. */
  adopt?: (value: unknown) => unknown
  /** The argument that a bound such as `'today'` stands for just now, or for as long as a page may stay open. */
  onClock?: (relative: Relative, end: Side, request: Request, isForPage: boolean) => unknown
  /** Negative when `a` comes first. Without it, `<` decides. */
  compare?: (a: Point, b: Point) => number
  /** The `min` or `max` attribute for a bound; undefined where HTML has none with the same meaning. */
  attribute: (at: Point, end: End['end'], inclusive: boolean, request: Request) => string | undefined
}

export const BOUND_NAMES = ['gt', 'gte', 'lt', 'lte', 'between'] as const

export function statedEnds (name: string, argument: unknown, complain: Complain): StatedEnd[] {
  const end = name.startsWith('g') ? 'min' : 'max'
  if (name !== 'between') return [{ argument, end, inclusive: name.endsWith('e') }]
  const range = Array.isArray(argument) && argument.length === 2 ? { min: argument[0], max: argument[1] } : argument
  const { min, max, ...rest }: Dictionary = isDictionary(range) ? range : {}
  if (Object.keys(rest).length > 0 || (min ?? max) === undefined) {
    complain(`between must be [min, max] or { min, max }, not ${show(argument)}`)
  }
  const ends = [{ argument: min, end: 'min', inclusive: true }, { argument: max, end: 'max', inclusive: true }] as const
  return ends.filter(({ argument }) => argument !== undefined)
}

export function isMoving ({ argument }: StatedEnd, { onClock }: Scale): boolean {
  const namesField = isDictionary(argument) && Object.keys(argument).join() === 'field'
  return namesField || typeof argument === 'function' || (onClock !== undefined && isRelative(argument))
}

export function readEnd (scale: Scale, name: string, stated: StatedEnd, complain: Complain): Bound & End {
  const { argument, end, inclusive } = stated
  const what = name === 'between' ? 'each end of between' : name
  const bound = scale.read(argument) ?? complain(`${what} must be ${scale.expected}, not ${show(argument)}`)
  return { ...bound, end, inclusive }
}

function compareAsIs (a: Point, b: Point): number {
  return Number(a > b) - Number(a < b)
}

function isInside (value: Point, point: Point, { end, inclusive }: End, { compare = compareAsIs }: Scale): boolean {
  const order = compare(value, point)
  if (order === 0) return inclusive
  return end === 'min' ? order > 0 : order < 0
}

/** `between` with one end is worded as that end alone. */
function textKey (name: string, ends: readonly End[], scale: Scale): string {
  const single = ends[0]?.end === 'min' ? 'gte' : 'lte'
  const key = name === 'between' && ends.length === 1 ? single : name
  return scale.unit === 'moment' ? `${key}.moment` : key
}

function attributesOf (ends: ReadonlyArray<Bound & End>, scale: Scale, request: Request): Attributes {
  const attributes: Attributes = {}
  for (const { at, end, inclusive } of ends) {
    const text = scale.attribute(at(request), end, inclusive, request)
    if (text !== undefined) attributes[end] = text
  }
  return attributes
}

/** The rule of a bound whose ends stand still. */
export function fixedRule (scale: Scale, name: string, stated: StatedEnd[], complain: Complain): Rule<Point> {
  const ends = stated.map(end => readEnd(scale, name, end, complain))
  return {
    requires: { type: 'bounds', ends },
    key: textKey(name, ends, scale),
    params: Object.fromEntries(ends.map(({ end, shown }) => [end, shown])),
    unit: scale.unit,
    aliased: true,
    test: (value, request) => ends.every(end => isInside(value, end.at(request), end, scale)),
    attributes: request => attributesOf(ends, scale, request)
  }
}

function fixedEnds (scale: Scale, options: Readonly<Dictionary>, complain: Complain): Array<Bound & End> {
  return BOUND_NAMES.filter(name => options[name] !== undefined).flatMap(name => {
    const ends = statedEnds(name, options[name], complain).filter(end => !isMoving(end, scale))
    return ends.map(end => readEnd(scale, name, end, complain))
  })
}

/** A date input sends `0024` for "24". So an early year is taken for a slip, unless the bounds reach that far. */
export function firstYearOf (scale: Scale, options: Readonly<Dictionary>, complain: Complain): number {
  return fixedEnds(scale, options, complain).some(({ shown }) => /^0\d{3}-/.test(String(shown))) ? 1 : 1000
}

/** Refuses bounds that no value can meet. */
export function checkBounds (scale: Scale, options: Readonly<Dictionary>, complain: Complain): void {
  const ends = fixedEnds(scale, options, complain)
  for (const min of ends.filter(({ end }) => end === 'min')) {
    for (const max of ends.filter(({ end }) => end === 'max')) {
      if (isInside(max.at(), min.at(), min, scale) && isInside(min.at(), max.at(), max, scale)) continue
      complain(`no value lies between the lower bound ${min.shown} and the upper bound ${max.shown}`)
    }
  }
}
