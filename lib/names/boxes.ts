/** The boxes of `f.date({ parts: true })`, in the order in which a message names them. */
export const DATE_PARTS = ['day', 'month', 'year'] as const

export type DatePart = typeof DATE_PARTS[number]

/**
 * How a box's name may end: nested, as GOV.UK writes it, and as Rails does.
 * Inside a group the ending may stand within the brackets: `user[dob(3i)]`.
 */
const ENDING = /(?:\[(day|month|year)\]|[.-](day|month|year)|\(([123])i\))(\]?)$/

/** For `Name`: the text of a box's name without its ending, and which box that is. */
export function splitBox (text: string): { date: string, part: DatePart } | undefined {
  const match = ENDING.exec(text)
  if (match === null) return undefined
  const [, nested, word = nested, number, bracket] = match
  const part = DATE_PARTS.find((part, index) => part === word || String(3 - index) === number)
  return part && { date: text.slice(0, match.index) + bracket, part }
}
