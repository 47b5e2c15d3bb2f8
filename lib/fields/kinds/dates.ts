import { dayOf, isValidDate } from '../../reading/calendar.js'
import { readDate } from '../../reading/dates.js'
import { Unreadable } from '../../reading/plain.js'
import { readMoment, readTime } from '../../reading/times.js'
import { localText, toInstant } from '../../reading/zones.js'
import type { Attributes } from '../../rules/rule.js'
import { aTimeZone, dates, instants, times, zoneFor } from '../../rules/scales.js'
import type { Kind } from '../spec.js'
import { ordered } from './ordered.js'

const date = ordered('date', {}, ({ options: { localized = false } }) => ({
  scale: dates,
  takes: sent => sent instanceof Date,
  read: (sent, { locale }) => readDate(isValidDate(sent) ? dayOf(sent) : String(sent), locale, localized),
  write: value => isValidDate(value) ? dayOf(value) : undefined
}))

/** Left to itself, a browser refuses a time with seconds. */
const withSeconds = (bounds: Attributes): Attributes => ({ ...bounds, step: 'any' })

const time = ordered('time', {}, () => ({
  scale: times,
  read: (sent, { locale }) => typeof sent === 'string' ? readTime(sent, locale) : undefined,
  attributes: withSeconds
}))

const datetime = ordered('datetime', { timeZone: aTimeZone }, ({ options: { localized = false, timeZone } }) => ({
  scale: instants(timeZone),
  takes: sent => sent instanceof Date,
  read: (sent, { locale, request }) => {
    if (typeof sent !== 'string') return isValidDate(sent) ? sent : undefined
    const moment = readMoment(sent, locale, localized)
    if (moment === undefined || moment instanceof Unreadable) return moment
    const zone = zoneFor(timeZone, request)
    return zone === undefined ? undefined : toInstant(moment, zone)
  },
  write: (value, type, request) => {
    if (!isValidDate(value) || type === 'hidden') return undefined
    return localText(value, zoneFor(timeZone, request) ?? 'UTC')
  },
  attributes: withSeconds
}))

export const DATE_KINDS: readonly Kind[] = [date, time, datetime]
