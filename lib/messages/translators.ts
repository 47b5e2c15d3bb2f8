import { languageOf, localeTag } from '../base/languages.js'
import late from '../base/late.cjs'
import { remember } from '../base/values.js'
import { AppMessages, type Messages } from './app-messages.js'
import { Translator } from './translator.js'

/** No browser's header comes near this. */
const LONGEST_HEADER = 512

/** How well an app's language serves a locale of that language: the script counts most, then the region. */
function closeness (tag: string, locale: string): number {
  const offered = new Intl.Locale(tag).maximize()
  const wanted = new Intl.Locale(locale).maximize()
  const regional = tag.includes('-')
  const sameRegion = tag === locale || (regional && offered.region === wanted.region)
  return 4 * Number(offered.script === wanted.script) + 2 * Number(sameRegion) + Number(!regional)
}

/** An app's languages: which one a request gets, and the translator for each. */
export class Translators {
  readonly #general: AppMessages | undefined
  readonly #locals = new Map<string, AppMessages>()
  readonly fallback: Translator

  /** The keys of `locales`, and `fallback`, must be valid tags. */
  constructor (
    messages: Messages | undefined, locales: Readonly<Record<string, Messages>> = {}, fallback: string = 'en'
  ) {
    this.#general = messages === undefined ? undefined : new AppMessages(messages)
    for (const [tag, overrides] of Object.entries(locales)) {
      this.#locals.set(localeTag(tag) ?? tag, new AppMessages(overrides))
    }
    this.fallback = this.#create(localeTag(fallback) ?? fallback, false)
  }

  #create (locale: string, foreign: boolean): Translator {
    const [closest] = [...this.#locals.keys()]
      .filter(tag => languageOf(tag) === languageOf(locale))
      .sort((a, b) => closeness(b, locale) - closeness(a, locale))
    const local = closest === undefined ? undefined : this.#locals.get(closest)
    return new Translator(locale, { local, general: this.#general, foreign: foreign && local !== undefined })
  }

  readonly #forTag = remember(tag => {
    const locale = localeTag(tag)
    if (locale === undefined) return this.fallback
    return this.#create(locale, languageOf(locale) !== languageOf(this.fallback.locale))
  })

  /** The translator for a locale; the fallback for anything that is not a language tag. */
  for (locale: unknown): Translator {
    return typeof locale === 'string' && locale.length <= 35 ? this.#forTag(locale) : this.fallback
  }

  readonly #forHeader = remember(header => {
    const offered = [this.fallback.locale, ...this.#locals.keys()]
    const Negotiator = late.negotiator()
    const wanted = new Negotiator({ headers: { 'accept-language': header } }).languages()
      .flatMap(tag => tag === '*' ? this.fallback.locale : localeTag(tag) ?? [])
    const first = wanted.find(tag => offered.some(offer => languageOf(offer) === languageOf(tag)))
    if (first === undefined) return this.fallback
    // The region tells how dates and numbers are written, so take it from wherever it is stated.
    const variants = offered.filter(tag => languageOf(tag) === first)
    const regional = [...wanted, ...variants.length === 1 ? variants : []].find(tag => tag.startsWith(`${first}-`))
    return this.for(first.includes('-') ? first : regional ?? first)
  })

  /** The translator for an Accept-Language header. */
  negotiate (header: string | undefined): Translator {
    return header === undefined || header.length > LONGEST_HEADER ? this.fallback : this.#forHeader(header)
  }
}

/** The translators of an app that has no messages of its own. */
export const BUILT_IN_TRANSLATORS = new Translators(undefined)
