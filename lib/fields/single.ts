import { quote, SeveralValuesError, UnexpectedKeyError } from '../base/errors.js'
import { isUntouchedFile, withLf } from '../entries/entries.js'
import { ErrorType } from '../messages/error-type.js'
import { compose, filters as builtIn, SHORTENING, type Filter } from '../rules/filters.js'
import type { Attributes, Request } from '../rules/rule.js'
import type { Behaviour, Blueprint, Kind, Reader } from './field.js'
import { attributesOf, judge, rulesOf, whenBlank, type Applied } from './judge.js'
import type { Run } from './run.js'

/** How one kind of single value differs from the others. */
export interface Conversion extends Pick<Behaviour, 'write' | 'file'> {
  /** Gives the value, a `ErrorType`, or a promise of either. `sent` is from before the filters. Text that needs no converting has none. */
  convert?: (filtered: unknown, run: Run, sent: unknown) => unknown
  /** The value of text that is exactly as an HTML control sends it, and so needs no cleaning; otherwise undefined. */
  exact?: (text: string) => unknown
  /** Which objects `convert` takes. */
  takes?: (raw: object) => boolean
  /** The spaces around the text are no part of the value. */
  trims?: boolean
  rules?: Applied[]
  /** The value of a required field that is blank, where that is no failure. */
  blankValue?: unknown
  /** Whether a value that is not blank still leaves a group blank, as the hidden 0 before a checkbox does. */
  saysNothing?: (value: unknown) => boolean
  /** The last of several values counts. */
  lastWins?: boolean
  /** A browser may leave its key out, as it does for boxes and radios. */
  mayBeLeftOut?: boolean
  presentKey?: string
  /** Its own attributes, given those of its rules. */
  attributes?: (fromRules: Attributes, request: Request) => Attributes
}

export interface SingleKind extends Omit<Kind, 'build'> {
  prepare: (blueprint: Blueprint) => Conversion
}

/** One line that is not blank, with no NUL and no surrogate, which might stand alone. */
const ORDINARY_LINE = /^[^\s\0\ud800-\udfff][^\0\n\r\ud800-\udfff]*$/

export function isBlankText (text: string): boolean {
  return text.trim() === ''
}

function ordinaryLine (filter: Filter | undefined): Conversion['exact'] {
  return text => {
    const line = filter === undefined ? text : filter(text)
    return ORDINARY_LINE.test(line) ? line : undefined
  }
}

/** Drops the attributes under which a browser, which sees the text before the filters, would refuse what we accept. */
function allowForFilters (attributes: Attributes, filters: readonly Filter[], mayBeBlank: boolean): Attributes {
  const { minlength, maxlength, pattern, ...rest } = attributes
  const shortens = filters.every(filter => SHORTENING.has(filter))
  const padding = filters.length > 0 ? '\\s*' : ''
  const padded = padding === '' ? pattern : `${padding}(?:${pattern})${padding}`
  return {
    ...shortens ? rest : { ...rest, min: undefined, max: undefined },
    minlength: shortens && !mayBeBlank ? minlength : undefined,
    maxlength: filters.length === 0 ? maxlength : undefined,
    pattern: pattern !== undefined && filters.every(filter => filter === builtIn.strip) ? (mayBeBlank ? `${padded}|\\s*` : padded) : undefined
  }
}

function build (blueprint: Blueprint, conversion: Conversion): Behaviour {
  const { subject, optional, filters } = blueprint
  const { convert, takes, blankValue, lastWins, mayBeLeftOut, write, file, rules = rulesOf(blueprint) } = conversion
  const filter = compose(conversion.trims === true ? [...filters, builtIn.strip] : filters)
  const judged = judge(blueprint, rules)
  const [single, encoding, text] = ['single', 'encoding', 'text'].map(code => new ErrorType(subject, code)) as [ErrorType, ErrorType, ErrorType]
  const present = new ErrorType(subject, 'present', { key: conversion.presentKey })

  const blank = whenBlank(blueprint, (raw, name, run) => {
    if (blankValue !== undefined) return judged(blankValue, name, run)
    if (run.strict && raw === undefined && mayBeLeftOut !== true) throw new UnexpectedKeyError(quote(name), 'missing')
    return run.fail(name, present)
  })

  const several: Reader = (_, name, run) => {
    if (run.strict) throw new SeveralValuesError(quote(name))
    return run.fail(name, single)
  }

  const settle: Reader = (value, name, run) => {
    if (value instanceof ErrorType) return run.fail(name, value)
    return value instanceof Promise ? value.then(converted => settle(converted, name, run)) : judged(value, name, run)
  }

  const readAnything: Reader = (raw, name, run) => {
    if (Array.isArray(raw)) return (raw.length > 1 && lastWins !== true) || Array.isArray(raw.at(-1)) ? several(raw, name, run) : readAnything(raw.at(-1), name, run)
    if (raw === undefined || raw === null || isUntouchedFile(raw)) return blank(raw, name, run)
    if (typeof raw === 'object' ? takes?.(raw) !== true : typeof raw === 'function') return several(raw, name, run)
    if (typeof raw !== 'string' && convert !== undefined) return settle(convert(raw, run, raw), name, run)
    let typed = String(raw)
    if (!typed.isWellFormed()) return run.fail(name, encoding)
    if (typed.includes('\0')) return run.fail(name, text)
    typed = filter === undefined ? withLf(typed) : filter(withLf(typed))
    if (isBlankText(typed)) return blank(typed, name, run)
    return settle(convert === undefined ? typed : convert(typed, run, raw), name, run)
  }

  // Most values need no cleaning, and go straight to the constraints. Other filters than these could change them.
  const exact = filters.every(filter => SHORTENING.has(filter)) ? conversion.exact ?? (convert === undefined ? ordinaryLine(filter) : undefined) : undefined
  const judgedExact = judge(blueprint, rules.flatMap(rule => rule.testExact === 'passes' ? [] : { ...rule, test: rule.testExact ?? rule.test }))
  const read: Reader = exact === undefined
    ? readAnything
    : (raw, name, run) => {
        const value = typeof raw === 'string' ? exact(raw) : undefined
        return value === undefined ? readAnything(raw, name, run) : judgedExact(value, name, run)
      }

  function attributes (request: Request, insideOptional: boolean): Attributes {
    const mayBeBlank = insideOptional || optional
    const fromRules = attributesOf(rules, request)
    const { required = blankValue === undefined ? '' : undefined, ...rest } = conversion.attributes?.(fromRules, request) ?? fromRules
    return { required: mayBeBlank || !isBlankText(filter?.('') ?? '') ? undefined : required, ...allowForFilters(rest, filters, mayBeBlank) }
  }

  function isBlank (raw: unknown): boolean {
    if (Array.isArray(raw)) return raw.every(isBlank)
    const value = typeof raw === 'string' ? filter?.(raw) ?? raw : raw
    if (value === undefined || value === null || isUntouchedFile(value) || (typeof value === 'string' && isBlankText(value))) return true
    return conversion.saysNothing?.(value) === true
  }

  return { read, isBlank, attributes, write, file }
}

/** A builder of one value. All share this pipeline: filters, blank?, convert, constraints. */
export function single ({ prepare, ...kind }: SingleKind): Kind {
  return { ...kind, build: blueprint => build(blueprint, prepare(blueprint)) }
}
