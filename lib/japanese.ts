// An extension like any app's: it uses nothing but what `f.extend` takes.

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

/** Filters and constraints for Japanese text: `f.extend(japanese)`. Its messages are model-translated. */
export const japanese = {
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
  },
  messages: {
    kana: {
      en: '{label} must be written in hiragana or katakana',
      de: 'Das Feld „{label}“ muss in Hiragana oder Katakana ausgefüllt werden',
      fr: 'Le champ «\u00a0{label}\u00a0» doit être écrit en hiragana ou en katakana',
      es: 'El campo «{label}» debe escribirse en hiragana o katakana',
      pt: 'O campo “{label}” deve ser escrito em hiragana ou katakana',
      it: 'Il campo «{label}» deve essere scritto in hiragana o katakana',
      nl: 'Het veld ‘{label}’ moet in hiragana of katakana worden ingevuld',
      pl: 'Pole „{label}” musi być wypełnione hiraganą lub katakaną',
      ru: 'Заполните поле «{label}» хираганой или катаканой',
      ja: '{label}はひらがなまたはカタカナで入力してください',
      zh: '请用平假名或片假名填写“{label}”',
      ko: '{label} 항목은 히라가나 또는 가타카나로 입력해 주세요'
    },
    hiragana: {
      en: '{label} must be written in hiragana',
      de: 'Das Feld „{label}“ muss in Hiragana ausgefüllt werden',
      fr: 'Le champ «\u00a0{label}\u00a0» doit être écrit en hiragana',
      es: 'El campo «{label}» debe escribirse en hiragana',
      pt: 'O campo “{label}” deve ser escrito em hiragana',
      it: 'Il campo «{label}» deve essere scritto in hiragana',
      nl: 'Het veld ‘{label}’ moet in hiragana worden ingevuld',
      pl: 'Pole „{label}” musi być wypełnione hiraganą',
      ru: 'Заполните поле «{label}» хираганой',
      ja: '{label}はひらがなで入力してください',
      zh: '请用平假名填写“{label}”',
      ko: '{label} 항목은 히라가나로 입력해 주세요'
    },
    katakana: {
      en: '{label} must be written in katakana',
      de: 'Das Feld „{label}“ muss in Katakana ausgefüllt werden',
      fr: 'Le champ «\u00a0{label}\u00a0» doit être écrit en katakana',
      es: 'El campo «{label}» debe escribirse en katakana',
      pt: 'O campo “{label}” deve ser escrito em katakana',
      it: 'Il campo «{label}» deve essere scritto in katakana',
      nl: 'Het veld ‘{label}’ moet in katakana worden ingevuld',
      pl: 'Pole „{label}” musi być wypełnione katakaną',
      ru: 'Заполните поле «{label}» катаканой',
      ja: '{label}はカタカナで入力してください',
      zh: '请用片假名填写“{label}”',
      ko: '{label} 항목은 가타카나로 입력해 주세요'
    }
  }
}
