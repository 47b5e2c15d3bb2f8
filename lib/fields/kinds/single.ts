// What the builders of one value share.
import type { Expectation, OptionsOf } from '../../base/options.js'
import type { Dictionary } from '../../base/values.js'
import { ErrorType } from '../../messages/error-type.js'
import { applyFilters, filters as builtIn, isBlankText, SHORTENING, type Filter } from '../../rules/filters.js'
import type { Attributes, Request } from '../../rules/rule.js'
import type { Conversion, FieldRule, SingleField } from '../field.js'
import { attributesOf, rulesOf } from '../rules.js'
import { kind, type Declaration, type Kind } from '../spec.js'

/** How one kind of single value differs from the others. */
export interface Description extends Conversion, Pick<SingleField, 'write' | 'file'> {
  /** By default, those that its constraints give. */
  rules?: FieldRule[]
  /** The key of the text for a blank. */
  missingKey?: string
  /** Its own attributes, given those of its rules. */
  attributes?: (fromRules: Attributes, request: Request) => Attributes
}

function allowInPattern (pattern: string, filters: readonly Filter[], mayBeBlank: boolean): string | undefined {
  if (!filters.every(filter => filter === builtIn.strip)) return undefined
  const padded = filters.length === 0 ? pattern : `\\s*(?:${pattern})\\s*`
  return mayBeBlank ? `${padded}|\\s*` : padded
}

/** Drops the attributes under which a browser, which sees the text before the filters, would refuse what we accept. */
function allowForFilters (attributes: Attributes, filters: readonly Filter[], mayBeBlank: boolean): Attributes {
  const { required, minlength, maxlength, pattern, min, max, ...rest } = attributes
  const shortens = filters.every(filter => SHORTENING.has(filter))
  return {
    ...rest,
    ...shortens && { min, max },
    required: mayBeBlank || !isBlankText(applyFilters(filters, '')) ? undefined : required,
    minlength: shortens && !mayBeBlank ? minlength : undefined,
    maxlength: filters.length === 0 ? maxlength : undefined,
    pattern: pattern === undefined ? undefined : allowInPattern(pattern, filters, mayBeBlank)
  }
}

function build (declaration: Declaration<unknown>, description: Description): SingleField {
  const { common } = declaration
  const { subject, filters } = common
  const { rules = rulesOf(declaration), missingKey, attributes, ...conversion } = description
  const { lastFilter } = conversion
  return {
    shape: 'single',
    ...common,
    ...conversion,
    rules,
    filters: lastFilter === undefined ? filters : [...filters, lastFilter],
    parts: conversion.convertBoxes !== undefined,
    missing: new ErrorType(subject, 'present', { key: missingKey }),
    misfit: new ErrorType(subject, 'single'),
    attributes: (request, insideOptional) => {
      const fromRules = attributesOf(rules, request)
      const own = attributes?.(fromRules, request) ?? fromRules
      const required = conversion.blankValue === undefined ? '' : undefined
      return allowForFilters({ required, ...own }, filters, insideOptional || common.mayBeBlank)
    }
  }
}

interface SingleKind<Table extends Dictionary<Expectation>> extends Omit<Kind<Table>, 'build'> {
  describe: (declaration: Declaration<OptionsOf<Table>>) => Description
}

/** A builder of one value. */
export function single<Table extends Dictionary<Expectation>> ({ describe, ...rest }: SingleKind<Table>): Kind {
  return kind<Table>({ ...rest, build: declaration => build(declaration, describe(declaration)) })
}
