// An error as a page shows it, and the controls that it is about. Fill-in and live checks both go by this.
import { append, groupBy, type Group } from '../base/groups.js'
import { distinct, type Dictionary } from '../base/values.js'
import type { FieldError } from '../fields/run.js'
import { DATE_PARTS, type DatePart } from '../names/boxes.js'
import { isIndex, type Name } from '../names/name.js'
import { membersOf, messageOf, summaryOf } from './errors.js'
import type { Outcome } from './outcome.js'

export interface ShownError {
  /** A field's name as posted, or a combination's. */
  name: Name
  /** A combination's fields. */
  members: Name[] | undefined
  message: string
  params: Readonly<Dictionary>
  /** The message, with the row that it is about. */
  summary: () => string
}

export function shown (error: FieldError, outcome: Outcome): ShownError {
  const { fields, name: action } = outcome.plan
  return {
    name: error.name,
    members: membersOf(error, fields),
    message: messageOf(error, outcome, action),
    params: error.type.params,
    summary: () => summaryOf(error, outcome)
  }
}

/** The field that an error is reported under, where only fields have errors: for a combination, its last. */
export const fieldOf = (error: Pick<ShownError, 'name' | 'members'>): Name => error.members?.at(-1) ?? error.name

/** The texts under each field's key, without repeats. */
export function messagesByField (
  errors: readonly ShownError[], keyOf: (name: Name) => string = name => name.id
): Record<string, string[]> {
  const byKey = [...groupBy(errors, error => keyOf(fieldOf(error)))]
  return Object.fromEntries(byKey.map(([key, own]) => [key, distinct(own.map(({ message }) => message))]))
}

/** The names that an error is about. */
export interface Blame {
  /** Those of the controls to mark. */
  controls: Name[]
  /** For a date in three boxes, all three. */
  boxes?: Name[]
  /** Those whose `data-error-for` may show the message, the best first. A new one gets the first. */
  homes: Name[]
}

/** The boxes of each date among the names that a page has or has sent. */
export class DateBoxes {
  readonly #byDate = new Map<string, Group<{ name: Name, part: DatePart }>>()

  constructor (names: Iterable<Name>) {
    for (const name of names) {
      const { box } = name
      if (box !== undefined) append(this.#byDate, box.date.id, { name, part: box.part })
    }
  }

  /** Fields of their own, such as `card[month]` and `card[year]`, are not all three. */
  of (date: Name): Array<{ name: Name, part: DatePart }> | undefined {
    const boxes = this.#byDate.get(date.id)
    return boxes && DATE_PARTS.every(part => boxes.some(box => box.part === part)) ? boxes : undefined
  }
}

/** `errors` are those of one name. `boxesOf` gives nothing for a name that has a control of its own. */
export function blame (errors: Group<ShownError>, boxesOf: DateBoxes['of']): Blame {
  const [{ name, members }] = errors
  if (members !== undefined) {
    const controls = members.flatMap(member => boxesOf(member)?.map(box => box.name) ?? member)
    return { controls, homes: [name, ...members.toReversed()] }
  }
  const all = boxesOf(name)
  if (all === undefined) return { controls: [name], homes: isIndex(name.key) ? [name, name.parent] : [name] }
  // An error names the boxes to mark in `params.parts`, or else is about all of them.
  const blamed = all.filter(({ part }) => errors.some(({ params: { parts } }) => {
    return !Array.isArray(parts) || parts.includes(part)
  }))
  const boxes = all.map(box => box.name)
  return { controls: blamed.map(box => box.name), boxes, homes: [name, ...boxes.toReversed()] }
}
