// Adding to an outcome's errors, finding them, and putting them into words.
import { OptionError } from '../base/errors.js'
import { show } from '../base/options.js'
import type { Dictionary } from '../base/values.js'
import { Allowance, costOfError } from '../entries/allowance.js'
import { NOTHING_BOUND } from '../fields/branch.js'
import type { Combination, Fields } from '../fields/field.js'
import { fieldAt, memberOf, withBox } from '../fields/locate.js'
import { placesOf, postedName, type NameOrPath } from '../fields/paths.js'
import type { FieldError } from '../fields/run.js'
import { codeKey } from '../messages/app-messages.js'
import { ErrorType, isLiteralError, literalError, subjectNamed } from '../messages/error-type.js'
import type { LiteralError, Subject } from '../messages/error-type.js'
import { Name } from '../names/name.js'
import type { Outcome } from './outcome.js'

function ownCombination ({ combinations }: Fields, { text }: Name): Combination | undefined {
  return combinations.find(({ key }) => key === text)
}

function combinationAt (fields: Fields, name: Name): Combination | undefined {
  const inGroup = name.depth > 1 ? fieldAt(fields, name.parent)?.children?.combinations : undefined
  return ownCombination(fields, name) ?? inGroup?.find(({ key }) => key === name.key)
}

/** The posted names of the fields of the combination that has failed, if the error is one's. */
export function membersOf ({ name, type }: FieldError, fields: Fields): Name[] | undefined {
  if (type.subject.members === undefined) return undefined
  return ownCombination(fields, name)?.members.map(member => member.name) ??
    combinationAt(fields, name)?.members.map(({ key }) => name.sibling(key)) ?? []
}

/** Fields come first, then combinations, then names that the form does not know. */
function rankOf (fields: Fields, name: Name): number {
  const member = memberOf(fields, withBox(fields, name))
  if (member !== undefined) return member.index
  const combination = ownCombination(fields, name)
  return combination === undefined ? Infinity : fields.members.length + fields.combinations.indexOf(combination)
}

/** The errors are in order of rank. Searched by halves, since a `check` may fail each of a thousand rows. */
function placeAmong (errors: readonly FieldError[], name: Name, fields: Fields): number {
  const rank = rankOf(fields, name)
  let [low, high] = [0, errors.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (rankOf(fields, errors[middle]?.name ?? name) <= rank) low = middle + 1
    else high = middle
  }
  return low
}

/** Places an error among the others, in the order of declaration. Gives its posted name. */
export function report (outcome: Outcome, at: NameOrPath, typeOf: (subject: Subject) => ErrorType): Name {
  const { plan: { fields }, bound, errors } = outcome
  const name = postedName(fields, bound, at)
  const subject = (fieldAt(fields, name) ?? combinationAt(fields, name))?.subject ?? subjectNamed(name.text)
  errors.splice(placeAmong(errors, name, fields), 0, { name, type: typeOf(subject) })
  return name
}

/** For an error that the app reports. */
export function addError (outcome: Outcome, at: NameOrPath, error: string | LiteralError, params?: Dictionary): Name {
  if (typeof error === 'object' && !isLiteralError(error)) {
    throw new OptionError('addError', `the error must be a code or { message, code, params }, not ${show(error)}`)
  }
  return report(outcome, at, subject => {
    return typeof error === 'object' ? literalError(subject, error) : new ErrorType(subject, error, { params })
  })
}

/** The errors of a field or of anything inside it; with no name, all. */
export function errorsOn ({ errors }: Outcome, text: string | undefined): FieldError[] {
  if (text === undefined) return errors
  const wanted = Name.read(text).bare
  return errors.filter(({ name }) => name.isWithin(wanted))
}

export function failedOn (outcome: Outcome, name: string, code?: string): boolean {
  return errorsOn(outcome, name).some(({ type }) => {
    return code === undefined || code === type.alias || codeKey(code) === codeKey(type.code)
  })
}

/**
 * Refuses errors that would cost too much to report. They may have half of the allowance, since their rows must be
 * drawn too. Only rows can make many errors, or long names.
 */
export function refuseExcess (errors: readonly FieldError[], { plan }: Outcome): void {
  if (errors.every(({ name }) => name.depth === 1)) return
  const allowance = new Allowance(plan.limits)
  for (const { name, type } of errors) allowance.spend(2 * costOfError(name.text, type.text))
}

function placesIn ({ plan, bound, entries }: Outcome, name: Name): number[] {
  return placesOf(plan.fields, bound === NOTHING_BOUND ? entries : bound, name)
}

/** `action` is the section of the app's messages. */
export function messageOf ({ name, type }: FieldError, outcome: Outcome, action: string | undefined): string {
  const { text, aroundRow } = outcome.translator.translate(type, action)
  if (aroundRow === undefined) return text
  const row = placesIn(outcome, name).at(-1)
  return row === undefined ? text : aroundRow.join(String(row))
}

/** An error's text in a summary, where it stands far from its row: "Row 2: Quantity must be 1 or more". */
export function summaryOf (error: FieldError, outcome: Outcome): string {
  const { plan, translator } = outcome
  const message = messageOf(error, outcome, plan.name)
  const places = placesIn(outcome, error.name)
  if (places.length === 0 || translator.translate(error.type, plan.name).aroundRow !== undefined) return message
  return translator.text('row', { row: places.join('.'), message })
}
