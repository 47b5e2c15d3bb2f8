import { anything, show } from '../../base/options.js'
import { isDictionary } from '../../base/values.js'
import { ErrorType } from '../../messages/error-type.js'
import { count, totalSize } from '../../rules/sizes.js'
import type { SingleField } from '../field.js'
import { attributesOf, mostAllowed, rulesOf } from '../rules.js'
import { FieldSpec, kind, type Declaration } from '../spec.js'
import { choice, someChoices } from './choices.js'
import { text } from './text.js'

/** Visitors choose among boxes, and do not think of them as items. */
const countOfChoices: typeof count = (range, name, complain) => {
  const rule = count(range, name, complain)
  return rule && { ...rule, key: rule.key?.replace('count', 'choose') }
}

/** The item of a selection: blanks are dropped, and its label and messages are the selection's. */
function declareItem (declaration: Declaration<{ values?: unknown, of?: unknown }>): SingleField {
  const { spec, options: { values, of }, position, common: { subject, filters }, declare, complain } = declaration
  if (values !== undefined && of !== undefined) complain('a selection takes either values or of, not both')
  const implied = values === undefined ? [text, {}] as const : [choice, { values }] as const
  const inner = of ?? new FieldSpec(implied[0], implied[1], spec.vocabulary)
  if (!(inner instanceof FieldSpec)) {
    return complain(`of must be a single-value builder such as f.int(), not ${show(inner)}`)
  }

  const own = isDictionary(inner.options) ? inner.options : {}
  const options = {
    ...own,
    label: own.label ?? subject.label,
    messages: { ...subject.messages, ...Object(own.messages) },
    optional: true,
    default: undefined,
    present: undefined
  }
  const itemSpec = new FieldSpec(inner.kind, options, inner.vocabulary, inner.inner)
  const item = declare(itemSpec, { ...position, filters, partial: false })
  if (item.shape !== 'single' || item.parts === true) {
    return complain(`of must be a single-value builder such as f.int(), not f.${item.kind}()`)
  }
  if (item.isDefined !== undefined || item.isRequired !== undefined) {
    complain('a condition such as definedIf belongs on the selection, not on its items')
  }
  if (item.file?.stored === true) complain('stored is for one file: for several, use a list of groups')
  return item
}

export const selection = kind({
  name: 'selection',
  options: { values: someChoices, of: anything },
  constraints: { count, totalSize },
  build: declaration => {
    const { common, options, complain } = declaration
    const item = declareItem(declaration)
    const rules = rulesOf(declaration, { count: item.kind === 'choice' ? countOfChoices : count, totalSize })
    if (item.file === undefined && rules.some(rule => rule.requires.type === 'totalSize')) {
      complain('totalSize is for a selection of files')
    }
    const missingKey = item.file === undefined ? 'present.choice' : 'present.file'
    return {
      shape: 'selection',
      ...common,
      item,
      rules,
      distinct: options.values !== undefined,
      most: mostAllowed(rules),
      missing: new ErrorType(common.subject, 'present', { key: missingKey }),
      misfit: item.misfit,
      attributes: (request, insideOptional) => {
        if (insideOptional || common.mayBeBlank) return {}
        return common.demandsAnswer ? { required: '' } : attributesOf(rules, request)
      }
    }
  }
})
