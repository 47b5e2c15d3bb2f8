import { decides, languageOf, localeTag, mixedLocale } from '../base/languages.js'
import late from '../base/late.cjs'
import { remember } from '../base/values.js'
import { calendarOf, orderOf } from '../reading/formats.js'
import { writeNumber } from '../reading/numbers.js'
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

/** The region tells how dates and numbers are written, so take it from wherever it is stated. */
function withRegion (tag: string, wanted: string[], offered: string[]): string {
  if (tag.includes('-')) return tag
  const variants = offered.filter(offer => languageOf(offer) === tag)
  return [...wanted, ...variants.length === 1 ? variants : []].find(other => other.startsWith(`${tag}-`)) ?? tag
}

/** Whether it is all the same in which of two locales a number or a date is read. */
function writeAlike (a: string, b: string): boolean {
  const habitsOf = (locale: string): string => String([orderOf(locale), calendarOf(locale), writeNumber(0.5, locale)])
  return decides(a) && habitsOf(a) === habitsOf(b)
}

/** An app's languages: which one a request gets, and the translator for each. */
export class Translators {
  readonly #general: AppMessages | undefined
  readonly #locals = new Map<string, AppMessages>()
  readonly #fallbackLocale: string
  readonly fallback: Translator

  /** The keys of `locales`, and `fallback`, must be valid tags. */
  constructor (
    messages: Messages | undefined, locales: Readonly<Record<string, Messages>> = {}, fallback: string = 'en'
  ) {
    this.#general = messages === undefined ? undefined : new AppMessages(messages)
    for (const [tag, overrides] of Object.entries(locales)) {
      this.#locals.set(localeTag(tag) ?? tag, new AppMessages(overrides))
    }
    this.#fallbackLocale = localeTag(fallback) ?? fallback
    this.fallback = this.#create(this.#fallbackLocale)
  }

  #create (locale: string, typedIn?: string): Translator {
    const closestOf = (tags: string[]): string | undefined => tags
      .filter(tag => languageOf(tag) === languageOf(locale))
      .sort((a, b) => closeness(b, locale) - closeness(a, locale))[0]
    const local = this.#locals.get(closestOf([...this.#locals.keys()]) ?? '')
    const isForeign = local !== undefined && languageOf(locale) !== languageOf(this.#fallbackLocale)
    // A page in Traditional Chinese gets no messages in Simplified, whichever the visitor would have liked.
    const offered = closestOf([...this.#locals.keys(), this.#fallbackLocale])
    const variant = offered?.includes('-') === true ? offered : undefined
    const foreign = isForeign ? this.#fallbackLocale : undefined
    return new Translator(locale, { local, general: this.#general, foreign, variant }, typedIn)
  }

  readonly #forTag = remember(tag => {
    const locale = localeTag(tag)
    return locale === undefined ? this.fallback : this.#create(locale)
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
    const chosen = first === undefined ? this.fallback : this.for(withRegion(first, wanted, offered))
    // Browsers add English after the visitor's own language, and that does not make 04.03.2024 a day in April.
    const [visitors] = wanted
    if (visitors === first || visitors === undefined) return chosen
    if (first !== undefined && writeAlike(visitors, chosen.locale)) return chosen
    return this.#create(chosen.locale, mixedLocale(chosen.locale, visitors))
  })

  /** The translator for an Accept-Language header. */
  negotiate (header: string | undefined): Translator {
    return header === undefined || header.length > LONGEST_HEADER ? this.fallback : this.#forHeader(header)
  }
}

/** The translators of an app that has no messages of its own. */
export const BUILT_IN_TRANSLATORS = new Translators(undefined)
