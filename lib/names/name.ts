// A name such as `items[0].qty`. It is read once, where it enters, and no other module splits or joins one.
import { splitBox, type DatePart } from './boxes.js'

const DOT = 0x2e
const OPEN = 0x5b
const CLOSE = 0x5d

/** No form nests so deep. The bound keeps the work for a visitor's name small, and the call stack too. */
const DEEPEST = 64

/** Whether a key is a row's number. */
export function isIndex (key: string): boolean {
  for (let at = 0; at < key.length; at++) {
    const code = key.charCodeAt(at)
    if (code < 0x30 || code > 0x39) return false
  }
  return key.length > 0 && key.length <= 15
}

/** JSON sends a record's key once, but it is repeated in the name of everything inside its row. */
const LONGEST_KEY = 256

/** Whether a row's key can be a segment of a name. */
export function fitsInName (key: string): boolean {
  return key.length <= LONGEST_KEY && !key.includes('[') && !key.includes(']')
}

/** How a key is added to a name. It gets a dot only if it reads back so. */
function segmentOf (key: string, dotted: boolean): string {
  return dotted && key !== '' && !key.includes('.') ? `.${key}` : `[${key}]`
}

/** Where the key that starts here ends: at a bracket or the end, and unless it is in brackets, at a dot. */
function endOfKey (text: string, at: number, inBrackets: boolean): number {
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at)
    if (code === OPEN || code === CLOSE || (code === DOT && !inBrackets)) break
  }
  return at
}

/** The first key may hold a `]`. */
function endOfHead (text: string): number {
  let end = endOfKey(text, 0, false)
  while (end < text.length && text.charCodeAt(end) === CLOSE) end = endOfKey(text, end + 1, false)
  return end
}

const MOST_REMEMBERED = 4096
const LONGEST_REMEMBERED = 64
const posted = new Map<string, Name>()

/** A name is its last key, and the name before that. It never changes. */
export class Name {
  /** What every name lies in. It has no segments, and is its own parent. */
  static readonly FORM = new Name(undefined, '', false, '')

  readonly parent: Name
  /** The number of segments: `items[0][qty]` has three. */
  readonly depth: number
  private spelling: string | undefined
  private identity: string | undefined = undefined

  /** `key` is empty for `[]`. `dotted` tells `.key` from `[key]`. */
  private constructor (parent: Name | undefined, readonly key: string, readonly dotted: boolean, text?: string) {
    this.parent = parent ?? this
    this.depth = parent === undefined ? 0 : parent.depth + 1
    this.spelling = this.depth === 1 ? key : text
  }

  /**
   * Reads what was posted, or what a page or an app has written. A text that is not well formed is one segment.
   * Whatever follows the first `most` segments is one more, and need not be well formed.
   */
  static read (text: string, most: number = DEEPEST): Name {
    let at = endOfHead(text)
    if (at === text.length || at === 0) return Name.whole(text)
    let name = new Name(Name.FORM, text.slice(0, at), false)
    while (at < text.length) {
      if (name.depth >= most) return new Name(name, text.slice(at), false, text)
      const sign = text.charCodeAt(at)
      const end = endOfKey(text, at + 1, sign === OPEN)
      const isWellFormed = sign === OPEN ? text.charCodeAt(end) === CLOSE : sign === DOT && end > at + 1
      if (!isWellFormed) return Name.whole(text)
      name = new Name(name, text.slice(at + 1, end), sign === DOT)
      at = sign === OPEN ? end + 1 : end
    }
    name.spelling = text
    return name
  }

  /** Reads the key of an entry. A form is posted under the same names again and again, so short ones are remembered. */
  static ofEntry (text: string): Name {
    const known = posted.get(text)
    if (known !== undefined) return known
    const name = Name.read(text)
    if (posted.size === MOST_REMEMBERED) posted.clear()
    if (text.length <= LONGEST_REMEMBERED) posted.set(text, name)
    return name
  }

  /** Any name may have `[]` after it, even one that is not well formed. */
  private static whole (text: string): Name {
    if (text.length < 3 || !text.endsWith('[]')) return new Name(Name.FORM, text, false)
    return new Name(new Name(Name.FORM, text.slice(0, -2), false), '', false, text)
  }

  /** As it was posted or written. */
  get text (): string {
    this.spelling ??= this.parent.text + segmentOf(this.key, this.dotted)
    return this.spelling
  }

  /** One spelling for all names that mean the same: `a[b][]` and `a.b` are both `a.b`. It reads back as this name. */
  get id (): string {
    return this.bare.dottedText()
  }

  private dottedText (): string {
    this.identity ??= this.depth <= 1 ? this.key : this.parent.dottedText() + segmentOf(this.key, true)
    return this.identity
  }

  /** Its spelling with no dots. */
  get inBrackets (): string {
    return this.depth <= 1 ? this.key : this.parent.inBrackets + segmentOf(this.key, false)
  }

  /** The name without a `[]` at its end. */
  get bare (): Name {
    return this.key === '' && this.depth > 1 ? this.parent : this
  }

  /** The name up to each of its segments: `a`, `a[0]`, `a[0][b]`. */
  get segments (): Name[] {
    const segments = new Array<Name>(this.depth)
    for (let name = this.upTo(Infinity); name.depth > 0; name = name.parent) segments[name.depth - 1] = name
    return segments
  }

  /** The innermost numbered row that it lies in. */
  get row (): Name | undefined {
    return this.parent.segments.findLast(({ key }) => isIndex(key))
  }

  /** Its first key, even if the rest is not well formed. */
  get head (): string {
    const { key } = this.upTo(1)
    return this.depth > 1 ? key : key.slice(0, endOfHead(key))
  }

  /** The last key that does not stand for any row: `tags` in `user.tags.*` and in `user[tags][]`. */
  get ownKey (): string {
    return this.depth > 1 && (this.key === '*' || this.key === '') ? this.parent.ownKey : this.key
  }

  /** The name read as that of one box of a date. Whether the date has boxes is for the caller to know. */
  get box (): { date: Name, part: DatePart } | undefined {
    const box = splitBox(this.text)
    return box && { date: Name.read(box.date), part: box.part }
  }

  child (key: string, dotted: boolean = false): Name {
    return new Name(this, key, dotted)
  }

  /** Another key in the place of the last, in the same style. */
  sibling (key: string): Name {
    return this.parent.child(key, this.dotted)
  }

  /** Its first so many segments. */
  upTo (depth: number): Name {
    if (this.depth <= depth) return this
    let start = this.parent
    while (start.depth > depth) start = start.parent
    return start
  }

  /** The name with other segments in place of its first `depth`. */
  movedTo (start: Name, depth: number): Name {
    return this.depth <= depth ? start : this.parent.movedTo(start, depth).child(this.key, this.dotted)
  }

  /** Whether the two have the same keys. */
  is (other: Name): boolean {
    return this === other || (this.depth === other.depth && this.key === other.key && this.parent.is(other.parent))
  }

  /** Whether it is that name, or lies inside that group, list or row. */
  isWithin (outer: Name): boolean {
    return this.upTo(outer.depth).is(outer)
  }

  /** Whether it has the keys of a pattern, in which `*` stands for any one. */
  fits (pattern: Name): boolean {
    if (this.depth !== pattern.depth) return false
    return this === pattern || ((pattern.key === '*' || this.key === pattern.key) && this.parent.fits(pattern.parent))
  }

  /** Whether it is listed, itself or by its first key: `utm` covers `utm[source]`. */
  isListedIn (names: ReadonlySet<string>): boolean {
    return names.has(this.text) || names.has(this.head)
  }

  /** Whether it has one of these keys anywhere, even if it is not well formed. */
  mentions (keys: ReadonlySet<string>): boolean {
    return keys.has(this.text) || this.text.split(/[.[\]]/).some(key => keys.has(key))
  }
}
