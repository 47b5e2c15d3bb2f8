// A German's `1,250` must not come back as it was typed on a page in English, where Continue would make it 1250.
import { groupBy } from '../base/groups.js'
import { isDictionary } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { textOf } from '../entries/stored.js'
import { Boxes } from '../fields/branch.js'
import { convert } from '../fields/clean-single.js'
import { MOMENT_KINDS, NUMERIC_KINDS, type Fields } from '../fields/field.js'
import { fieldAt, readerOf, withBox } from '../fields/locate.js'
import { Run } from '../fields/run.js'
import { ErrorType } from '../messages/error-type.js'
import { DATE_PARTS } from '../names/boxes.js'
import { Name } from '../names/name.js'
import type { Request } from '../rules/rule.js'

const TYPED_KINDS = [...NUMERIC_KINDS, ...MOMENT_KINDS]

/** With a name for each text or list of texts, as a page posts them. */
function flattened (value: unknown, name: Name): Array<[Name, unknown]> {
  const isNested = isDictionary(value) || (Array.isArray(value) && value.some(item => typeof item === 'object'))
  if (!isNested) return [[name, value]]
  return Object.entries(value).flatMap(([key, item]) => flattened(item, name.bare.child(key)))
}

/** The input with its numbers and dates spelt for another locale. A text that cannot be read stays. */
export function respelt (input: Entries, fields: Fields, from: string, to: string, request: Request): Entries {
  if (from === to) return input
  const run = new Run(request, from)
  function again (name: Name, sent: unknown): string | undefined {
    const field = readerOf(fieldAt(fields, name))
    if (field?.shape !== 'single' || !TYPED_KINDS.includes(field.kind)) return undefined
    const value = convert(field, sent, run)
    if (value instanceof ErrorType || typeof value === 'symbol') return undefined
    return field.write?.(value, 'text', request, to) ?? textOf(value)
  }

  const all = Object.entries(input).flatMap(([text, value]) => flattened(value, Name.read(text)))
  const isBox = (name: Name): boolean => name.box !== undefined && fieldAt(fields, name)?.parts === true
  const output = all.filter(([name]) => !isBox(name)).map(([name, sent]) => {
    return [name.text, Array.isArray(sent) ? sent.map(one => again(name, one) ?? one) : again(name, sent) ?? sent]
  })
  const dates = groupBy(all.filter(([name]) => isBox(name)), ([name]) => withBox(fields, name).parent.id)
  for (const own of dates.values()) {
    const boxes = new Boxes()
    for (const part of DATE_PARTS) boxes[part].push(own.find(([name]) => name.box?.part === part)?.[1])
    const [year, month, day] = again(own[0][0], boxes)?.split('-') ?? []
    output.push(...own.map(([name, sent]) => [name.text, (name.box && { year, month, day }[name.box.part]) ?? sent]))
  }
  return Object.fromEntries(output)
}
