// What YAML reads with no complaint, though it is not what the author of a message file meant.
import { isScalar, visit, type Document, type Scalar } from 'yaml'

export interface Trap {
  offset: number
  problem: string
}

const ODD_SPACE = /^ *(?:[\w.*-]+:)?[\u00a0\u3000]/gm
const STANDARD_TAG = /^tag:yaml\.org,2002:(?:str|int|float|bool|null|merge)$/
/** As programmers name things, and unlike the first word of a sentence. */
const ANCHOR_NAME = /^(?:[a-z_][\w-]*|[A-Z\d_]+)$/

const startOf = (scalar: Scalar): number => scalar.range?.[0] ?? 0
const endOf = (scalar: Scalar): number => scalar.range?.[1] ?? 0

/** YAML takes such a space for part of the key or the text. Further down in a text of several lines, that is right. */
function oddSpaceIn (text: string, values: Scalar[]): Trap | undefined {
  for (const { index } of text.matchAll(ODD_SPACE)) {
    if (values.some(value => startOf(value) < index && index < endOf(value))) continue
    return { offset: index, problem: 'a no-break or full-width space stands where YAML needs a plain one' }
  }
  return undefined
}

/** The sign at the start of a text that made YAML take its first word, or all of it, for something else. */
function swallowingSign (value: Scalar, text: string, aliases: ReadonlySet<string>): string | undefined {
  const { tag, anchor, type, source } = value
  // Ruby writes a bare ! before some quoted texts.
  const isMeant = tag === undefined || STANDARD_TAG.test(tag) || (tag === '!' && type !== 'PLAIN')
  if (!isMeant) return '!'
  if (anchor !== undefined && !aliases.has(anchor) && !ANCHOR_NAME.test(anchor)) return '&'
  if (type === 'PLAIN' && source === '' && /^ *#\S/.test(text.slice(startOf(value)))) return '#'
  return undefined
}

/** Finds the first trap in a document that was parsed from `text`. */
export function trapIn (document: Document, text: string): Trap | undefined {
  const values: Scalar[] = []
  const anchors = new Set<string>()
  const aliases = new Set<string>()
  let dangling: Trap | undefined
  visit(document, {
    Value (key, node) {
      if (node.anchor !== undefined) anchors.add(node.anchor)
      if (isScalar(node) && key !== 'key') values.push(node)
    },
    Alias (_, { source, range }) {
      aliases.add(source)
      if (anchors.has(source)) return
      const problem = `*${source} has no anchor before it; a text that starts with * must be in quotes`
      dangling ??= { offset: range?.[0] ?? 0, problem }
    }
  })
  for (const value of values) {
    const sign = swallowingSign(value, text, aliases)
    if (sign === undefined) continue
    return { offset: startOf(value), problem: `a text that starts with ${sign} must be in quotes` }
  }
  return oddSpaceIn(text, values) ?? dangling
}
