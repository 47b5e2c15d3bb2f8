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

export function isValidDate (value: unknown): value is Date {
  return value instanceof Date && !Number.isNaN(value.getTime())
}

/** The day of an instant in UTC, as `YYYY-MM-DD`. */
export function dayOf (instant: Date): string {
  return instant.toISOString().slice(0, 10)
}
