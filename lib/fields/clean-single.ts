// Cleans one value: is it one?, line ends, filters, is it blank?, convert, and then `judge`.
import { quote, SeveralValuesError, UnexpectedKeyError } from '../base/errors.js'
import { groupBy } from '../base/groups.js'
import { inTurn, then, toList, type Eventually } from '../base/values.js'
import { isUntouchedFile, MissingFile, REMOVED_FILE, withLf } from '../entries/entries.js'
import { ErrorType } from '../messages/error-type.js'
import { DATE_PARTS } from '../names/boxes.js'
import type { Name } from '../names/name.js'
import { applyFilters, isBlankText } from '../rules/filters.js'
import { Boxes } from './branch.js'
import type { SelectionField, SingleField } from './field.js'
import { allowsBlank, defaultOf, judge, judgeCount, judgeUnanswered } from './judge.js'
import { NO_VALUE, type FieldError, type Run } from './run.js'

const BLANK = Symbol('blank')

/** The one value that was sent, `BLANK`, or an error. */
function onlyValue (field: SingleField, sent: unknown): unknown {
  const all = toList(sent)
  if (all.length > 1 && field.chooseAmong === undefined) return field.misfit
  const value = all.length > 1 ? field.chooseAmong?.(all) : all[0]
  if (value === undefined || value === null || value === REMOVED_FILE || isUntouchedFile(value)) return BLANK
  if (typeof value === 'object') return field.takes?.(value) === true ? value : field.misfit
  return typeof value === 'function' ? field.misfit : value
}

function filterText ({ subject, filters }: SingleField, typed: string): string | typeof BLANK | ErrorType {
  if (!typed.isWellFormed()) return new ErrorType(subject, 'encoding')
  if (typed.includes('\0')) return new ErrorType(subject, 'text')
  const text = applyFilters(filters, withLf(typed))
  return isBlankText(text) ? BLANK : text
}

function convertBoxes (field: SingleField, boxes: Boxes, run: Run): Eventually<unknown> {
  const texts = { day: '', month: '', year: '' }
  for (const part of DATE_PARTS) {
    const value = onlyValue(field, boxes[part])
    if (typeof value === 'object') return field.misfit
    const text = value === BLANK ? BLANK : filterText(field, String(value))
    if (text instanceof ErrorType) return text
    if (text !== BLANK) texts[part] = text
  }
  const typed = DATE_PARTS.some(part => texts[part] !== '')
  return typed ? field.convertBoxes?.(texts, run) : convert(field, boxes.whole, run)
}

/** Gives the converted value, `BLANK` or an `ErrorType`, and reports nothing. */
export function convert (field: SingleField, sent: unknown, run: Run): Eventually<unknown> {
  if (sent instanceof Boxes) return convertBoxes(field, sent, run)
  const value = onlyValue(field, sent)
  if (value === BLANK || value instanceof ErrorType) return value
  if (typeof value !== 'string' && field.convert !== undefined) return field.convert(value, run, value)
  const text = filterText(field, String(value))
  return typeof text !== 'string' || field.convert === undefined ? text : field.convert(text, run, value)
}

/** A page removes a stored file with its box, and JSON with `null`. A bare `null` is only a row that sent nothing. */
function isRemoval ({ file }: SingleField, sent: unknown): boolean {
  return file?.stored === true && sent !== null && toList(sent).some(one => one === null || one === REMOVED_FILE)
}

function judgeConverted (field: SingleField, value: unknown, sent: unknown, name: Name, run: Run): unknown {
  if (value === field.misfit && run.options.strict) throw new SeveralValuesError(quote(name.text))
  if (value instanceof ErrorType) return run.fail(name, value)
  if (value !== BLANK) return judge(field, value, name, run)

  if (field.blankValue !== undefined) return judgeUnanswered(field, field.blankValue, name, run)
  if (allowsBlank(field, run)) return isRemoval(field, sent) ? null : defaultOf(field)
  const expected = field.mayBeLeftOut !== true && !field.mayBeBlank
  if (run.options.strict && expected && sent === undefined) throw new UnexpectedKeyError(quote(name.text), 'missing')
  return run.fail(name, field.missing)
}

/** Notes the file as it came, since it passes through `accept` and `schema` again with the next post. */
function noteKeepable (field: SingleField, sent: unknown, value: unknown, name: Name, run: Run): void {
  const [file] = toList(sent)
  if (!(file instanceof File) || file.name === '') return
  run.keepable ??= []
  run.keepable.push({ name, path: field.subject.path, file, value: field.schema === undefined ? value : file })
}

export function cleanSingle (field: SingleField, sent: unknown, name: Name, run: Run): Eventually<unknown> {
  const cleaned = then(convert(field, sent, run), value => judgeConverted(field, value, sent, name, run))
  if (field.file === undefined || field.file.keep === false) return cleaned
  return then(cleaned, value => {
    if (value !== NO_VALUE) noteKeepable(field, sent, value, name, run)
    return value
  })
}

/** The items of a selection share one name, so an error that several of them have is reported once. */
function dropRepeatedErrors ({ errors }: Run, from: number): void {
  const keyOf = ({ type }: FieldError): string => `${type.key} ${type.text} ${type.fileName}`
  for (const same of groupBy(errors.splice(from), keyOf).values()) {
    errors.push({ ...same[0], items: same.flatMap(({ items = [] }) => items) })
  }
}

/** Notes which item the latest errors are about. A file is named in their messages. */
function blameItem ({ errors }: Run, from: number, item: unknown): void {
  const fileName = item instanceof File || item instanceof MissingFile ? item.name.toWellFormed() : ''
  for (const error of errors.slice(from)) {
    error.items = [item]
    if (fileName !== '') error.type = error.type.ofFile(fileName)
  }
}

export function cleanSelection (field: SelectionField, sent: unknown, name: Name, run: Run): Eventually<unknown> {
  const before = run.errors.length
  const values: unknown[] = []
  const seen = new Set<unknown>()

  function cleanItem (item: unknown): Eventually<void> {
    const from = run.errors.length
    return then(cleanSingle(field.item, item, name, run), value => {
      if (value === undefined || seen.has(value)) return
      if (value === NO_VALUE) blameItem(run, from, item)
      else if (field.distinct) seen.add(value)
      values.push(value)
    })
  }

  const cleaning = inTurn(toList(sent), item => run.stopped || cleanItem(item))
  return then(cleaning, () => {
    if (run.errors.length > before) {
      dropRepeatedErrors(run, before)
      return judgeCount(field, values, name, run)
    }
    return values.length === 0 ? judgeUnanswered(field, values, name, run) : judge(field, values, name, run)
  })
}
