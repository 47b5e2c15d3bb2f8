import { languageOf } from '../base/languages.js'
import { own } from '../base/values.js'
import { codeKey, codesOf, pathKey, type AppMessages } from './app-messages.js'
import { catalogueOf } from './catalogue.js'
import type { ErrorType, Subject, Texts } from './error-type.js'
import { formatAll, formatParam, humanize, isYear } from './format.js'

export interface MessageSources {
  /** The overrides of this translator's language. */
  local?: AppMessages | undefined
  /** The app's general messages. */
  general?: AppMessages | undefined
  /** Whether the general messages are in another language, and so serve only where nothing else does. */
  foreign?: boolean
}

/** Builds messages for one locale. It holds nothing about any visitor, so requests share it. */
export class Translator {
  readonly #language: string

  constructor (readonly locale: string, private readonly sources: MessageSources = {}) {
    this.#language = languageOf(locale)
  }

  say (failure: ErrorType, action: string | undefined): string {
    const last = failure.lastSaid
    if (last?.translator === this && last.action === action) return last.message
    const written = this.#appText(failure, action)
    // A field's DEFAULT text may speak of a range that this failure does not have.
    const template = ['min', 'max'].some(end => written?.includes(`{${end}}`) === true && !(end in failure.params)) ? undefined : written
    // A schema's own text may quote the visitor, so nothing in it is a placeholder.
    const message = template === undefined && failure.text !== undefined ? failure.text : this.#interpolate(template ?? this.#defaultText(failure, action), failure)
    failure.lastSaid = { translator: this, action, message }
    return message
  }

  #appText (failure: ErrorType, action: string | undefined): string | undefined {
    const { local, general, foreign } = this.sources
    return this.#pick(failure.subject.messages, [...codesOf(failure), 'DEFAULT']) ??
      local?.text(failure, action) ??
      (foreign === true ? undefined : general?.text(failure, action))
  }

  #defaultText (failure: ErrorType, action: string | undefined): string {
    const { subject, key } = failure
    return this.#pick(subject.extensionMessages, key.endsWith('.not') ? [codeKey(key)] : codesOf(failure)) ??
      this.#builtIn(key, failure) ??
      this.sources.general?.text(failure, action) ??
      this.#builtIn('invalid', failure) as string
  }

  #pick (texts: Texts | undefined, codes: string[]): string | undefined {
    for (const code of codes) {
      const text = Object.entries(texts ?? {}).find(([name]) => codeKey(name) === code)?.[1]
      if (typeof text === 'string') return text
      const translation = own(text, this.locale) ?? own(text, this.#language) ?? own(text, 'en')
      if (translation !== undefined) return translation
    }
    return undefined
  }

  #builtIn (key: string, { params }: ErrorType): string | undefined {
    const { language, texts } = catalogueOf(this.#language)
    // A failure that a callback reports has a code alone, and its parameters tell the variant.
    const variant = params.min === undefined ? 'max' : params.max === undefined ? 'min' : 'range'
    const text = own(texts, key) ?? own(texts, `${key}.${variant}`)
    const template = typeof text === 'object' ? text[new Intl.PluralRules(language).select(Number(params.max ?? params.min))] : text
    const complete = [...template?.matchAll(/\{(?!label|fields)(\w+)\}/g) ?? []].every(([, name]) => (name as string) in params)
    return complete ? template : undefined
  }

  #interpolate (template: string, { subject, params, unit }: ErrorType): string {
    return template.replace(/\{(\w+)\}/g, (placeholder, name: string) => {
      if (Object.hasOwn(params, name)) return formatParam(params[name], unit ?? (Object.values(params).some(isYear) ? 'year' : undefined), this.locale)
      if (name === 'label') return this.#label(subject)
      if (name === 'fields') return formatAll((subject.members ?? [subject]).map(member => this.#label(member)), this.locale)
      return placeholder
    })
  }

  #label (subject: Subject): string {
    const { label } = subject
    const path = pathKey(subject.path)
    const name = path.split('.').findLast(key => key !== '*') ?? path
    return this.sources.local?.label(path, name) ?? label ?? this.sources.general?.label(path, name) ?? humanize(name)
  }
}
