// What YAML reads with no complaint, though it is not what the author of a message file meant.
import type { Document, Scalar } from 'yaml'
import late from '../base/late.cjs'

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

/** An anchor that nothing uses is the first word of a sentence if it looks like one, and the rest cannot start one. */
function isLostWord ({ anchor, type, source = '' }: Scalar, aliases: ReadonlySet<string>): boolean {
  if (anchor === undefined || type !== 'PLAIN' || aliases.has(anchor) || ANCHOR_NAME.test(anchor)) return false
  return /[^\w-]/.test(anchor) || /^\p{Ll}/u.test(source)
}

/** The sign at the start of a text that made YAML take its first word, or all of it, for something else. */
function swallowingSign (
  value: Scalar, isText: boolean, text: string, aliases: ReadonlySet<string>
): string | undefined {
  const { tag, type, source } = value
  // Ruby writes a bare ! before some quoted texts.
  const isMeant = tag === undefined || STANDARD_TAG.test(tag) || (tag === '!' && type !== 'PLAIN')
  if (!isMeant) return '!'
  if (isLostWord(value, aliases)) return '&'
  // An action or a field may be left empty, with a comment.
  if (isText && type === 'PLAIN' && source === '' && /^ *#\S/.test(text.slice(startOf(value)))) return '#'
  return undefined
}

/** Finds the first trap in a document that was parsed from `text`. */
export function trapIn (document: Document, text: string): Trap | undefined {
  const { isPair, isScalar, visit } = late.yaml()
  const values: Scalar[] = []
  const texts = new Set<Scalar>()
  const anchors = new Set<string>()
  const aliases = new Set<string>()
  let dangling: Trap | undefined
  visit(document, {
    Value (key, node, path) {
      if (node.anchor !== undefined) anchors.add(node.anchor)
      if (!isScalar(node) || key === 'key') return
      values.push(node)
      const keys = path.filter(isPair).map(pair => String(pair.key))
      if (keys.length === (keys[0] === 'LABELS' ? 2 : 3)) texts.add(node)
    },
    Alias (_, { source, range }) {
      aliases.add(source)
      if (anchors.has(source)) return
      const problem = `*${source} has no anchor before it; a text that starts with * must be in quotes`
      dangling ??= { offset: range?.[0] ?? 0, problem }
    }
  })
  for (const value of values) {
    const sign = swallowingSign(value, texts.has(value), text, aliases)
    if (sign === undefined) continue
    return { offset: startOf(value), problem: `a text that starts with ${sign} must be in quotes` }
  }
  return oddSpaceIn(text, values) ?? dangling
}
