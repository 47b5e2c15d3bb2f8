import { isIndex } from '../names/name.js'
import { attribute, hasAttribute, hasToken, type Attribute, type Span, type Tag } from './page.js'
import { escapeHtml, printable, startTag } from './write.js'

/** An attribute to write into new markup, or nothing for a value that is undefined. */
export function attributeText (name: string, value: string | undefined): string {
  return value === undefined ? '' : ` ${name}="${escapeHtml(value)}"`
}

const tokensIn = (text: string): string[] => text.match(/\S+/g) ?? []
const UNTIDY = /^ | {2}|[^\S ]/

const ID_ATTRIBUTE = /\bid\s*=\s*["']?([^\s"'>]+)/gi

/** Whether a page has a text already, as far as it can hold it. */
function isSame (current: string, text: string): boolean {
  if (current.length !== text.length) return false
  return current === text || (current.includes('\ufffd') && current === printable(text))
}

/** Takes the stem as an id, or else the stem with a number. */
function unique (stem: string, taken: Set<string>): string {
  let id = stem
  for (let count = taken.size; taken.has(id); count++) id = `${stem}-${count}`
  taken.add(id)
  return id
}

/** The changes to one page. Whatever they do not touch stays byte for byte. */
export class Edits {
  readonly #tags: Tag[] = []
  readonly #texts: Array<Span & { text: string }> = []
  readonly #prefixes: Array<Span & { text: string }> = []
  #ownIds: Set<string> | undefined
  #allIds: Set<string> | undefined

  /** `template` is the page before any row is repeated, which adds no ids but those that are made here. */
  constructor (private readonly template: string) {}

  /** A tag's attributes, to be changed. Until then it may share them with its copies. */
  #open (tag: Tag): Attribute[] {
    if (tag.isEdited) return tag.attrs
    tag.isEdited = true
    tag.attrs = tag.attrs.slice()
    this.#tags.push(tag)
    return tag.attrs
  }

  /** Sets an attribute, or with `undefined` removes it. */
  set (tag: Tag, name: string, value: string | undefined): void {
    const index = tag.attrs.findIndex(attr => attr.name === name)
    if (value === undefined) {
      if (index !== -1) this.#open(tag).splice(index, 1)
    } else if (index === -1) {
      this.#open(tag).push({ name, value, written: undefined })
    } else {
      this.setAt(tag, index, value)
    }
  }

  /** Changes the value of a tag's attribute, by its place. */
  setAt (tag: Tag, index: number, value: string): void {
    const attr = tag.attrs[index]
    if (attr === undefined || isSame(attr.value, value)) return
    this.#open(tag)[index] = { name: attr.name, value, written: undefined }
  }

  /** Adds or removes an attribute such as `checked`, whatever value it has. */
  toggle (tag: Tag, name: string, on: boolean): void {
    if (on !== hasAttribute(tag, name)) this.set(tag, name, on ? '' : undefined)
  }

  /** Adds to a list such as `class`, keeping what is there. */
  addTokens (tag: Tag, name: string, tokens: string | undefined): void {
    if (tokens === undefined || tokens === '') return
    const current = attribute(tag, name) ?? ''
    if (hasToken(current, tokens)) return
    const all = current === '' ? tokens : `${current} ${tokens}`
    // Most lists are written tidily, and get one token.
    if (!tokens.includes(' ') && !UNTIDY.test(all)) return this.set(tag, name, all)
    const distinct = new Set(tokensIn(all))
    if (distinct.size > new Set(tokensIn(current)).size) this.set(tag, name, [...distinct].join(' '))
  }

  replace (start: number, end: number, markup: string): void {
    this.#texts.push({ start, end, text: markup })
  }

  /** Of several insertions at one place, the earlier comes first. */
  insert (at: number, markup: string): void {
    this.replace(at, at, markup)
  }

  /** Inserts directly before a tag, after whatever else is inserted there. */
  prefix (tag: Tag, markup: string): void {
    this.#prefixes.push({ start: tag.start, end: tag.start, text: markup })
  }

  /** An id that occurs nowhere in the page. */
  newId (hint: string): string {
    // Few pages have any, and a search that starts with a rare letter shows that soonest.
    this.#ownIds ??= new Set(this.template.includes('keeper') ? this.template.match(/formkeeper-[\w-]+/g) : [])
    const id = unique(`formkeeper-${hint.match(/\w+/g)?.join('-') ?? 'field'}`, this.#ownIds)
    return this.#allIds?.has(id) === true ? this.newId(hint) : id
  }

  /** The same, for a row's copy of an id. The key is a visitor's text, so only its plainest characters go in. */
  idLike (id: string, key: string): string {
    this.#allIds ??= new Set(Array.from(this.template.matchAll(ID_ATTRIBUTE), ([, id = '']) => id))
    return unique(`${id}-${isIndex(key) ? key : key.slice(0, 40).replace(/[^\w-]/g, '_')}`, this.#allIds)
  }

  /** The tag's own id, or else a new one. */
  idOf (tag: Tag, hint: string): string {
    const id = attribute(tag, 'id') || this.newId(hint)
    this.set(tag, 'id', id)
    return id
  }

  apply (html: string): string {
    const tags = this.#tags.sort((a, b) => a.start - b.start)
    let result = ''
    let at = 0
    function write ({ start, end }: Span, text: string): void {
      // What lies in a stretch that was replaced has gone with it.
      if (start < at) return
      result += html.slice(at, start) + text
      at = end
    }
    let next = 0
    function writeTagsBefore (offset: number): void {
      for (let tag = tags[next]; tag !== undefined && tag.start < offset; tag = tags[++next]) {
        write(tag, startTag(tag, tag.attrs))
      }
    }
    for (const edit of this.#texts.concat(this.#prefixes).sort((a, b) => a.start - b.start || a.end - b.end)) {
      writeTagsBefore(edit.start)
      write(edit, edit.text)
    }
    writeTagsBefore(Infinity)
    return result + html.slice(at)
  }
}
