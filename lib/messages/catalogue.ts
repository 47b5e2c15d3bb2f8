// The built-in texts, and the keys under which a text may stand.
import { builtInFor, fileOf, type Catalogue } from '../base/languages.js'
import { remember } from '../base/values.js'
import type { ErrorType } from './error-type.js'

/** The built-in texts that serve a locale; English for a language that has none. */
export const catalogueOf = remember((locale): { language: string, texts: Catalogue } => {
  const language = builtInFor(locale) ?? 'en'
  return { language, texts: fileOf(language) }
})

/** The keys that a whole language needs. The three for kana are needed only with the Japanese extension. */
export function neededKeys (): string[] {
  return Object.keys(fileOf('en')).filter(key => !/^words\.|^(?:kana|hiragana|katakana)$/.test(key))
}

/** The keys of an error's text, the most exact first. */
export function keysOf ({ key, params, subject }: Pick<ErrorType, 'key' | 'params' | 'subject'>): string[] {
  if (key === 'invalid' && subject.path === '') return ['invalid.form']
  // Many languages put another word before a day or a time than before a month: "nach dem", "a las".
  if (key.endsWith('.moment')) {
    const bound = String(params.min ?? params.max)
    const variant = /^\d{4}-\d\d-/.test(bound) ? '.date' : /^\d\d:/.test(bound) ? '.time' : '.moment'
    return [key.replace('.moment', variant), key]
  }
  // An error that a callback reports has a code alone, and its parameters tell the variant.
  return [key, `${key}.${params.min === undefined ? 'max' : params.max === undefined ? 'min' : 'range'}`]
}
