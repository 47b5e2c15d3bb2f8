import { OptionError } from '../base/errors.js'
import { anObject, aString, expect, oneOrMore, readOptions, type Complain } from '../base/options.js'
import { toList } from '../base/values.js'
import { offerAt } from '../draw/offers.js'
import type { Choice } from '../fields/choices.js'
import { createContext } from '../fill/context.js'
import { withFields } from '../fill/drawn.js'
import { emptyForm, formsOf, posts, targetIn, type PageForm } from '../fill/forms.js'
import { checkElements } from '../fill/options.js'
import { Definition } from '../form/definition.js'
import type { Plan } from '../form/plan.js'
import type { CustomElements } from '../html/elements.js'
import type { Page } from '../html/page.js'
import { readPage } from '../html/read.js'
import { Name } from '../names/name.js'
import type { SomeDefinition } from '../types/form.js'
import { checkDefault, checkEnctype, checkMultiline, checkSingle } from './kinds.js'
import { checkLabels } from './labels.js'
import type { Checking, Mismatch } from './mismatch.js'
import { checkControls, checkFields } from './names.js'
import { checkOptions } from './options.js'
import { destinationOf, sendingControls } from './senders.js'

export type { Mismatch }

/** The options of `checkPage`. */
export interface CheckOptions {
  /** The `id` or `name` of the form to check. By default, the one that has the most of the definition's names. */
  target?: string
  /** Names of controls or fields to leave unchecked, such as those in the plugin's `ignore`. */
  ignore?: string | readonly string[]
  /** More custom elements that are controls, as for `fillInForm`. */
  elements?: CustomElements
}

const OPTIONS = { target: aString, ignore: oneOrMore(aString), elements: anObject }

const CHECKS = [
  checkControls, checkFields, checkOptions, checkEnctype, checkMultiline, checkSingle, checkDefault, checkLabels
]

const complain: Complain = problem => { throw new OptionError('checkPage', problem) }

/** Of forms with as many of the definition's names, that with the fewest others; with none, one that posts. */
function likeliest (forms: PageForm[], { fields }: Plan): PageForm {
  const ranked = forms.map(form => {
    const known = [...form.byName.values()].filter(([{ name }]) => destinationOf(fields, name) !== undefined).length
    return { form, known, distance: known === 0 ? Number(!posts(form)) : form.byName.size - known }
  })
  return ranked.sort((a, b) => b.known - a.known || a.distance - b.distance)[0]?.form ?? emptyForm()
}

/** A function for a field's choices is not called: one choice stands for them. */
function withDrawnFields (page: Page, plan: Plan, { target, elements }: CheckOptions): Page {
  if (page.toDraw.length === 0) return page
  const context = { ...createContext({ target }, undefined, undefined, () => plan), plan }
  const choicesAt = (name: Name): Choice[] | undefined => {
    const offer = offerAt(plan.fields, name)
    return offer === undefined || Array.isArray(offer) ? offer : [{ value: 'any' }]
  }
  return readPage(withFields(page, context, choicesAt), false, elements)
}

/**
 * Compares a page with the definition that its form posts to, for an app's tests.
 * Gives each mismatch in the order of its line, or `[]` when there is none.
 */
export function checkPage (
  html: string, definition: SomeDefinition | { fields: object }, options: CheckOptions = {}
): Mismatch[] {
  const text = expect('the page', html, aString, complain)
  const plan = Definition.planOf(expect('the definition', definition, anObject, complain), 'checkPage')
  const { target, ignore } = readOptions(options, OPTIONS, complain)
  checkElements(options.elements, complain)
  const page = withDrawnFields(readPage(text, false, options.elements), plan, options)
  const form = target === undefined ? likeliest(formsOf(page), plan) : targetIn(formsOf(page), target)
  const skipped = new Set(toList(ignore))
  const mismatches: Mismatch[] = []

  const checking: Checking = {
    page,
    form,
    plan,
    report: (code, name, tag, message) => {
      if (Name.read(name).isListedIn(skipped)) return
      mismatches.push({ code, name, line: tag ? page.lineOf(tag) : 1, message })
    }
  }
  const senders = sendingControls(form)
    .map(control => ({ control, destination: destinationOf(plan.fields, control.name) }))
    // A name that the form ignores is still read if a field has it.
    .filter(({ control, destination }) => destination !== undefined || !control.name.isListedIn(plan.ignore))
  for (const check of CHECKS) check(senders, checking)
  return mismatches.sort((a, b) => a.line - b.line)
}
