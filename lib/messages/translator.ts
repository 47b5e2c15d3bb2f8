import { languageOf } from '../base/languages.js'
import { own, remember } from '../base/values.js'
import { Name } from '../names/name.js'
import { codeKey, codesOf, pathKey, type AppMessages } from './app-messages.js'
import { catalogueOf } from './catalogue.js'
import type { ErrorType, Message, Subject, Text, Texts } from './error-type.js'
import { formatAll, formatParam, humanize, isYear } from './format.js'

interface MessageSources {
  /** The overrides of this translator's language. */
  local?: AppMessages | undefined
  /** The app's general messages. */
  general?: AppMessages | undefined
  /** Whether the general messages are in another language, and so serve only where nothing else does. */
  foreign?: boolean
}

const pluralRules = remember(language => new Intl.PluralRules(language))

const PLACEHOLDER = /\{(\w+)\}/g

/** Holds the place of `{row}`. A visitor may type `{row}`, but no valid text has a NUL or half a surrogate pair. */
const ROW = '\0\udc00'

/** A field's DEFAULT text may speak of a range that this error does not have. */
function lacksBound (template: string, { params }: ErrorType): boolean {
  return ['min', 'max'].some(end => template.includes(`{${end}}`) && !(end in params))
}

/** Builds messages for one locale. It holds nothing about any visitor, so requests share it. */
export class Translator {
  readonly #language: string
  readonly #pieces = new Map<string, string[]>()

  constructor (readonly locale: string, private readonly sources: MessageSources = {}) {
    this.#language = languageOf(locale)
  }

  /** `action` is the section of the app's messages. */
  translate (type: ErrorType, action: string | undefined): Message {
    const { remembered } = type
    if (remembered?.translator === this && remembered.action === action) return remembered.message
    const message = this.#build(type, action)
    type.remembered = { translator: this, action, message }
    return message
  }

  /** A text that is about no field, such as the heading of a summary. */
  text (key: string, params: Readonly<Record<string, string>> = {}): string {
    // Texts and names of placeholders, by turns.
    const pieces = this.#pieces.get(key) ?? this.#general(key).split(PLACEHOLDER)
    this.#pieces.set(key, pieces)
    return pieces.reduce((text, piece, index) => text + (index % 2 === 0 ? piece : own(params, piece) ?? `{${piece}}`))
  }

  /** A label or a hint, in this language if it has that, or else in English, or else in its first. */
  say (text: Text): string {
    return this.#translationOf(text) ?? Object.values(text)[0] ?? ''
  }

  /** What a field is called. */
  label ({ path: place, label }: Subject): string {
    const { local, general } = this.sources
    const path = pathKey(place)
    const name = Name.read(path).ownKey
    const declared = label === undefined ? undefined : this.say(label)
    return local?.label(path, name) ?? declared ?? general?.label(path, name) ?? humanize(name)
  }

  #general (key: string): string {
    const { local, general, foreign } = this.sources
    const written = local?.general(key) ?? (foreign === true ? undefined : general?.general(key))
    return written ?? String(own(catalogueOf(this.#language).texts, key))
  }

  #build (type: ErrorType, action: string | undefined): Message {
    const written = type.isLiteral ? undefined : this.#appText(type, action)
    const usable = written === undefined || lacksBound(written, type) ? undefined : written
    // A schema's own text may quote the visitor, so nothing in it is a placeholder.
    const template = usable ?? (type.text === undefined ? this.#defaultText(type, action) : undefined)
    const message = template === undefined ? String(type.text) : this.#interpolate(template, type)
    const name = type.isLiteral || template?.includes('{name}') === true ? undefined : type.fileName
    // The row is left open, so that one message serves all rows.
    const pieces = (name === undefined ? message : this.text('file.named', { name, message })).split(ROW)
    return { text: pieces.join('{row}'), aroundRow: pieces.length > 1 ? pieces : undefined }
  }

  #appText (type: ErrorType, action: string | undefined): string | undefined {
    const { local, general, foreign } = this.sources
    return this.#pick(type.subject.messages, [...codesOf(type), 'DEFAULT']) ??
      local?.text(type, action) ??
      (foreign === true ? undefined : general?.text(type, action))
  }

  #defaultText (type: ErrorType, action: string | undefined): string {
    const { subject, key } = type
    return this.#pick(subject.extensionMessages, key.endsWith('.not') ? [codeKey(key)] : codesOf(type)) ??
      this.#builtIn(key, type) ??
      this.sources.general?.text(type, action) ??
      String(this.#builtIn('invalid', type) ?? this.#builtIn('invalid.form', type))
  }

  #pick (texts: Texts | undefined, codes: string[]): string | undefined {
    for (const code of codes) {
      const text = Object.entries(texts ?? {}).find(([name]) => codeKey(name) === code)?.[1]
      const translation = this.#translationOf(text)
      if (translation !== undefined) return translation
    }
    return undefined
  }

  #translationOf (text: Text | undefined): string | undefined {
    return typeof text === 'string' ? text : own(text, this.locale) ?? own(text, this.#language) ?? own(text, 'en')
  }

  #builtIn (key: string, { params, subject }: ErrorType): string | undefined {
    const { language, texts } = catalogueOf(this.#language)
    // An error that a callback reports has a code alone, and its parameters tell the variant.
    const variant = params.min === undefined ? 'max' : params.max === undefined ? 'min' : 'range'
    const text = own(texts, key) ?? own(texts, `${key}.${variant}`)
    const count = Number(params.max ?? params.min)
    const template = typeof text === 'object' ? text[pluralRules(language).select(count)] : text
    const needed = [...template?.matchAll(PLACEHOLDER) ?? []].map(([, name = '']) => name)
    // The form as a whole has no label.
    const ofSubject = subject.path === '' ? [] : ['label', 'fields']
    return needed.every(name => name in params || ofSubject.includes(name)) ? template : undefined
  }

  #interpolate (template: string, { subject, params, unit }: ErrorType): string {
    const labelOf = (subject: Subject): string => this.label(subject).replaceAll('{row}', ROW)
    const measure = unit ?? (Object.values(params).some(isYear) ? 'year' : undefined)
    return template.replace(PLACEHOLDER, (placeholder, name: string) => {
      if (Object.hasOwn(params, name)) return formatParam(params[name], measure, this.locale)
      if (name === 'label') return labelOf(subject)
      if (name === 'fields') return formatAll((subject.members ?? [subject]).map(labelOf), this.locale)
      return name === 'row' ? ROW : placeholder
    })
  }
}
