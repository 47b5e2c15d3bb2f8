// Puts a theme's templates together.
import { own } from '../base/values.js'
import { attributeText } from '../html/edits.js'

/** `true` is a bare attribute. */
export type Attributes = Record<string, string | boolean | undefined>

export function attributesText (attributes: Attributes): string {
  return Object.entries(attributes).map(([name, value]) => {
    if (typeof value === 'boolean') return value ? ` ${name}` : ''
    return attributeText(name, value)
  }).join('')
}

/** The parts are markup already. They are put in at one go, so a label that says `{hint}` stays as it is. */
export function render (template: string, parts: Record<string, string>, attributes: Attributes = {}): string {
  return template.replace(/\{(\w+)\}/g, (_, name: string) => {
    return name === 'attributes' ? attributesText(attributes) : own(parts, name) ?? ''
  })
}
