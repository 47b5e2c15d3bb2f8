// The schema of a text as it is sent. The rules judge it only after the filters, and not at all if it is blank, so
// their keywords hold only for text that is neither blank nor changed. Any other text is the server's to judge.
import { filterEntries } from '../base/values.js'
import type { SingleField } from '../fields/field.js'
import { filters, SHORTENING, type Filter } from '../rules/filters.js'
import { isEmpty, stated, type Schema, type Target } from './dialect.js'
import { addressPattern, countsCodeUnits, requires, textKeywords } from './keywords.js'
import { allowsBlank } from './presence.js'

// These patterns know only ASCII, so that every validator can compile them. Each matches too much, never too little.
const BLANK = '^[^!-~]*$'
const NOT_ASCII = '[^ -~]'

/** For each built-in filter, the texts that it may change. */
const MAY_CHANGE = new Map<Filter, string>([
  [filters.strip, '^[^!-~]|[^!-~]$'],
  [filters.downcase, `[A-Z]|${NOT_ASCII}`],
  [filters.upcase, `[a-z]|${NOT_ASCII}`],
  [filters.capitalize, `^[a-z]|.[A-Z]|${NOT_ASCII}`],
  [filters.squeeze, ' {2}'],
  [filters.squeezeLines, String.raw`[\r\n]|${BLANK}`],
  [filters.asciiDigits, NOT_ASCII],
  [filters.nfc, NOT_ASCII],
  [filters.nfkc, NOT_ASCII]
])

/** An app's own filter may make anything of any text. */
function hasOwnFilter (field: SingleField): boolean {
  return !field.filters.every(filter => MAY_CHANGE.has(filter))
}

/** Any text that may be blank once it is filtered. */
export function blankText (field: SingleField): Schema {
  return hasOwnFilter(field) ? { type: 'string' } : { type: 'string', pattern: BLANK }
}

function takesLineBreaks (field: SingleField): boolean {
  if (field.choices === undefined) return !requires(field, 'oneLine')
  return [...field.choices.keys()].some(text => text.includes('\n'))
}

/** Text that the rules may not see as it was sent; undefined if there is none. */
export function changedText (field: SingleField): Schema | undefined {
  const description = 'Blank, or changed before it is judged.'
  if (hasOwnFilter(field)) return { description }
  const patterns = new Set(field.filters.map(filter => MAY_CHANGE.get(filter)))
  if (allowsBlank(field)) patterns.add(BLANK)
  if (takesLineBreaks(field)) patterns.add(String.raw`\r`)
  if (countsCodeUnits(field)) patterns.add(NOT_ASCII)
  return patterns.size === 0 ? undefined : { description, pattern: [...patterns].join('|') }
}

/** The keywords that hold even for text that a filter changes. */
function lastingKeywords (field: SingleField, { minLength = 1 }: Schema): Schema {
  if (allowsBlank(field) || hasOwnFilter(field)) return {}
  return stated({
    minLength: field.filters.every(filter => SHORTENING.has(filter)) ? minLength : 1,
    pattern: field.filters.every(filter => filter === filters.strip) ? addressPattern(field) : undefined
  })
}

/** The keywords that a text must meet, once it is filtered. A choice is also known by its filtered text. */
function judgedText (field: SingleField, target: Target): Schema {
  const { choices } = field
  if (choices === undefined) return textKeywords(field, target)
  return { enum: [...new Set([...[...choices.values()].map(String), ...choices.keys()])] }
}

/** Every text that the field may accept. */
export function sentText (field: SingleField, target: Target): Schema {
  const judged = judgedText(field, target)
  const lasting = field.choices === undefined ? lastingKeywords(field, judged) : {}
  const rest = filterEntries(judged, (keyword, value) => value !== lasting[keyword])
  const changed = changedText(field)
  if (changed === undefined || isEmpty(rest)) return { type: 'string', ...lasting, ...rest }
  return { type: 'string', ...lasting, anyOf: [{ type: 'string', ...rest }, { type: 'string', ...changed }] }
}
