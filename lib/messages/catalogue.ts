import { own, remember } from '../base/values.js'
import { en } from '../base/locales/en.js'
import translations from '../base/translations.cjs'

/** The built-in texts of one language, by key. A text that has a number in it has a form for each plural. */
export type Catalogue = Readonly<Record<string, string | Partial<Record<Intl.LDMLPluralRule, string>>>>

/** The built-in texts of a language, read when first needed; English for a language that has none. */
export const catalogueOf = remember((language): { language: string, texts: Catalogue } => {
  const read = own<() => Catalogue>(translations, language)
  return read === undefined ? { language: 'en', texts: en } : { language, texts: read() }
})
