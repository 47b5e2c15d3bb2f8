/** In milliseconds. */
export const DAY = 86_400_000

const pad = (value: number, width: number = 2): string => String(value).padStart(width, '0')

/** The calendar repeats every 400 years, and `Date.UTC` would take the year 24 for 1924. */
const daysIn = (year: number, month: number): number => new Date(Date.UTC(2000 + year % 400, month, 0)).getUTCDate()

function isRealDate (year: number, month: number, day: number): boolean {
  return year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= daysIn(year, month)
}

/** `YYYY-MM-DD`, or undefined when there is no such day. */
export function isoDate (year: number, month: number, day: number): string | undefined {
  return isRealDate(year, month, day) ? `${pad(year, 4)}-${pad(month)}-${pad(day)}` : undefined
}

/** `HH:MM:SS`, or undefined when there is no such time of day. */
export function isoTime (hour: number, minute: number, second: number = 0): string | undefined {
  return hour <= 23 && minute <= 59 && second <= 59 ? `${pad(hour)}:${pad(minute)}:${pad(second)}` : undefined
}

/** Whether the value is a Date, other than the invalid one. */
export function isValidDate (value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(value.getTime())
}

/** The day of an instant in UTC, as `YYYY-MM-DD`. */
export function dayOf (instant: Date): string {
  return instant.toISOString().slice(0, 10)
}

/** The month of an instant in UTC, as `YYYY-MM`. */
export function monthOf (instant: Date): string {
  return dayOf(instant).slice(0, 7)
}

/** `YYYY-MM`, or undefined when there is no such month. */
export function isoMonth (year: number, month: number): string | undefined {
  return isoDate(year, month, 1)?.slice(0, 7)
}

/** The week of an instant in UTC, as `YYYY-Www`. A week starts on Monday, and belongs to the year of its Thursday. */
export function weekOf (instant: Date): string {
  const daysSinceMonday = (instant.getUTCDay() + 6) % 7
  const thursday = new Date(instant.getTime() + (3 - daysSinceMonday) * DAY)
  const newYear = new Date(thursday).setUTCMonth(0, 1)
  const week = Math.floor((thursday.getTime() - newYear) / (7 * DAY)) + 1
  return `${pad(thursday.getUTCFullYear(), 4)}-W${pad(week)}`
}

/** `YYYY-Www`, or undefined when the year has no such week. */
export function isoWeek (year: number, week: number): string | undefined {
  const alwaysInLastWeek = isoDate(year, 12, 28)
  if (alwaysInLastWeek === undefined) return undefined
  const lastWeek = Number(weekOf(new Date(alwaysInLastWeek)).slice(-2))
  return week >= 1 && week <= lastWeek ? `${pad(year, 4)}-W${pad(week)}` : undefined
}

/** The Thursday of a `YYYY-Www`. */
export function thursdayOf (week: string): Date {
  const alwaysInFirstWeek = new Date(`${week.slice(0, 4)}-01-04`)
  const daysSinceMonday = (alwaysInFirstWeek.getUTCDay() + 6) % 7
  return new Date(alwaysInFirstWeek.getTime() + (7 * (Number(week.slice(6)) - 1) + 3 - daysSinceMonday) * DAY)
}
