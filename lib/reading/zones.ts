import { remember } from '../base/values.js'
import { DAY } from './calendar.js'
import { Unreadable } from './plain.js'
import type { Moment, WallTime } from './times.js'

const offsetFormat = remember(timeZone => new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }))

const OFFSET = /GMT(?:([+\-\u2212])(\d\d):(\d\d)(?::(\d\d))?)?$/

/** Whether `Intl` knows a time zone of this name. */
export function isTimeZone (name: unknown): name is string {
  try {
    return name === 'UTC' || (typeof name === 'string' && offsetFormat(name) !== undefined)
  } catch {
    return false
  }
}

function offsetAt (instant: number, zone: string): number {
  if (zone === 'UTC') return 0
  const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(offsetFormat(zone).format(instant)) ?? []
  return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds))
}

/** What the zone's clocks show at an instant, as `<input type=datetime-local>` spells it. */
export function localText (instant: Date | number, zone: string): string {
  return new Date(Number(instant) + offsetAt(Number(instant), zone)).toISOString().replace(/(?::00)?\.000Z$|Z$/, '')
}

/** The instants at which the zone's clocks show this time, the earlier first: none in a gap, two in an overlap. */
function instantsOf (wall: WallTime, zone: string): number[] {
  return [wall - offsetAt(wall - DAY, zone), wall - offsetAt(wall + DAY, zone)]
    .filter(instant => instant + offsetAt(instant, zone) === wall)
    .sort((a, b) => a - b)
}

/** The instant that a moment means in a zone; the earlier, where the clocks show it twice. */
export function toInstant ({ wall, offset }: Moment, zone: string): Date | Unreadable {
  const instant = offset === undefined ? instantsOf(wall, zone)[0] : wall - offset
  return instant === undefined ? new Unreadable('skipped') : new Date(instant)
}

/** Like `toInstant`, for a bound, which must have a place in time even when it falls in a gap. */
export function nearestInstant ({ wall, offset }: Moment, zone: string): number {
  return offset === undefined ? instantsOf(wall, zone)[0] ?? wall - offsetAt(wall - DAY, zone) : wall - offset
}
