import { anObject } from '../../base/options.js'
import { ErrorType } from '../../messages/error-type.js'
import { declareFields } from '../members.js'
import { rulesOf } from '../rules.js'
import { kind } from '../spec.js'

export const group = kind({
  name: 'group',
  options: { combinations: anObject },
  build: declaration => {
    const { spec, options: { combinations }, position, common, declare, complain } = declaration
    const { filters, partial, subject } = common
    const inside = { ...position, filters, partial }
    return {
      shape: 'group',
      ...common,
      children: declareFields({ fields: spec.inner, combinations }, inside, declare, complain),
      rules: rulesOf(declaration),
      missing: new ErrorType(subject, 'present'),
      misfit: new ErrorType(subject, 'group')
    }
  }
})
