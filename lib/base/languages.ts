import { en } from './locales/en.js'
import translations from './translations.cjs'
import { own, remember } from './values.js'

/** A text that has a number in it may have a form for each plural category. */
export type Phrase = string | Readonly<Partial<Record<Intl.LDMLPluralRule, string>>>

/** The texts and everyday words of one language, by key. */
export type Catalogue = Readonly<Record<string, Phrase>>

/** The languages that have built-in texts. */
export const LANGUAGES: readonly string[] = ['en', ...Object.keys(translations)]

/**
 * The languages whose words are read whatever the request's locale. Each one more could misread a neighbour:
 * the Czech "srp" is August, and the Croatian is July.
 */
export const WIDELY_READ: readonly string[] = ['en', 'de', 'fr', 'es', 'pt', 'it', 'nl', 'pl', 'ru', 'ja', 'zh', 'ko']

/** A tag as `Intl` spells it, without extensions, or undefined when it is not a language tag. */
export function localeTag (tag: unknown): string | undefined {
  if (typeof tag !== 'string' || tag.length > 35) return undefined
  try {
    return new Intl.Locale(tag.replaceAll('_', '-')).baseName
  } catch {
    return undefined
  }
}

export function languageOf (locale: string): string {
  const [language = ''] = locale.split('-', 1)
  return language
}

/** The locales to hand to `Intl`: for one that it does not know, it would use the server's own. */
export function forIntl (locale: string): string[] {
  return [locale, 'en']
}

/** Which of `LANGUAGES` serves a locale, if any does. */
export function builtInFor (locale: string): string | undefined {
  // This one is asked for at import, and the first use of `Intl` takes milliseconds.
  if (locale === 'en') return locale
  const { language, script, region } = new Intl.Locale(locale).maximize()
  // Portuguese outside Brazil follows Portugal, and plain "Norwegian" is Bokmål.
  if (language === 'pt' && region !== 'BR') return 'pt-PT'
  return [`${language}-${script}`, language === 'no' ? 'nb' : language].find(tag => LANGUAGES.includes(tag))
}

/** The file of one of `LANGUAGES`, read when first needed. */
export function fileOf (language: string): Catalogue {
  return own<() => Catalogue>(translations, language)?.() ?? en
}

/**
 * The locale in which to read a visitor who is answered in a language other than their own. It is one tag, such as
 * `en-x-tr-TR`, so that it goes wherever a locale does, and `Intl` takes it for the first of the two.
 */
export function mixedLocale (answered: string, visitors: string): string {
  return `${answered}-x-${visitors}`
}

/** A locale alone, or the two of a mixed one. */
export function localesIn (locale: string): string[] {
  return locale.split('-x-')
}

/** Whether a locale may settle what can be read in two ways. A stand-in for the visitor's own may not. */
export const decides = remember(locale => {
  return localesIn(locale).length === 1 && Intl.NumberFormat.supportedLocalesOf(locale).length > 0
})
