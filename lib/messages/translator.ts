import { builtInFor, forIntl, languageOf, type Phrase } from '../base/languages.js'
import { own, remember } from '../base/values.js'
import { Name } from '../names/name.js'
import { codeKey, codesOf, pathKey, type AppMessages } from './app-messages.js'
import { catalogueOf, keysOf, neededKeys } from './catalogue.js'
import type { ErrorType, Message, Subject, Text, Texts } from './error-type.js'
import { builtInWords, formatAll, formatParam, humanize, isolate, isYear } from './format.js'

interface MessageSources {
  /** The overrides of this translator's language. */
  local?: AppMessages | undefined
  /** The app's general messages. */
  general?: AppMessages | undefined
  /** The locale of the general messages, if they are in another language, and so serve only where nothing else does. */
  foreign?: string | undefined
  /** The locale whose built-in texts serve, if the app offers the language in one variant, such as `zh-Hant`. */
  variant?: string | undefined
}

/** A text with its placeholders, and the locale that it is written in, which all that fills them must follow. */
interface Template {
  text: string
  locale: string
}

const pluralRules = remember(locale => new Intl.PluralRules(forIntl(locale)))

const PLACEHOLDER = /\{(\w+)\}/g

/** Holds the place of `{row}`. A visitor may type `{row}`, but no valid text has a NUL or half a surrogate pair. */
const ROW = '\0\udc00'

/** A field's DEFAULT text may speak of a range that this error does not have. */
function lacksBound ({ text }: Template, { params }: ErrorType): boolean {
  return ['min', 'max'].some(end => text.includes(`{${end}}`) && !(end in params))
}

/** Of a text that counts, the form for an error's `max`, or else for its `min`. */
function templateOf (phrase: Phrase | undefined, locale: string, type?: ErrorType): Template | undefined {
  const count = Number(type?.params.max ?? type?.params.min)
  const text = typeof phrase === 'object' ? phrase[pluralRules(locale).select(count)] ?? phrase.other : phrase
  return text === undefined ? undefined : { text, locale }
}

/** Builds messages for one locale. It holds nothing about any visitor, so requests share it. */
export class Translator {
  /** Which of the built-in languages this is, if any. */
  readonly #builtInLanguage: string | undefined
  readonly #pieces = new Map<string, { pieces: string[], locale: string }>()

  /** `typedIn` is the locale in which numbers and dates are read, and written into controls. */
  constructor (
    readonly locale: string, private readonly sources: MessageSources = {}, readonly typedIn: string = locale
  ) {
    this.#builtInLanguage = builtInFor(sources.variant ?? locale)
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
    const { pieces, locale } = this.#pieces.get(key) ?? this.#split(key)
    return pieces.reduce((text, piece, index) => {
      if (index % 2 === 0) return text + piece
      const value = own(params, piece)
      return text + (value === undefined ? `{${piece}}` : isolate(value, locale))
    })
  }

  /** A label or a hint, in this language if it has that, or else in English, or else in its first. */
  say (text: Text): string {
    return this.#translationOf(text)?.text ?? Object.values(text)[0] ?? ''
  }

  /** What a field is called. */
  label ({ path: place, label }: Subject): string {
    const { local, general } = this.sources
    const path = pathKey(place)
    const name = Name.read(path).ownKey
    const declared = label === undefined ? undefined : this.say(label)
    return local?.label(path, name) ?? declared ?? general?.label(path, name) ?? humanize(name)
  }

  /** The keys that neither the app nor the built-in texts have in this language. */
  missingKeys (): string[] {
    return this.#builtInLanguage === undefined ? neededKeys().filter(key => this.#written(key) === undefined) : []
  }

  /** Texts and names of placeholders, by turns. */
  #split (key: string): { pieces: string[], locale: string } {
    const { text, locale } = this.#written(key) ?? this.#fromCatalogue(key) ?? { text: key, locale: this.locale }
    const split = { pieces: text.split(PLACEHOLDER), locale }
    this.#pieces.set(key, split)
    return split
  }

  /** The app's own text for a key, in this language. */
  #written (key: string): Template | undefined {
    const { local, general, foreign } = this.sources
    return templateOf(local?.general(key) ?? (foreign === undefined ? general?.general(key) : undefined), this.locale)
  }

  #fromCatalogue (key: string, type?: ErrorType): Template | undefined {
    const language = this.#builtInLanguage
    return templateOf(own(catalogueOf(language ?? 'en').texts, key), language === undefined ? 'en' : this.locale, type)
  }

  #build (type: ErrorType, action: string | undefined): Message {
    const written = type.isLiteral ? undefined : this.#appText(type, action)
    const usable = written === undefined || lacksBound(written, type) ? undefined : written
    // A schema's own text may quote the visitor, so nothing in it is a placeholder.
    const template = usable ?? (type.text === undefined ? this.#defaultText(type, action) : undefined)
    const message = template === undefined ? String(type.text) : this.#interpolate(template, type)
    const name = type.isLiteral || template?.text.includes('{name}') === true ? undefined : type.fileName
    // The row is left open, so that one message serves all rows.
    const pieces = (name === undefined ? message : this.text('file.named', { name, message })).split(ROW)
    return { text: pieces.join('{row}'), aroundRow: pieces.length > 1 ? pieces : undefined }
  }

  #appText (type: ErrorType, action: string | undefined): Template | undefined {
    const { local, general, foreign } = this.sources
    const phrase = local?.text(type, action) ?? (foreign === undefined ? general?.text(type, action) : undefined)
    return this.#pick(type.subject.messages, [...codesOf(type), 'DEFAULT']) ?? templateOf(phrase, this.locale, type)
  }

  #defaultText (type: ErrorType, action: string | undefined): Template | undefined {
    const { subject, key } = type
    const [invalid = ''] = keysOf({ ...type, key: 'invalid' })
    return this.#pick(subject.extensionMessages, key.endsWith('.not') ? [codeKey(key)] : codesOf(type)) ??
      this.#builtIn(type) ??
      templateOf(this.sources.general?.text(type, action), this.sources.foreign ?? this.locale, type) ??
      (this.#builtInLanguage === undefined ? this.#written(invalid) : undefined) ??
      this.#fromCatalogue(invalid)
  }

  #pick (texts: Texts | undefined, codes: string[]): Template | undefined {
    for (const code of codes) {
      const text = Object.entries(texts ?? {}).find(([name]) => codeKey(name) === code)?.[1]
      const translation = this.#translationOf(text)
      if (translation !== undefined) return translation
    }
    return undefined
  }

  #translationOf (text: Text | undefined): Template | undefined {
    const { locale } = this
    if (typeof text !== 'object') return templateOf(text, locale)
    const translated = own(text, locale) ?? own(text, this.#builtInLanguage ?? locale) ?? own(text, languageOf(locale))
    return templateOf(translated, locale) ?? templateOf(own(text, 'en'), 'en')
  }

  #builtIn (type: ErrorType): Template | undefined {
    const template = keysOf(type).map(key => this.#fromCatalogue(key, type)).find(found => found !== undefined)
    const needed = [...template?.text.matchAll(PLACEHOLDER) ?? []].map(([, name = '']) => name)
    // The form as a whole has no label.
    const ofSubject = type.subject.path === '' ? [] : ['label', 'fields']
    return needed.every(name => name in type.params || ofSubject.includes(name)) ? template : undefined
  }

  /** A small word for a sentence in this locale. Better none than one in another language. */
  #word (key: string, locale: string): string | undefined {
    if (locale !== this.locale) return builtInWords(locale)(key)
    return this.#written(key)?.text ?? (this.#builtInLanguage && builtInWords(this.#builtInLanguage)(key))
  }

  #interpolate ({ text, locale }: Template, { subject, params, unit }: ErrorType): string {
    const labelOf = (subject: Subject): string => isolate(this.label(subject).replaceAll('{row}', ROW), locale)
    const words = (key: string): string | undefined => this.#word(key, locale)
    const measure = unit ?? (Object.values(params).some(isYear) ? 'year' : undefined)
    return text.replace(PLACEHOLDER, (placeholder, name: string) => {
      if (Object.hasOwn(params, name)) {
        const shown = formatParam(params[name], measure, locale, words)
        return typeof params[name] === 'string' ? isolate(shown, locale) : shown
      }
      if (name === 'label') return labelOf(subject)
      if (name === 'fields') return formatAll((subject.members ?? [subject]).map(labelOf), locale, words)
      return name === 'row' ? ROW : placeholder
    })
  }
}
