import { MessagesError } from '../base/errors.js'
import { show } from '../base/options.js'
import { isDictionary } from '../base/values.js'
import { canonical } from '../entries/names.js'
import type { ErrorType } from './error-type.js'
import { readMessageFile, type MessageSource } from './file.js'

/** Texts by action, field and code; under `LABELS`, labels by field. */
export interface MessageTree {
  readonly [action: string]: { readonly [field: string]: string | { readonly [code: string]: string } }
}

/** Messages as an object, or as the path or URL of a YAML or JSON file. */
export type Messages = MessageTree | string | URL

const DEFAULT = 'DEFAULT'

/** `alphaSpace` and `alpha_space` are one code. */
export function codeKey (code: string): string {
  return code === DEFAULT ? code : code.replaceAll('_', '').toLowerCase()
}

/** The codes under which a failure's text may stand, the most exact first. */
export function codesOf ({ code, alias, subject }: ErrorType): string[] {
  return [code, alias, subject.members && subject.path].flatMap(name => name === undefined ? [] : codeKey(name))
}

/** `items[][qty]` and `items.*.qty` are one field. */
export const pathKey = (field: string): string => canonical(field).replace(/\.(?=\.)/g, '.*')

/** An app's own texts and labels, for one language. */
export class AppMessages {
  readonly #texts = new Map<string, string>()
  readonly #labels = new Map<string, string>()

  constructor (messages: Messages) {
    const { data, locate }: MessageSource = typeof messages === 'string' || messages instanceof URL
      ? readMessageFile(messages)
      : { data: messages, locate: () => 'messages' }

    function refuse (keys: string[], problem: string): never {
      throw new MessagesError(locate(keys), `${keys.join(' → ') || 'the top level'} ${problem}`)
    }
    function section (value: unknown, keys: string[], holds: string): Array<[string, unknown]> {
      if (value === null || value === '') return []
      return isDictionary(value) ? Object.entries(value) : refuse(keys, `must hold ${holds}, not ${show(value)}`)
    }
    function store (table: Map<string, string>, key: string, text: unknown, keys: string[]): void {
      if (typeof text !== 'string' || text === '') refuse(keys, `must be a text, not ${show(text)}${isDictionary(text) ? '; a text that starts with { must be in quotes' : ''}`)
      if (table.has(key)) refuse(keys, 'is repeated, in another spelling')
      table.set(key, text)
    }

    for (const [action, fields] of section(data, [], 'actions')) {
      for (const [field, texts] of section(fields, [action], 'fields')) {
        if (action === 'LABELS') {
          store(this.#labels, pathKey(field), texts, [action, field])
          continue
        }
        for (const [code, text] of section(typeof texts === 'string' && texts !== '' ? { DEFAULT: texts } : texts, [action, field], 'texts by code')) {
          store(this.#texts, `${action}\n${pathKey(field)}\n${codeKey(code)}`, text, [action, field, code])
        }
      }
    }
  }

  text (failure: ErrorType, action: string = DEFAULT): string | undefined {
    const codes = [...codesOf(failure), DEFAULT]
    const path = pathKey(failure.subject.path)
    for (const place of [`${action}\n${path}`, `${DEFAULT}\n${path}`, `${action}\n${DEFAULT}`, `${DEFAULT}\n${DEFAULT}`]) {
      for (const code of codes) {
        const text = this.#texts.get(`${place}\n${code}`)
        if (text !== undefined) return text
      }
    }
    return undefined
  }

  /** A label by the field's whole path, or else by its own name. */
  label (path: string, name: string): string | undefined {
    return this.#labels.get(path) ?? this.#labels.get(name)
  }
}
