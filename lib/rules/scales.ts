import type { Expectation } from '../base/options.js'
import {
  DAY, dayOf, isoMonth, isoTime, isoWeek, isValidDate, monthOf, thursdayOf, weekOf
} from '../reading/calendar.js'
import { compareDecimals, exactDecimal, nearestInScale } from '../reading/decimals.js'
import { readIsoMoment } from '../reading/times.js'
import { isTimeZone, localText, nearestInstant } from '../reading/zones.js'
import type { Bound, Scale } from './bounds.js'
import { instantOf, wallAt } from './clock.js'
import type { End, Request } from './rule.js'

function fixed (point: number | string | undefined): Bound | undefined {
  return point === undefined ? undefined : { at: () => point, shown: point }
}

const whenInclusive: Scale['attribute'] = (at, _, inclusive) => inclusive ? String(at) : undefined

export const floats: Scale = {
  expected: 'a finite number',
  read: argument => fixed(typeof argument === 'number' && Number.isFinite(argument) ? argument : undefined),
  adopt: value => typeof value === 'string' ? Number(value) : value,
  attribute: whenInclusive
}

export const integers: Scale = {
  ...floats,
  attribute: (at, end, inclusive) => {
    const below = Math.floor(Number(at))
    const above = Math.ceil(Number(at))
    if (end === 'min') return String(inclusive ? above : below + 1)
    return String(inclusive ? below : above - 1)
  }
}

/** Exact decimals, of this many places if that is stated. */
export function decimals (places: number | undefined): Scale {
  return {
    expected: 'a finite number, or a string such as "12.50"',
    unit: 'decimal',
    read: argument => {
      if (typeof argument !== 'number' && typeof argument !== 'string') return undefined
      const exact = exactDecimal(String(argument))
      if (exact === undefined) return undefined
      return { at: () => exact, shown: typeof argument === 'number' ? argument : exact }
    },
    compare: (a, b) => compareDecimals(String(a), String(b)),
    attribute: (at, end, inclusive, request) => {
      if (places === undefined) return whenInclusive(at, end, inclusive, request)
      return nearestInScale(String(at), places, end === 'min' ? 1 : -1, inclusive)
    }
  }
}

/** How many steps inside a bound the first value lies that meets it. */
function stepsInwards (end: End['end'], inclusive: boolean): number {
  if (inclusive) return 0
  return end === 'min' ? 1 : -1
}

export const dates: Scale = {
  expected: 'a date such as "2024-07-31"',
  unit: 'moment',
  read: argument => {
    const text = isValidDate(argument) ? dayOf(argument) : argument
    return fixed(typeof text === 'string' && readIsoMoment(`${text}T00:00`) !== undefined ? text : undefined)
  },
  attribute: (at, end, inclusive) => dayOf(new Date(Date.parse(String(at)) + stepsInwards(end, inclusive) * DAY))
}

export const months: Scale = {
  expected: 'a month such as "2024-07"',
  unit: 'moment',
  read: argument => {
    const [, year, month] = /^(\d{4})-(\d\d)$/.exec(isValidDate(argument) ? monthOf(argument) : String(argument)) ?? []
    return fixed(isoMonth(Number(year), Number(month)))
  },
  attribute: (at, end, inclusive) => {
    const middle = Date.parse(`${at}-15`)
    return monthOf(new Date(middle + stepsInwards(end, inclusive) * 30 * DAY))
  }
}

export const weeks: Scale = {
  expected: 'a week such as "2024-W27"',
  unit: 'moment',
  read: argument => {
    const [, year, week] = /^(\d{4})-W(\d\d)$/.exec(isValidDate(argument) ? weekOf(argument) : String(argument)) ?? []
    return fixed(isoWeek(Number(year), Number(week)))
  },
  attribute: (at, end, inclusive) => {
    const middle = thursdayOf(String(at)).getTime()
    return weekOf(new Date(middle + stepsInwards(end, inclusive) * 7 * DAY))
  }
}

export const times: Scale = {
  expected: 'a time such as "14:30"',
  unit: 'moment',
  read: argument => {
    if (typeof argument !== 'string') return undefined
    const [, hour, minute, second = 0] = /^(\d\d):(\d\d)(?::(\d\d))?$/.exec(argument) ?? []
    return fixed(isoTime(Number(hour), Number(minute), Number(second)))
  },
  attribute: (at, _, inclusive) => inclusive ? String(at).replace(/:00$/, '') : undefined
}

/** A zone's name, or a function that gives the visitor's. Undefined means UTC. */
export type TimeZone = string | ((context: { request: Request }) => string | undefined)

export const aTimeZone: Expectation<TimeZone> = [
  'a time zone such as "Europe/Berlin" or a function', value => typeof value === 'function' || isTimeZone(value)
]

/** The option of a builder whose values lie in a zone. */
export const ZONED = { timeZone: aTimeZone }

/** The zone for this request. A name that is no zone may have come from the visitor, so it is not an exception. */
export function zoneFor (timeZone: TimeZone | undefined, request: Request): string | undefined {
  if (typeof timeZone !== 'function') return timeZone ?? 'UTC'
  const name = timeZone({ request }) ?? 'UTC'
  return isTimeZone(name) ? name : undefined
}

/** Days, months or weeks, of which a bound such as `'today'` means the one that it is in the zone. */
export function inZone (scale: Scale, timeZone: TimeZone | undefined): Scale {
  return {
    ...scale,
    onClock: (relative, _, request) => {
      const zone = zoneFor(timeZone, request) ?? 'UTC'
      return wallAt(instantOf(relative, zone), zone)
    }
  }
}

/** Points in time. A bound with no offset is a local time in the zone. */
export function instants (timeZone: TimeZone | undefined): Scale {
  const zone = typeof timeZone === 'function' ? undefined : timeZone ?? 'UTC'
  const zoneOf = (request: Request | undefined): string => zone ?? (request && zoneFor(timeZone, request)) ?? 'UTC'
  return {
    expected: 'a Date, or a date and time such as "2024-07-31T14:30"',
    unit: 'moment',
    read: argument => {
      const moment = isValidDate(argument)
        ? { wall: argument.getTime(), offset: 0 }
        : readIsoMoment(String(argument).replace(/^.{10}$/, '$&T00:00'))
      if (moment === undefined) return undefined
      if (zone === undefined && moment.offset === undefined) {
        return { at: request => nearestInstant(moment, zoneOf(request)), shown: localText(moment.wall, 'UTC') }
      }
      const instant = nearestInstant(moment, zone ?? 'UTC')
      const shown = zone === undefined ? new Date(instant).toISOString() : localText(instant, zone)
      return { at: () => instant, shown }
    },
    onClock: (relative, { end, inclusive }, request, isForPage) => {
      const instant = instantOf(relative, zoneOf(request))
      const local = localText(instant, zoneOf(request))
      // The clock goes on while a page is open, and the browser must not refuse what we will accept by then.
      const isWholeDay = relative === 'today' || (isForPage && end === 'max')
      if (!isWholeDay) return isForPage ? local.slice(0, 16) : new Date(instant)
      const lastMoment = isForPage ? '23:59' : '23:59:59.999'
      return `${local.slice(0, 10)}T${(end === 'max') === inclusive ? lastMoment : '00:00'}`
    },
    attribute: (at, _, inclusive, request) => {
      const text = localText(Number(at), zoneOf(request))
      const moment = readIsoMoment(text)
      // In the hour that occurs twice, the browser's order of local times is not the order of instants.
      return inclusive && moment !== undefined && nearestInstant(moment, zoneOf(request)) === at ? text : undefined
    }
  }
}
