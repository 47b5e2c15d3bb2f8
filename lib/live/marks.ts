// The protocol gives one name for each error. To write errors as fill-in does, our script needs to know more.
import type { Entries } from '../entries/entries.js'
import { canonical } from '../entries/names.js'
import { DATE_PARTS, splitPart } from '../entries/parts.js'
import type { Mark } from './mark.js'

/** An error of a live check. Its names are as posted. */
export interface LiveError {
  /** A field's name, or a combination's. */
  name: string
  /** The name that it is reported under: for a combination, the last of its fields. */
  field: string
  /** A combination's fields. */
  members: string[] | undefined
  message: string
  params: Readonly<Record<string, unknown>>
}

interface Box {
  name: string
  part: string
}

const nameOf = ({ name }: Box): string => name

/** The boxes that were sent for each date. All names are canonical. */
function boxesIn (entries: Entries): Map<string, Box[]> {
  const boxes = new Map<string, Box[]>()
  for (const name of Object.keys(entries)) {
    const box = splitPart(name)
    if (box === undefined) continue
    const date = canonical(box.name)
    const others = boxes.get(date)?.filter(({ part }) => part !== box.part) ?? []
    boxes.set(date, [...others, { name: canonical(name), part: box.part }])
  }
  return boxes
}

export function marksOf (errors: LiveError[], entries: Entries): Mark[] {
  const boxesByDate = boxesIn(entries)

  /** Fields of their own, such as `card[month]` and `card[year]`, are not all three. */
  function boxesOf (name: string): Box[] | undefined {
    const boxes = boxesByDate.get(name)
    return boxes?.length === DATE_PARTS.length ? boxes : undefined
  }

  function markOf ({ name: posted, members, message, params: { parts } }: LiveError): Mark {
    const name = canonical(posted)
    if (members !== undefined) {
      const fields = members.map(canonical)
      const controls = fields.flatMap(field => boxesOf(field)?.map(nameOf) ?? field)
      return { message, controls, homes: [name, ...fields.toReversed()] }
    }
    const boxes = boxesOf(name)
    if (boxes === undefined) return { message, controls: [name], homes: [name, name.replace(/\.\d+$/, '')] }
    const blamed = boxes.filter(({ part }) => !Array.isArray(parts) || parts.includes(part))
    const all = boxes.map(nameOf)
    return { message, controls: blamed.map(nameOf), boxes: all, homes: [name, ...all.toReversed()] }
  }

  return errors.map(markOf)
}
