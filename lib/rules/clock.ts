// Bounds that move with the clock: 'today', 'now', and offsets from now.
import { isDictionary } from '../base/values.js'
import { DAY } from '../reading/calendar.js'
import { localText, nearestInstant } from '../reading/zones.js'

/** A distance from now, in whole units. A negative one lies in the past. */
export interface Offset {
  years?: number
  months?: number
  weeks?: number
  days?: number
  hours?: number
  minutes?: number
}

export type Relative = 'today' | 'now' | Offset

const UNITS = ['years', 'months', 'weeks', 'days', 'hours', 'minutes']
const MINUTE = 60_000

export function isRelative (value: unknown): value is Relative {
  if (!isDictionary(value)) return value === 'today' || value === 'now'
  const amounts = Object.entries(value)
  return amounts.length > 0 && amounts.every(([unit, amount]) => UNITS.includes(unit) && Number.isInteger(amount))
}

/** What the zone's clocks show at an instant, as if that were UTC. */
export function wallAt (instant: number, zone: string): Date {
  return new Date(`${localText(instant, zone)}Z`)
}

/** A day that the month lacks becomes its last, so a year before 29 February is 28 February. */
function addMonths (wall: Date, months: number): number {
  const moved = new Date(wall)
  moved.setUTCMonth(wall.getUTCMonth() + months + 1, 0)
  return moved.setUTCDate(Math.min(wall.getUTCDate(), moved.getUTCDate()))
}

/** Days and longer units go by the zone's calendar, and so keep the time of day when the clocks change. */
export function instantOf (relative: Relative, zone: string): number {
  const now = Date.now()
  if (typeof relative === 'string') return now
  const { years = 0, months = 0, weeks = 0, days = 0, hours = 0, minutes = 0 } = relative
  const today = wallAt(now, zone)
  const wall = addMonths(today, 12 * years + months) + (7 * weeks + days) * DAY
  return (wall === today.getTime() ? now : nearestInstant({ wall }, zone)) + (60 * hours + minutes) * MINUTE
}

/** For a reader of the API's description. */
export function relativeInWords (relative: Relative): string {
  if (typeof relative === 'string') return relative
  const amounts = Object.entries(relative).map(([unit, amount]) => {
    return `${amount < 0 ? 'minus' : 'plus'} ${Math.abs(amount)} ${Math.abs(amount) === 1 ? unit.slice(0, -1) : unit}`
  })
  return `now ${amounts.join(' ')}`
}
