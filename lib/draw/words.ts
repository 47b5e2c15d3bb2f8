// The texts of drawn fields, as markup.
import { groupBy } from '../base/groups.js'
import { remember } from '../base/values.js'
import type { Choice } from '../fields/choices.js'
import type { Field } from '../fields/field.js'
import { escapeHtml } from '../html/write.js'
import { inOrderOf, partNames } from '../messages/format.js'
import type { Translator } from '../messages/translator.js'
import { DATE_PARTS, type DatePart } from '../names/boxes.js'

export const ROW_NUMBER = '<span data-row-number></span>'

export function labelOf ({ subject }: Field, translator: Translator): string {
  return escapeHtml(translator.label(subject)).replaceAll('{row}', ROW_NUMBER)
}

/** As text. */
export function textOfChoice ({ value, label }: Choice, translator: Translator): string {
  return label === undefined ? String(value) : translator.say(label)
}

export function yesAndNo (translator: Translator): Choice[] {
  const [yes, no] = [translator.text('answer.yes'), translator.text('answer.no')]
  return [{ value: 'true', label: yes }, { value: 'false', label: no }]
}

/** Those of one group come together, where the first of them stands. Those of none stay in their places. */
export function inGroups (choices: readonly Choice[], translator: Translator): Array<[string | undefined, Choice[]]> {
  const groups = groupBy(choices, choice => choice.group === undefined ? choice : translator.say(choice.group))
  return [...groups].map(([key, own]) => [typeof key === 'string' ? key : undefined, own])
}

/** The boxes of a date with their labels. Each is labelled, so the day comes first unless the year does. */
export const datePartsIn = remember((locale): Array<[DatePart, string]> => {
  return inOrderOf(locale, DATE_PARTS).map(part => {
    const name = partNames(locale).of(part) ?? part
    return [part, escapeHtml(name.replace(/^./u, letter => letter.toLocaleUpperCase(locale)))]
  })
})
