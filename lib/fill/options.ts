import {
  aBoolean, anObject, anything, aString, checkOptions, either, expect, oneOf, oneOrMore,
  type Complain, type Expectation
} from '../base/options.js'
import { filterEntries, toList } from '../base/values.js'
import { Definition } from '../form/definition.js'
import type { FormSnapshot } from '../form/snapshot.js'
import type { CustomElement, CustomElements } from '../html/elements.js'
import { BUILT_IN_THEMES } from '../themes/built-in.js'
import { checkTheme, type Theme } from '../themes/theme.js'
import type { SomeDefinition } from '../types/form.js'

/** The options of `fillInForm`. The plugin's `fill` option holds defaults for them. */
export interface FillOptions {
  /** A record under the submission; on an edit page, the stored row. Once the form is sent, what was sent wins. */
  defaults?: object | null
  /** A record laid over the submission. */
  values?: object | null
  /** The `id` or `name` of the form to fill. */
  target?: string
  /** More names to leave alone. */
  ignore?: string | readonly string[]
  /** Fill passwords too. */
  passwords?: boolean
  /** A definition, a result or a `toJSON()` snapshot, in place of the request's form. */
  form?: SomeDefinition | { toJSON(): FormSnapshot } | FormSnapshot | null
  /** The definition to draw from and take the rules of, for a call whose `form` is a snapshot. */
  definition?: SomeDefinition
  /**
   * `true`: errors go where the page has a place for them. `'insert'` also makes places; `false` writes values only.
   * The default is `true`, and with a theme `'insert'`.
   */
  errors?: boolean | 'insert'
  /** A class for failed controls. */
  errorClass?: string
  /** Write errors and draw fields in a design system's own markup. `false` overrides a default of the plugin's. */
  theme?: 'bootstrap' | 'govuk' | Theme | false
  /** Write `required`, `min`, `pattern` and the like from the definition, where the page has not set them. */
  constraints?: boolean
  /**
   * Whether a select that lacks the option for a value gets one. By default it does for `defaults`, and for what was
   * sent to a declared field. A value that its field refused never becomes one.
   */
  addOptions?: boolean
  /** More custom elements that are controls, by tag name: `{ 'my-stars': { type: 'text' } }`. */
  elements?: CustomElements
  /** When there are errors, give the focus to the summary, or else to the first failed control. */
  focus?: boolean
}

const anyObject: Expectation = ['an object', value => typeof value === 'object']

const FILL_OPTIONS: Record<keyof FillOptions, Expectation> = {
  defaults: anyObject,
  values: anyObject,
  target: aString,
  ignore: oneOrMore(aString),
  passwords: aBoolean,
  form: anything,
  definition: ['what f.form() gives', value => value instanceof Definition],
  errors: oneOf(true, false, 'insert'),
  errorClass: aString,
  theme: either(oneOf(...Object.keys(BUILT_IN_THEMES), false), anObject),
  constraints: aBoolean,
  addOptions: aBoolean,
  elements: anObject,
  focus: aBoolean
}

const aName: Expectation = ['a name in lower case', name => typeof name === 'string' && /^[a-z][a-z\d-]*$/.test(name)]
const anAttribute = either(aName, oneOf(false))
const aType = oneOf('text', 'textarea', 'password', 'file', 'checkbox', 'radio', 'select', 'radio-group')

const ELEMENT: Record<keyof CustomElement, Expectation> = {
  type: aType, value: anAttribute, checked: anAttribute, separator: aString, option: aName
}

export function checkElements (elements: CustomElements | undefined, complain: Complain): void {
  for (const [name, element] of Object.entries(elements ?? {})) {
    if (element === false) continue
    const about: Complain = problem => complain(`elements: ${name}: ${problem}`)
    if (!name.includes('-') || name !== name.toLowerCase()) about('the name must be in lower case, with a hyphen')
    checkOptions(element as unknown, ELEMENT, about)
    expect('type', element.type, aType, about)
  }
}

/** Refuses unknown and ill-typed options, of one call or of the plugin's `fill`. */
export function checkFillOptions (options: FillOptions, complain: Complain): void {
  checkOptions(options as unknown, FILL_OPTIONS, complain)
  if (options.defaults instanceof Promise) complain('defaults must be an object, not a promise: await it')
  checkElements(options.elements, complain)
  if (typeof options.theme === 'object') checkTheme(options.theme, complain)
}

/** A call's own option replaces the plugin's, except that `ignore` and `elements` are merged. */
export function mergeOptions (own: FillOptions, inherited: FillOptions | undefined): FillOptions {
  if (inherited === undefined) return own
  const stated = filterEntries({ ...own }, (_, value) => value !== undefined)
  // The call's elements come first, and win.
  const elements = { ...own.elements, ...inherited.elements, ...own.elements }
  return { ...inherited, ...stated, elements, ignore: [...toList(inherited.ignore), ...toList(own.ignore)] }
}

export function themeOf ({ theme }: FillOptions): Theme | undefined {
  if (theme === false) return undefined
  return typeof theme === 'string' ? BUILT_IN_THEMES[theme] : theme
}
