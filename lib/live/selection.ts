import type { Fields } from '../fields/field.js'
import { fieldAt } from '../fields/locate.js'
import { Name } from '../names/name.js'
import { Patterns } from '../names/patterns.js'

/** A header holds only Latin-1, and commas part the names, so a client may percent-encode them. */
function unescapeName (name: string): string {
  try {
    return decodeURIComponent(name)
  } catch {
    return name
  }
}

/**
 * Reads `Precognition-Validate-Only`: the names as they were asked for, each under what it covers.
 * A box of a date stands for the date.
 */
export function selectionOf (header: string, fields: Fields): Patterns<Name> {
  const selection = new Patterns<Name>()
  const listed = header.split(',').map(name => name.trim()).filter(name => name !== '')
  for (const text of new Set([...listed, ...listed.map(unescapeName)])) {
    const name = Name.read(text)
    const date = name.box?.date
    selection.add(date !== undefined && fieldAt(fields, name)?.parts === true ? date : name.bare, name)
  }
  return selection
}

/** A name that was asked for, with the keys of a posted name in place of its wildcards. To a client, a dot ends one. */
export function spellAsAsked (asked: Name, posted: Name): string {
  const keyAt = ({ key, depth }: Name): string => key === '*' ? posted.upTo(depth).key.replaceAll('.', '%2E') : key
  return asked.segments.reduce((name, segment) => name.child(keyAt(segment), segment.dotted), Name.FORM).text
}
