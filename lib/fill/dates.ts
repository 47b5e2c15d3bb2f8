// Stored dates, as the inputs for dates spell them.
import { isDictionary } from '../base/values.js'
import type { DatePart } from '../names/boxes.js'
import { dayOf, isValidDate, weekOf } from '../reading/calendar.js'
import { readDate } from '../reading/dates.js'

/** As JSON leaves a Date, or a database prints one: a day, a time, and the offset from UTC. */
const INSTANT = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(?:Z|([+-]\d\d)(?::?(\d\d))?)$/

/** A day, perhaps with a time, in no zone. */
const LOCAL = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?))?$/

/** Whether there is such a day. Left to itself, Date takes February 30 for a day in March. */
function isDay (day: string): boolean {
  const date = new Date(day)
  return isValidDate(date) && dayOf(date) === day
}

/** The Date that a text stands for, if it names an instant. */
export function instantIn (text: string): Date | undefined {
  const [, day, time, hours = '+00', minutes = '00'] = INSTANT.exec(text) ?? []
  if (day === undefined || !isDay(day)) return undefined
  const date = new Date(`${day}T${time}${hours}:${minutes}`)
  return isValidDate(date) ? date : undefined
}

const SPELLINGS = new Map<string, (day: string, time: string | undefined) => string>([
  ['date', day => day],
  ['month', day => day.slice(0, 7)],
  ['week', day => weekOf(new Date(day))],
  ['time', (day, time) => time ?? day],
  ['datetime-local', (day, time = '00:00') => `${day}T${time}`]
])

/** Whether an input of this type holds a date or a time, and drops any spelling but its own. */
export function isDateInput (type: string): boolean {
  return SPELLINGS.has(type)
}

/** Cuts a day, or a day with a time, to what an input of this type holds. Any other text stays as it is. */
export function fitToInput (text: string, type: string): string {
  const spell = SPELLINGS.get(type)
  if (spell === undefined || (type === 'date' && text.length <= 10)) return text
  const [, day, time] = LOCAL.exec(text) ?? []
  return day !== undefined && isDay(day) ? spell(day, time?.slice(0, 'hh:mm:ss.sss'.length)) : text
}

function dayIn (value: unknown): string | undefined {
  if (typeof value === 'string') return dayIn(instantIn(value)) ?? LOCAL.exec(value)?.[1]
  return isValidDate(value) ? dayOf(value) : undefined
}

/** What one box of a date gets from a stored value; undefined when that is no date. */
export function partOf (value: unknown, part: DatePart): unknown {
  if (value === null || value === '') return null
  if (isDictionary(value) && value[part] !== undefined) return value[part]
  const day = dayIn(value)
  if (day === undefined) return undefined
  if (part === 'year') return day.slice(0, 4)
  return Number(part === 'month' ? day.slice(5, 7) : day.slice(8))
}

/** Among the values of a select or of radios, the one that means this day or month: `7`, `07`, `7月` or `July`. */
export function offeredPart (number: number, part: DatePart, offered: string[], locale: string): string {
  const byNumber = offered.find(text => /^\d+\D*$/.test(text) && parseInt(text, 10) === number)
  if (byNumber !== undefined || part !== 'month') return byNumber ?? String(number)
  const wanted = `2000-${String(number).padStart(2, '0')}-28`
  return offered.find(text => readDate(`28 ${text} 2000`, locale, false) === wanted) ?? String(number)
}
