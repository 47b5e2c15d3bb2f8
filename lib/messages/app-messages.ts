import { MessagesError } from '../base/errors.js'
import type { Phrase } from '../base/languages.js'
import { show } from '../base/options.js'
import { isDictionary } from '../base/values.js'
import { Name } from '../names/name.js'
import { keysOf } from './catalogue.js'
import type { ErrorType, Subject } from './error-type.js'
import { readMessageFile, type MessageSource } from './file.js'

/** Texts by action, field and code; under `LABELS`, labels by field. */
export interface MessageTree {
  readonly [action: string]: { readonly [field: string]: string | { readonly [code: string]: Phrase } }
}

/** Messages as an object, or as the path or URL of a YAML or JSON file. */
export type Messages = MessageTree | string | URL

const DEFAULT = 'DEFAULT'

/** `alphaSpace` and `alpha_space` are one code. */
export function codeKey (code: string): string {
  return code === DEFAULT ? code : code.replaceAll('_', '').toLowerCase()
}

/** A combination's own name: in a group, its path less that of the group. */
function combinationName ({ path, members }: Subject): string | undefined {
  if (members === undefined) return undefined
  const { key, parent, dotted } = Name.read(path)
  return dotted && members.every(member => Name.read(member.path).parent.isWithin(parent)) ? key : path
}

/** The codes under which an error's text may stand, the most exact first. */
export function codesOf (type: ErrorType): string[] {
  const variants = keysOf(type).filter(key => key.includes('.'))
  return [...variants, type.code, type.alias, combinationName(type.subject)].flatMap(name => name ?? []).map(codeKey)
}

/** `items[][qty]` and `items.*.qty` are one field. */
export const pathKey = (field: string): string => Name.read(field).id.replace(/\[\]|\.(?=\.)/g, '.*')

const textKey = (action: string, field: string, code: string): string => `${action}\n${field}\n${code}`

/** Translation tools leave these where there is no text yet. */
const isLeftOut = (value: unknown): boolean => value === '' || value === null

function isPlural (value: unknown): value is Phrase {
  return isDictionary(value) && 'other' in value && Object.entries(value).every(([category, form]) => {
    return /^(?:zero|one|two|few|many|other)$/.test(category) && typeof form === 'string'
  })
}

/** The keys that lead to Formeze's section, in a file of Ruby's I18n: `en → formeze → errors → required`. */
function formezeKeysIn (data: unknown): string[] | undefined {
  for (const [locale, sections] of Object.entries(Object(data))) {
    for (const [name, section] of Object.entries(Object(sections))) {
      if (/^:?formeze$/.test(name) && Object.values(Object(section)).some(isDictionary)) return [locale, name]
    }
  }
  return undefined
}

const NO_EQUIVALENT = 'is a locale file of Formeze, which has no equivalent here: write each of its errors as a ' +
  'whole sentence under DEFAULT → DEFAULT → code, put its labels under LABELS, and give each language a file in locales'

/** An app's own texts and labels, for one language. */
export class AppMessages {
  readonly #texts = new Map<string, Phrase>()
  readonly #labels = new Map<string, string>()

  constructor (messages: Messages) {
    const { data, locate }: MessageSource = typeof messages === 'string' || messages instanceof URL
      ? readMessageFile(messages)
      : { data: messages, locate: () => 'messages' }

    function refuse (keys: string[], problem: string): never {
      throw new MessagesError(locate(keys), `${keys.join(' → ') || 'the top level'} ${problem}`)
    }
    function section (value: unknown, keys: string[], holds: string): Array<[string, unknown]> {
      if (isLeftOut(value)) return []
      return isDictionary(value) ? Object.entries(value) : refuse(keys, `must hold ${holds}, not ${show(value)}`)
    }
    function store (table: Map<string, Phrase>, key: string, text: unknown, keys: string[]): void {
      if (isLeftOut(text)) return
      const advice = isDictionary(text) ? '; a text that starts with { must be in quotes' : ''
      if (typeof text !== 'string' && (keys[0] === 'LABELS' || !isPlural(text))) {
        refuse(keys, `must be a text, not ${show(text)}${advice}`)
      }
      if (table.has(key)) refuse(keys, 'is repeated, in another spelling')
      table.set(key, text)
    }

    const formezeKeys = formezeKeysIn(data)
    if (formezeKeys !== undefined) refuse(formezeKeys, NO_EQUIVALENT)

    for (const [action, fields] of section(data, [], 'actions')) {
      for (const [field, texts] of section(fields, [action], 'fields')) {
        if (action === 'LABELS') {
          store(this.#labels, pathKey(field), texts, [action, field])
          continue
        }
        const byCode = typeof texts === 'string' ? { DEFAULT: texts } : texts
        for (const [code, text] of section(byCode, [action, field], 'texts by code')) {
          store(this.#texts, textKey(action, pathKey(field), codeKey(code)), text, [action, field, code])
        }
      }
    }
  }

  /** The most exact text for an error. */
  text (type: ErrorType, action: string = DEFAULT): Phrase | undefined {
    // The note of a kept file is no error.
    const codes = type.code === 'kept' ? codesOf(type) : [...codesOf(type), DEFAULT]
    for (const field of [pathKey(type.subject.path), DEFAULT]) {
      for (const section of [action, DEFAULT]) {
        const text = codes.map(code => this.#texts.get(textKey(section, field, code))).find(text => text !== undefined)
        if (text !== undefined) return text
      }
    }
    return undefined
  }

  /** The text of a code under DEFAULT and DEFAULT, and no other: for what is not an error, such as `row`. */
  general (code: string): Phrase | undefined {
    return this.#texts.get(textKey(DEFAULT, DEFAULT, codeKey(code)))
  }

  /** A label by the field's whole path, or else by its own name. */
  label (path: string, name: string): string | undefined {
    return this.#labels.get(path) ?? this.#labels.get(name)
  }
}
