import { languageOf } from '../base/languages.js'
import { own } from '../base/values.js'
import { codeKey, codesOf, pathKey, type Book } from './book.js'
import { catalogueOf } from './catalogue.js'
import type { Failure, Subject, Texts } from './failure.js'
import { formatAll, formatParam, humanize, isYear } from './format.js'

export interface Books {
  /** The overrides of this voice's language. */
  local?: Book | undefined
  /** The app's general messages. */
  general?: Book | undefined
  /** Whether the general messages are in another language, and so serve only where nothing else does. */
  foreign?: boolean
}

/** Builds messages for one locale. It holds nothing about any visitor, so requests share it. */
export class Voice {
  readonly #language: string

  constructor (readonly locale: string, private readonly books: Books = {}) {
    this.#language = languageOf(locale)
  }

  say (failure: Failure, action: string | undefined): string {
    const last = failure.lastSaid
    if (last?.voice === this && last.action === action) return last.message
    const written = this.#appText(failure, action)
    // A field's DEFAULT text may speak of a range that this failure does not have.
    const template = ['min', 'max'].some(end => written?.includes(`{${end}}`) === true && !(end in failure.params)) ? undefined : written
    // A schema's own text may quote the visitor, so nothing in it is a placeholder.
    const message = template === undefined && failure.text !== undefined ? failure.text : this.#interpolate(template ?? this.#defaultText(failure, action), failure)
    failure.lastSaid = { voice: this, action, message }
    return message
  }

  #appText (failure: Failure, action: string | undefined): string | undefined {
    const { local, general, foreign } = this.books
    return this.#pick(failure.subject.messages, [...codesOf(failure), 'DEFAULT']) ??
      local?.text(failure, action) ??
      (foreign === true ? undefined : general?.text(failure, action))
  }

  #defaultText (failure: Failure, action: string | undefined): string {
    const { subject, key } = failure
    return this.#pick(subject.extensionMessages, key.endsWith('.not') ? [codeKey(key)] : codesOf(failure)) ??
      this.#builtIn(key, failure) ??
      this.books.general?.text(failure, action) ??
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

  #builtIn (key: string, { params }: Failure): string | undefined {
    const { language, texts } = catalogueOf(this.#language)
    // A failure that a callback reports has a code alone, and its parameters tell the variant.
    const variant = params.min === undefined ? 'max' : params.max === undefined ? 'min' : 'range'
    const text = own(texts, key) ?? own(texts, `${key}.${variant}`)
    const template = typeof text === 'object' ? text[new Intl.PluralRules(language).select(Number(params.max ?? params.min))] : text
    const complete = [...template?.matchAll(/\{(?!label|fields)(\w+)\}/g) ?? []].every(([, name]) => (name as string) in params)
    return complete ? template : undefined
  }

  #interpolate (template: string, { subject, params, unit }: Failure): string {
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
    return this.books.local?.label(path, name) ?? label ?? this.books.general?.label(path, name) ?? humanize(name)
  }
}
