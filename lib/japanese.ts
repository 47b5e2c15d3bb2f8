// An extension like any app's: its code uses nothing but what `f.extend` takes.
import { fileOf, LANGUAGES } from './base/languages.js'
import { mapValues } from './base/values.js'

function shift (text: string, range: RegExp, by: number): string {
  return text.replace(range, sign => String.fromCharCode(sign.charCodeAt(0) + by))
}

const HALF_WIDTH = Array.from({ length: 0xff9f - 0xff60 }, (_, index) => String.fromCharCode(0xff61 + index))

/** Full-width katakana and signs, and their half-width forms. Unicode's own tables give the pairs. */
const NARROWER = new Map(HALF_WIDTH.map(half => [half.normalize('NFKC'), half])).set('゛', 'ﾞ').set('゜', 'ﾟ')

/** ガ has no half-width form of its own: it is カ and a voiced mark, which both have one. */
function narrow (sign: string): string {
  const halves = [...sign.normalize('NFD')].map(part => NARROWER.get(part))
  return halves.includes(undefined) ? sign : halves.join('')
}

function zenkakuToHankaku (text: string): string {
  return shift(text, /[！-～]/g, -0xfee0).replaceAll('\u3000', ' ')
    .replace(/[、。「」゛゜ァ-ー]|(?<=[ァ-ヺ])[\u3099\u309a]/g, narrow)
}

function hankakuToZenkaku (text: string): string {
  return shift(text, /[!-~]/g, 0xfee0).replaceAll(' ', '\u3000')
    // A mark that found no kana to join stands by itself.
    .replace(/[｡-ﾝ][ﾞﾟ]?|[ﾞﾟ]/g, half => half.normalize('NFKC').replace('\u3099', '゛').replace('\u309a', '゜'))
}

function katakanaToHiragana (text: string): string {
  return shift(text.replace(/[ｦ-ﾟ]+/g, hankakuToZenkaku), /[ァ-ヶヽヾ]/g, -0x60)
}

const only = (outsider: RegExp) => (text: string): boolean => !outsider.test(text)

const extension = {
  filters: {
    zenkakuToHankaku,
    zenkaku2hankaku: zenkakuToHankaku,
    hankakuToZenkaku,
    hiraganaToKatakana: (text: string): string => shift(text, /[ぁ-ゖゝゞ]/g, 0x60),
    katakanaToHiragana
  },
  constraints: {
    kana: only(/[^\u3099-ゞぁ-ゖァ-ヺー-ヾｦ-ﾟ]/),
    hiragana: only(/[^\u3099-ゞぁ-ゖー]/),
    katakana: only(/[^\u3099-゜ァ-ヺー-ヾｦ-ﾟ]/)
  }
}

type Messages = Record<keyof typeof extension.constraints, Record<string, string>>

function messages (): object {
  return mapValues(extension.constraints, (_, code) => {
    return Object.fromEntries(LANGUAGES.map(tag => [tag, fileOf(tag)[code]]))
  })
}

/**
 * Filters and constraints for Japanese text: `f.extend(japanese)`. Its texts are in the language files, and `messages`
 * is not enumerable, so that only an app that asks for it has them all read.
 */
export const japanese =
  Object.defineProperty(extension, 'messages', { get: messages }) as typeof extension & { readonly messages: Messages }
