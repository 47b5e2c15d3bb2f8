import Negotiator from 'negotiator'
import { languageOf, localeTag } from '../base/languages.js'
import { remember } from '../base/values.js'
import { Book, type Messages } from './book.js'
import { Voice } from './voice.js'

/** No browser's header comes near this. */
const LONGEST_HEADER = 512

/** An app's languages: which one a request gets, and the voice for each. */
export class Voices {
  readonly #general: Book | undefined
  readonly #books = new Map<string, Book>()
  readonly fallback: Voice

  /** The keys of `locales`, and `fallback`, must be valid tags. */
  constructor (messages: Messages | undefined, locales: Readonly<Record<string, Messages>> = {}, fallback: string = 'en') {
    this.#general = messages === undefined ? undefined : new Book(messages)
    for (const [tag, overrides] of Object.entries(locales)) this.#books.set(localeTag(tag) as string, new Book(overrides))
    this.fallback = this.#voice(localeTag(fallback) as string, false)
  }

  #voice (locale: string, foreign: boolean): Voice {
    const wanted = new Intl.Locale(locale).maximize()
    function closeness (tag: string): number {
      const { script, region } = new Intl.Locale(tag).maximize()
      return 4 * Number(script === wanted.script) + 2 * Number(tag === locale || (tag.includes('-') && region === wanted.region)) + Number(!tag.includes('-'))
    }
    const [closest] = [...this.#books.keys()].filter(tag => languageOf(tag) === languageOf(locale)).sort((a, b) => closeness(b) - closeness(a))
    const local = closest === undefined ? undefined : this.#books.get(closest)
    return new Voice(locale, { local, general: this.#general, foreign: foreign && local !== undefined })
  }

  readonly #forTag = remember(tag => {
    const locale = localeTag(tag)
    return locale === undefined ? this.fallback : this.#voice(locale, languageOf(locale) !== languageOf(this.fallback.locale))
  })

  /** The voice for a locale; the fallback for anything that is not a language tag. */
  for (locale: unknown): Voice {
    return typeof locale === 'string' && locale.length <= 35 ? this.#forTag(locale) : this.fallback
  }

  readonly #forHeader = remember(header => {
    const offered = [this.fallback.locale, ...this.#books.keys()]
    const wanted = new Negotiator({ headers: { 'accept-language': header } }).languages().flatMap(tag => tag === '*' ? this.fallback.locale : localeTag(tag) ?? [])
    const first = wanted.find(tag => offered.some(offer => languageOf(offer) === languageOf(tag)))
    if (first === undefined) return this.fallback
    // The region tells how dates and numbers are written, so take it from wherever it is stated.
    const variants = offered.filter(tag => languageOf(tag) === first)
    const regional = [...wanted, ...variants.length === 1 ? variants : []].find(tag => tag.startsWith(`${first}-`))
    return this.for(first.includes('-') ? first : regional ?? first)
  })

  /** The voice for an Accept-Language header. */
  negotiate (header: string | undefined): Voice {
    return header === undefined || header.length > LONGEST_HEADER ? this.fallback : this.#forHeader(header)
  }
}
