import {
  aBoolean, anObject, aString, checkOptions, expect, type Complain, type Expectation
} from '../base/options.js'
import { isDictionary, mapValues } from '../base/values.js'
import { PLAIN_FIELDS, type FieldMarkup } from './fields.js'
import { isSelector } from './selectors.js'

/**
 * How a design system marks errors and draws fields. It is plain JSON, and every part may be left out.
 * A selector is made of tag names, classes, `*`, `>` and commas.
 */
export interface Theme {
  /** Classes by selector. Each goes on a failed control if that matches, or else on its nearest ancestor that does. */
  control?: Readonly<Record<string, string>>
  /** Classes by selector. Each goes on the nearest matching element around a message. */
  wrapper?: Readonly<Record<string, string>>
  /** The element that holds a field's messages. */
  message?: {
    /** By default `span`. */
    tag?: 'span' | 'small' | 'strong' | 'p' | 'div'
    class?: string
    /** Starts the message with "Error:", in the visitor's language, in a `span` of this class. */
    prefixClass?: string
  }
  /**
   * Where a new message goes: `before` or `after` the control or its nearest ancestor that matches, or at the end
   * `inside` one. The first that fits counts, and `control` limits it to some controls. By default it follows the
   * control.
   */
  places?: ReadonlyArray<{ control?: string } & ({ before: string } | { after: string } | { inside: string })>
  /** A message that stands directly in a `fieldset` describes that, in place of each control. */
  describeFieldset?: boolean
  /** The summary, for a page that has none or an empty one. */
  summary?: {
    /** Markup around `{list}`. `{title}` is "There is a problem", in the visitor's language. */
    html?: string
    listClass?: string
    linkClass?: string
    /** A new summary starts the nearest such element around the form; by default, the form. */
    inside?: string
  }
  /** The note that names a kept or stored file, and the box that removes it, in a wrapper with its label. */
  file?: {
    noteClass?: string
    wrapperClass?: string
    boxClass?: string
    labelClass?: string
    /** They follow the nearest such element around the input; by default, the input. */
    after?: string
  }
  /** The markup of drawn fields. What is left out is plain HTML. */
  fields?: Partial<FieldMarkup>
  /** Starts the page's `title` with "Error:", in the visitor's language. */
  titlePrefix?: boolean
}

const aSelector: Expectation = ['a selector made of tag names, classes, *, > and commas', isSelector]

const THEME = {
  control: anObject,
  wrapper: anObject,
  message: anObject,
  places: ['a list of objects', value => Array.isArray(value) && value.every(isDictionary)],
  describeFieldset: aBoolean,
  summary: anObject,
  file: anObject,
  fields: anObject,
  titlePrefix: aBoolean
} satisfies Record<keyof Theme, Expectation>

const MESSAGE = {
  tag: ['span, small, strong, p or div', value => /^(?:span|small|strong|p|div)$/.test(String(value))],
  class: aString,
  prefixClass: aString
} satisfies Record<string, Expectation>

const PLACE = { control: aSelector, before: aSelector, after: aSelector, inside: aSelector }

const SUMMARY = {
  html: ['markup that has {list} once', value => typeof value === 'string' && value.split('{list}').length === 2],
  listClass: aString,
  linkClass: aString,
  inside: aSelector
} satisfies Record<string, Expectation>

const FILE = { noteClass: aString, wrapperClass: aString, boxClass: aString, labelClass: aString, after: aSelector }

const FIELDS = mapValues({ ...PLAIN_FIELDS }, plain => typeof plain === 'string' ? aString : aBoolean)

/** Refuses an app's theme that has an unknown or ill-typed part. */
export function checkTheme (theme: Theme, complain: Complain): void {
  const about = (part: string): Complain => problem => complain(`${part}: ${problem}`)
  checkOptions(theme as unknown, THEME, about('theme'))
  checkOptions(theme.message ?? {}, MESSAGE, about('theme.message'))
  checkOptions(theme.summary ?? {}, SUMMARY, about('theme.summary'))
  checkOptions(theme.file ?? {}, FILE, about('theme.file'))
  checkOptions(theme.fields ?? {}, FIELDS, about('theme.fields'))
  for (const part of ['control', 'wrapper'] as const) {
    for (const [selector, classes] of Object.entries(theme[part] ?? {})) {
      expect('each key', selector, aSelector, about(`theme.${part}`))
      expect(selector, classes, aString, about(`theme.${part}`))
    }
  }
  for (const place of theme.places ?? []) {
    checkOptions(place as unknown, PLACE, about('theme.places'))
    const stated = Object.entries(place).filter(([key, selector]) => key !== 'control' && selector !== undefined)
    if (stated.length !== 1) about('theme.places')('each takes one of before, after and inside')
  }
}
