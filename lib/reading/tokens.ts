import { lookUp, UNSPACED, type Word } from './lexicon.js'

/** A run of digits, or a word. */
export type Token = string | Word

const LONGEST_UNSPACED_WORD = 4

export function isWord (token: Token | undefined): token is Word {
  return typeof token === 'object'
}

/** Chinese, Japanese and Korean run words together: the longest that is known is taken. */
function splitUnspaced (letters: string, find: (spelling: string) => Word | undefined): Array<Word | undefined> {
  const words: Array<Word | undefined> = []
  let rest = letters
  while (rest !== '') {
    let length = Math.min(rest.length, LONGEST_UNSPACED_WORD)
    while (length > 1 && find(rest.slice(0, length)) === undefined) length--
    words.push(find(rest.slice(0, length)))
    rest = rest.slice(length)
  }
  return words
}

/** The numbers and words of plain text; undefined when a word is unknown. */
export function tokenize (text: string, locale: string, localized: boolean): Token[] | undefined {
  const find = (spelling: string): Word | undefined => lookUp(spelling, locale, localized)
  const tokens = (text.match(/\d+|[\p{L}\p{M}]+/gu) ?? []).flatMap<Token | undefined>(run => {
    if (/^\d/.test(run)) return run
    return UNSPACED.test(run) ? splitUnspaced(run, find) : find(run)
  })
  return tokens.every(token => token !== undefined) ? tokens : undefined
}
