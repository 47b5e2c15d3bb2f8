// What a word of a date or a time may mean, and how words are spelt for looking up.
import type { DatePart } from '../names/boxes.js'
import { ARABIC_POINT, latePattern, plain } from './plain.js'

/** These have a value. */
type Valued =
  | 'month'
  | 'ownMonth' // a month of the locale's own calendar
  | 'weekday'
  | 'era' // the number to add to its years
  | 'period' // an hour that "pm" or "in the evening" covers
  | 'time' // the hour that "noon" is by itself
  | 'number' // 元, for the first year of an era

/** 年 and "Uhr" say what the number before them counts. */
type Mark = `${DatePart | 'hour' | 'minute' | 'second'}Mark`

export type Kind =
  | Valued
  | Mark
  | 'half' // the 半 of 9時半
  | 'at' // leads to a time
  | 'dayFirst' // is used only where the day comes before the month, like the Polish "r."
  | 'filler' // changes nothing, like the "de" of "1 de julio"

/** A word has as many of these as it has senses, in all the languages that use it. */
export interface Meaning {
  kind: Kind
  value: number
}

/** The scripts that run words together. */
const RUN_TOGETHER = String.raw`[\p{sc=Han}\p{sc=Hangul}]`
export const UNSPACED = latePattern(RUN_TOGETHER)

/** A number, a word, or one character of a script without spaces. */
export const PIECE = latePattern(String.raw`\d+|${RUN_TOGETHER}|(?:(?!${RUN_TOGETHER})[\p{L}\p{M}])+`, 'g')

const DOTTED_PERIOD = latePattern(String.raw`(?<!\p{L})([ap])\. ?m(?![\p{L}\p{M}])\.?`, 'g')
/** Not the start of the Albanian "p.d.", nor of the Spanish "a las". */
const SHORT_PERIOD = latePattern(
  String.raw`(?<=(?::\d\d|^\d{3,4}) ?)[ap](?![\p{L}\p{M}]|\. ?\p{L}(?!\p{L})| las? )`, 'g'
)
const ORDINAL = latePattern(String.raw`(?<=\d)(?:st|nd|rd|th|er|\.?\u00ba)(?: of)?(?!\p{L})`, 'g')

/** `plain`, with "p. m.", and the "p" of "9:05p" or "905p", as "pm", and "1st" as "1". */
export function plainMoment (text: string): string {
  return plain(text).replaceAll(ARABIC_POINT, '.')
    .replace(DOTTED_PERIOD(), '$1m').replace(SHORT_PERIOD(), '$&m').replace(ORDINAL(), '')
}

/** A piece without what people leave out: accents, the hamza, the dot of the Turkish i, and leading zeros. */
export function bare (piece: string): string {
  return piece.normalize('NFD').replace(/[\u0300-\u036f\u0653-\u0655]|^0+(?=\d)/g, '').replaceAll('ı', 'i')
}

/** What a word or a phrase is looked up by. What lies between its pieces does not count. */
export function keyOf (phrase: string): string {
  return (plainMoment(phrase).match(PIECE()) ?? []).map(bare).join(' ')
}
