const LETTERS = [...'abcdefghijklmnopqrstuvwxyz']
const longer = codes => codes.flatMap(code => LETTERS.map(letter => code + letter))
const PAIRS = longer(LETTERS)

/** For a tag that it has no data for, Intl resolves to a shorter one. */
const hasData = tag => new Intl.NumberFormat(tag).resolvedOptions().locale === tag

/** Every locale that this Node has data for. Intl has no list of them, so each possible tag is tried. */
export function allLocales () {
  const languages = [...PAIRS, ...longer(PAIRS)].filter(tag => Intl.NumberFormat.supportedLocalesOf(tag)[0] === tag)
  const names = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' })
  const regions = [...PAIRS.map(pair => pair.toUpperCase()), '001', '150', '419'].filter(region => names.of(region) !== undefined)
  const scripts = [...new Set([...languages.map(tag => new Intl.Locale(tag).maximize().script ?? 'Latn'), 'Hant'])]
  const withEach = (tags, subtags) => [...tags, ...tags.flatMap(tag => subtags.map(subtag => `${tag}-${subtag}`)).filter(hasData)]
  return withEach(withEach(languages, scripts), regions)
}
