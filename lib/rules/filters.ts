export type Filter = (text: string) => string

export const filters = {
  strip: text => text.trim(),
  downcase: text => text.toLowerCase(),
  upcase: text => text.toUpperCase(),
  capitalize: text => text.toLowerCase().replace(/\S/u, first => first.toUpperCase()),
  squeeze: text => text.replace(/ {2,}/g, ' '),
  squeezeLines: text => text.split('\n')
    .map(line => line.trim() === '' ? '' : line)
    .filter((line, index, lines) => line !== '' || index === 0 || lines[index - 1] !== '' || index === lines.length - 1)
    .join('\n'),
  nfc: text => normalize(text, 'NFC'),
  nfkc: text => normalize(text, 'NFKC')
} satisfies Record<string, Filter>

export type FilterName = keyof typeof filters

/** Sorting a run of combining marks takes quadratic time, so a run longer than any real one is normalised in pieces. */
function normalize (text: string, form: string): string {
  return text.split(/([\p{M}\uff9e\uff9f]{64})/u).map(piece => piece.normalize(form)).join('')
}

/** The filters that never make text longer. */
export const SHORTENING: ReadonlySet<Filter> = new Set([filters.strip, filters.squeeze, filters.squeezeLines])

export function applyFilters (steps: readonly Filter[], text: string): string {
  return steps.reduce((result, step) => step(result), text)
}

export function compose (all: readonly Filter[]): Filter | undefined {
  const steps = all.filter((step, index) => step !== filters.strip || all[index - 1] !== step)
  return steps.length < 2 ? steps[0] : text => applyFilters(steps, text)
}
