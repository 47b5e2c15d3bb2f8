import { canonical } from '../entries/names.js'
import { splitPart } from '../entries/parts.js'
import type { Fields } from '../fields/field.js'
import { fieldAt } from '../fields/locate.js'

/** The names that were asked for, as a tree of their segments, so that a long list costs no more for each field. */
interface Branch {
  asked: boolean
  inside: Map<string, Branch>
}

const newBranch = (): Branch => ({ asked: false, inside: new Map() })

function add (root: Branch, name: string): void {
  let branch = root
  for (const key of canonical(name).split('.')) {
    const next = branch.inside.get(key) ?? newBranch()
    branch.inside.set(key, next)
    branch = next
  }
  branch.asked = true
}

function covers (root: Branch, name: string): boolean {
  let branches = [root]
  for (const key of canonical(name).split('.')) {
    const keys = key === '*' ? [key] : [key, '*']
    branches = branches.flatMap(({ inside }) => keys.flatMap(key => inside.get(key) ?? []))
    if (branches.some(({ asked }) => asked)) return true
  }
  return false
}

/** A header holds only Latin-1, and commas part the names, so a client may percent-encode them. */
function unescapeName (name: string): string {
  try {
    return decodeURIComponent(name)
  } catch {
    return name
  }
}

/**
 * Reads `Precognition-Validate-Only`, and gives a test for posted names. A name covers all that is inside it,
 * `*` stands for any one segment, and a box of a date stands for the date.
 */
export function selectionOf (header: string, fields: Fields): (name: string) => boolean {
  const root = newBranch()
  const listed = header.split(',').map(name => name.trim()).filter(name => name !== '')
  for (const name of new Set([...listed, ...listed.map(unescapeName)])) {
    const date = splitPart(name)?.name
    add(root, date !== undefined && fieldAt(fields, name)?.parts === true ? date : name)
  }
  return name => covers(root, name)
}
