/** The languages that have built-in texts, and whose month names are read whatever the request's locale. */
export const LANGUAGES: readonly string[] = ['en', 'de', 'fr', 'es', 'pt', 'it', 'nl', 'pl', 'ru', 'ja', 'zh', 'ko']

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
