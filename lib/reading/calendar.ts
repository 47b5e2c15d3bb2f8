const pad = (value: number, width: number = 2): string => String(value).padStart(width, '0')

export function isRealDate (year: number, month: number, day: number): boolean {
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
  const days = month === 2 ? (leap ? 29 : 28) : 30 + (month + (month >> 3)) % 2
  return year >= 1 && year <= 9999 && month >= 1 && month <= 12 && day >= 1 && day <= days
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
