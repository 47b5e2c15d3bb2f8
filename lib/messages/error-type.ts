import { isDictionary, mapValues, type Dictionary } from '../base/values.js'
import type { Wording } from '../rules/rule.js'

/** One string, or one for each language: `{ en: '…', de: '…' }`. */
export type Text = string | Readonly<Record<string, string>>

/** Texts by error code. */
export type Texts<Code extends string = string> = {
  readonly [C in Code]?: Text
}

/** What a message is about: a field or a combination. */
export interface Subject {
  /** Its place in message files, such as `items.*.qty`. */
  path: string
  label: Text | undefined
  messages: Texts | undefined
  /** The texts of the extensions that it was built with. */
  extensionMessages: Texts
  /** For a combination, the fields that it judges. */
  members?: readonly Subject[]
}

export interface ErrorDetails extends Wording {
  /** A second code that the error answers to. */
  alias?: string | undefined
  /** A text that stands in for the built-in one. */
  text?: string | undefined
  /** Whether `text` is the message, whatever the app's messages say. */
  isLiteral?: boolean
  /** Of several files, the one at fault. */
  fileName?: string
}

/** An error's text. If it speaks of `{row}`, it also comes as the pieces around that. */
export interface Message {
  text: string
  aroundRow: readonly string[] | undefined
}

const NO_PARAMS: Dictionary = Object.freeze({})

/** Handlers get these, and must not be able to change a rule or another request's error through them. */
function frozen (params: Dictionary): Dictionary {
  return Object.freeze(mapValues(params, value => Array.isArray(value) ? Object.freeze([...value]) : value))
}

/** One way for a field to fail. Most are made once, at definition, and shared by all requests. */
export class ErrorType {
  readonly key: string
  readonly params: Readonly<Dictionary>
  readonly unit: Wording['unit']
  readonly alias: string | undefined
  readonly text: string | undefined
  readonly isLiteral: boolean
  readonly fileName: string | undefined
  /** The message as it was last built, and for whom. */
  remembered: { translator: object, action: string | undefined, message: Message } | undefined = undefined

  constructor (readonly subject: Subject, readonly code: string, details: ErrorDetails = {}) {
    this.key = details.key ?? code
    this.params = details.params === undefined ? NO_PARAMS : frozen(details.params)
    this.unit = details.unit
    this.alias = details.alias
    this.text = details.text
    this.isLiteral = details.isLiteral === true
    this.fileName = details.fileName
  }

  /** The same error, for one of several files. */
  ofFile (name: string): ErrorType {
    return new ErrorType(this.subject, this.code, { ...this, params: { name, ...this.params }, fileName: name })
  }
}

/** An error that the app has put into words itself. */
export interface LiteralError {
  /** Shown as it is, as text. */
  message: string
  /** By default `invalid`. */
  code?: string
  params?: Readonly<Record<string, unknown>>
}

/** It has no other keys, so that a `check` may still pass by returning a record that it has found. */
export function isLiteralError (value: unknown): value is LiteralError {
  if (!isDictionary(value)) return false
  const { message, code = 'invalid', params = {}, ...others } = value
  const fits = typeof message === 'string' && typeof code === 'string' && isDictionary(params)
  return fits && Object.getPrototypeOf(value) === Object.prototype && Object.keys(others).length === 0
}

export function literalError (subject: Subject, { message, code = 'invalid', params }: LiteralError): ErrorType {
  return new ErrorType(subject, code, { params, text: message, isLiteral: true })
}

export function subjectNamed (path: string): Subject {
  return { path, label: undefined, messages: undefined, extensionMessages: {} }
}
