import { lazily } from '../base/values.js'
import { latePattern } from './plain.js'

/** White space, what Unicode says to draw as nothing, and the blank cell of Braille. */
const UNSEEN = String.raw`\p{White_Space}\p{Default_Ignorable_Code_Point}\u2800`

/** The scripts in which a joiner changes how a letter is drawn, even at the edge of a word. */
const JOINING = 'Arab Syrc Nkoo Mong Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Mymr Khmr'
  .split(' ').map(script => String.raw`\p{scx=${script}}`).join('')

/** Invisible characters that belong to the visible one before them. The expression takes milliseconds to make. */
const tail = lazily(() => new RegExp([
  // An emoji's choice of colour or plain, and the letters that name a region's flag.
  String.raw`(?<=\p{Extended_Pictographic})[\ufe0e\ufe0f]`,
  String.raw`(?<=\u{1f3f4})[\u{e0020}-\u{e007e}]{1,32}\u{e007f}`,
  // The form of a Chinese character or a Mongolian letter, on which a family name can depend.
  String.raw`(?<=[\p{sc=Han}\p{sc=Mong}\p{sc=Mymr}\p{sc=Phag}\p{sc=Egyp}\p{Sm}])(?![\ufe0e\ufe0f])\p{VS}`,
  String.raw`(?<=[${JOINING}])(?<=[\p{L}\p{M}])(?<![\u0300-\u036f])\p{Join_Control}`,
  // The filler that stands for a Korean syllable's missing vowel.
  String.raw`(?<=[\u1100-\u115e])\u1160`
].join('|'), 'uy'))

/** An invisible character that belongs to the visible one after it. */
const HEAD = latePattern(String.raw`^(?:\u200d[\p{sc=Arab}\p{sc=Syrc}\p{sc=Mong}]|\u115f[\u1161-\u11a7])`)

/** The joiner of a family or a profession, and the selector inside a keycap. */
const INSIDE_EMOJI = String.raw`(?<=[\p{ExtPict}\p{EMod}]\ufe0f?)\u200d(?=\p{ExtPict})|(?<=[\d#*])\ufe0f(?=\u20e3)`

const IGNORABLE = latePattern(String.raw`\p{Default_Ignorable_Code_Point}`)
const belonging = lazily(() => new RegExp(`(?=${IGNORABLE().source})(?:${tail().source}|${INSIDE_EMOJI})`, 'gu'))

const SEEN = latePattern(`[^${UNSEEN}]`)
/** The look-ahead stops at the next visible character, so the search is linear. */
const LAST_SEEN = latePattern(`[^${UNSEEN}](?=[${UNSEEN}]*$)`)
const INK = latePattern(String.raw`[^${UNSEEN}\x01-\x1f\x7f-\x9f]`)

const OPENS_DIRECTION = /[\u202a\u202b\u202d\u202e\u2066-\u2068]/
const CLOSES_DIRECTION = /[\u202c\u2069]+/y

function isVisibleAscii (code: number): boolean {
  return code > 0x20 && code < 0x7f
}

/** The length of what a sticky pattern matches at a place. */
function lengthAt (pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at
  return pattern.exec(text)?.[0].length ?? 0
}

/** Whether any of the text can be seen. NUL counts, since it has an error of its own. */
export function hasInk (text: string): boolean {
  return isVisibleAscii(text.charCodeAt(0)) || INK().test(text)
}

/** Drops white space and invisible characters from both ends, but none that is part of a letter or an emoji. */
export function trimInvisible (typed: string): string {
  const text = typed.trim()
  if (isVisibleAscii(text.charCodeAt(0)) && isVisibleAscii(text.charCodeAt(text.length - 1))) return text
  const last = LAST_SEEN().exec(text)
  if (last === null) return ''
  let start = text.search(SEEN())
  if (start > 0 && HEAD().test(text.slice(start - 1, start + 1))) start--
  let end = last.index + last[0].length
  end += lengthAt(tail(), text, end)
  // A change of direction that is left open would turn round whatever a page shows after the text.
  if (OPENS_DIRECTION.test(text.slice(start, end))) end += lengthAt(CLOSES_DIRECTION, text, end)
  return text.slice(start, end)
}

/** Whether the text holds an invisible character, other than a space, that is no part of a letter or an emoji. */
export function hasStrayInvisible (text: string): boolean {
  return IGNORABLE().test(text) && IGNORABLE().test(text.replace(belonging(), ''))
}
