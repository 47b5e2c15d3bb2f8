import { readFileSync } from 'node:fs'
import { LANGUAGES } from '../base/languages.js'
import { remember } from '../base/values.js'
import { en } from './locales/en.js'

export type Catalogue = Readonly<Record<string, string | Partial<Record<Intl.LDMLPluralRule, string>>>>

/** The built-in texts of a language, read when first needed; English for a language that has none. */
export const catalogueOf = remember((language): { language: string, texts: Catalogue } => {
  if (language === 'en' || !LANGUAGES.includes(language)) return { language: 'en', texts: en }
  return { language, texts: JSON.parse(readFileSync(new URL(`./locales/${language}.json`, import.meta.url), 'utf8')) }
})
