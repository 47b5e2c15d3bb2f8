/** The boxes of `f.date({ parts: true })`, in the order in which a message names them. */
export const DATE_PARTS = ['day', 'month', 'year'] as const

export type DatePart = typeof DATE_PARTS[number]

/** How each box's name may end: nested, as GOV.UK writes it, and as Rails does. */
const ENDINGS = DATE_PARTS.flatMap((part, index) => {
  return [`[${part}]`, `.${part}`, `-${part}`, `(${3 - index}i)`].map(ending => ({ part, ending }))
})

/** Reads a name as that of one box of a date. Whether the date has boxes is for the caller to know. */
export function splitPart (name: string): { name: string, part: DatePart } | undefined {
  for (const { part, ending } of ENDINGS) {
    if (name.endsWith(ending)) return { name: name.slice(0, -ending.length), part }
    // Inside a group the ending may stand within the brackets: `user[dob(3i)]`.
    if (name.endsWith(`${ending}]`)) return { name: `${name.slice(0, -ending.length - 1)}]`, part }
  }
  return undefined
}
