// Adding to an outcome's errors, finding them, and putting them into words.
import type { Dictionary } from '../base/values.js'
import { canonical, isWithin, splitName } from '../entries/names.js'
import type { Combination, Fields } from '../fields/field.js'
import { fieldAt, segmentsIn } from '../fields/locate.js'
import { placesOf, postedName, type NameOrPath } from '../fields/paths.js'
import type { FieldError } from '../fields/run.js'
import { codeKey } from '../messages/app-messages.js'
import { ErrorType, subjectNamed } from '../messages/error-type.js'
import type { Outcome } from './outcome.js'

/** The combination that a name stands for, and the posted names of its members. */
export function combinationAt (
  fields: Fields, name: string
): { combination: Combination, members: string[] } | undefined {
  const own = fields.combinations.find(({ key }) => key === name)
  if (own !== undefined) return { combination: own, members: own.members.map(({ key }) => key) }

  const last = splitName(name).at(-1)
  if (last === undefined) return undefined
  const group = name.slice(0, -last.text.length)
  const combination = fieldAt(fields, group)?.children?.combinations.find(({ key }) => key === last.key)
  const nameOf = (key: string): string => last.text.startsWith('.') ? `${group}.${key}` : `${group}[${key}]`
  return combination && { combination, members: combination.members.map(({ key }) => nameOf(key)) }
}

/** Fields come first, then combinations, then names that the form does not know. */
function rankOf (fields: Fields, name: string): number {
  const [first] = segmentsIn(fields, name)
  const member = first && fields.byKey.get(first.key)
  if (member !== undefined) return member.index
  const index = fields.combinations.findIndex(({ key }) => key === name)
  return index === -1 ? Infinity : fields.members.length + index
}

/** The errors are in order of rank. Searched by halves, since a `check` may fail each of a thousand rows. */
function placeAmong (errors: readonly FieldError[], name: string, fields: Fields): number {
  const rank = rankOf(fields, name)
  let [low, high] = [0, errors.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (rankOf(fields, errors[middle]?.field ?? '') <= rank) low = middle + 1
    else high = middle
  }
  return low
}

/** Places an error that the app reports among the others, in the order of declaration. Gives its posted name. */
export function addError ({ plan, bound, errors }: Outcome, at: NameOrPath, code: string, params?: Dictionary): string {
  const { fields } = plan
  const field = postedName(fields, bound, at)
  const subject = (fieldAt(fields, field) ?? combinationAt(fields, field)?.combination)?.subject ?? subjectNamed(field)
  errors.splice(placeAmong(errors, field, fields), 0, { field, type: new ErrorType(subject, code, { params }) })
  return field
}

/** Remembered, since a template asks for the errors of each field in each row. */
function canonicalOf (error: FieldError): string {
  error.canonical ??= canonical(error.field)
  return error.canonical
}

/** The errors of a field or of anything inside it; with no name, all. */
export function errorsOn ({ errors }: Outcome, name: string | undefined): FieldError[] {
  if (name === undefined) return errors
  const wanted = canonical(name)
  return errors.filter(error => isWithin(canonicalOf(error), wanted))
}

export function failedOn (outcome: Outcome, name: string, code?: string): boolean {
  return errorsOn(outcome, name).some(({ type }) => {
    return code === undefined || code === type.alias || codeKey(code) === codeKey(type.code)
  })
}

/** `action` is the section of the app's messages. */
export function messageOf ({ field, type }: FieldError, outcome: Outcome, action: string | undefined): string {
  const { plan, bound, translator } = outcome
  const { text, aroundRow } = translator.translate(type, action)
  if (aroundRow === undefined) return text
  const row = placesOf(plan.fields, bound, field).at(-1)
  return row === undefined ? text : aroundRow.join(String(row))
}

/** An error's text in a summary, where it stands far from its row: "Row 2: Quantity must be 1 or more". */
export function summaryOf (error: FieldError, outcome: Outcome): string {
  const { plan, bound, translator } = outcome
  const message = messageOf(error, outcome, plan.name)
  const places = placesOf(plan.fields, bound, error.field)
  if (places.length === 0 || translator.translate(error.type, plan.name).aroundRow !== undefined) return message
  return translator.text('row', { row: places.join('.'), message })
}
