// Decides, name by name, whose values a form shows: the app's `values`, the visitor's, or the app's `defaults`.
import type { Group } from '../base/groups.js'
import { textOfChoice } from '../draw/words.js'
import { costOf, escapesIn, TAG_COST } from '../entries/allowance.js'
import { withLf } from '../entries/entries.js'
import { Lookup, textOf } from '../entries/stored.js'
import { attribute, type Control } from '../html/page.js'
import { Name } from '../names/name.js'
import type { StoredRows } from '../rows/stored.js'
import { tick, type MayAdd } from './choices.js'
import { fillControls, type Filling } from './controls.js'
import { partOf } from './dates.js'
import type { Draft } from './draft.js'
import { lookupFor, storedRowsOf, type PageForm } from './forms.js'
import type { Says } from './sender.js'
import { spell } from './spell.js'

type Source = 'values' | 'submission' | 'defaults'

const always = (): boolean => true

const isSelect = ({ type }: Control): boolean => type === 'select' || type === 'select-multiple'

const RIGHT_TO_LEFT = /\sdir=["']?rtl/i

/** A record's values for a name. A box of a date gets its part of the whole date. */
function valuesIn (record: Lookup, name: Name): unknown[] | undefined {
  const values = record.valuesOf(name)
  const box = values === undefined ? name.box : undefined
  const part = box && partOf(record.valuesOf(box.date)?.[0], box.part)
  return part === undefined ? values : [part]
}

class FormFiller {
  readonly #records: Lookup[]
  readonly #submission: Lookup | undefined
  readonly #defaults: Lookup | undefined
  #storedRows: StoredRows | undefined
  #hasRightToLeft: boolean | undefined

  constructor (private readonly form: PageForm, private readonly says: Says, private readonly draft: Draft) {
    const { records, submission, defaults } = draft.context
    // A record that is laid over a post belongs to the form that was posted.
    this.#records = says === 'elsewhere' ? [] : records.map(record => lookupFor(form, record))
    this.#submission = says === 'everything' || says === 'some' ? submission && lookupFor(form, submission) : undefined
    this.#defaults = defaults && lookupFor(form, defaults)
  }

  fillName (name: Name, controls: Group<Control>): void {
    for (const record of this.#records) {
      const values = valuesIn(record, name)
      if (values !== undefined) return this.#write(name, controls, values, 'values')
    }
    // A new row starts with the page's own values.
    if (controls.every(({ row }) => row?.isNew)) return
    const submission = this.#submission
    const sent = submission && this.#sentValues(submission, name)
    if (submission !== undefined && (sent !== undefined || this.says === 'everything')) {
      return this.#fillSent(name, controls, sent ?? [], submission)
    }
    const values = this.#defaults && valuesIn(this.#defaults, name)
    if (values !== undefined) this.#write(name, controls, values, 'defaults')
  }

  #sentValues (submission: Lookup, name: Name): unknown[] | undefined {
    const values = submission.valuesOf(name)
    // JSON, or a link, may give a declared date whole.
    const mayBeWhole = values === undefined && name.box !== undefined && this.draft.context.isDeclared(name)
    return mayBeWhole ? valuesIn(submission, name) : values
  }

  #fillSent (name: Name, controls: Control[], values: unknown[], submission: Lookup): void {
    for (const value of values) this.draft.context.allowance.spend(typeof value === 'string' ? escapesIn(value) : 0)
    if (controls.some(({ type, disabled }) => disabled || type === 'hidden')) {
      return this.#fillSentAndStored(name, controls, values, submission)
    }
    this.#write(name, controls, values, 'submission')
    this.#restoreDirection(controls, submission)
  }

  /** Writes what the visitor sent, and `defaults` into the controls that a submission cannot speak of. */
  #fillSentAndStored (name: Name, all: Control[], values: unknown[], submission: Lookup): void {
    const { trusted, isDeclared } = this.draft.context
    // A browser sends nothing for a disabled control, unless a script has enabled it.
    const enabled = all.filter(({ disabled }) => !disabled)
    const senders = enabled.length === 0 && values.length > 0 ? all : enabled
    const isUnsent = (control: Control): boolean => control.disabled && senders !== all
    // An undeclared hidden input is the page's own, such as a fresh token, unless an editor stands for it.
    const isVouchedFor = (trusted || this.form.standIns.has(name.id)) && values.length > 0
    const keepsHidden = !isVouchedFor && all.some(({ type }) => type === 'hidden') && !isDeclared(name)
    const isPagesOwn = (control: Control): boolean => keepsHidden && control.type === 'hidden'

    const stored = keepsHidden || senders.length < all.length ? this.#storedValues(name, submission) : undefined
    // The page's own value cannot be right for a row that was copied, or that is not among the stored ones.
    const travels = keepsHidden && stored?.values === undefined &&
      (stored?.isNewRow === true || all.some(({ row }) => row !== undefined))
    this.#write(name, senders, values, 'submission', control => travels || !isPagesOwn(control))
    this.#restoreDirection(senders, submission)
    if (stored?.values !== undefined) {
      this.#write(name, all, stored.values, 'defaults', control => isUnsent(control) || isPagesOwn(control))
    }
    // Of two ticked radios a browser keeps the later, which may be a disabled one.
    for (const control of values.length > 0 ? all : []) {
      if (control.type === 'radio' && isUnsent(control)) tick(control, false, this.draft.edits)
    }
  }

  #storedValues (name: Name, submission: Lookup): { values: unknown[] | undefined, isNewRow: boolean } | undefined {
    const { defaults } = this.draft.context
    if (defaults === undefined) return undefined
    this.#storedRows ??= storedRowsOf(this.form, submission, defaults)
    const stored = this.#storedRows.locate(name)
    const record = stored?.record === defaults ? this.#defaults : stored && new Lookup(stored.record)
    return { values: stored && record && valuesIn(record, stored.name), isNewRow: stored === undefined }
  }

  /** A control with `dirname` also sends the direction of writing, which the visitor can switch. */
  #restoreDirection (controls: Control[], submission: Lookup): void {
    const { page, edits } = this.draft
    for (const { tag } of controls) {
      const name = attribute(tag, 'dirname')
      if (name === undefined || attribute(tag, 'dir')?.toLowerCase() === 'auto') continue
      const [direction, ...others] = submission.valuesOf(Name.read(name)) ?? []
      if (others.length > 0 || (direction !== 'ltr' && direction !== 'rtl')) continue
      this.#hasRightToLeft ??= RIGHT_TO_LEFT.test(page.html)
      if (direction === 'rtl' || this.#hasRightToLeft) edits.set(tag, 'dir', direction)
    }
  }

  /** Which of a name's values may become options of a select that lacks them. */
  #mayAdd (name: Name, values: unknown[], source: Source): MayAdd | undefined {
    const { options: { addOptions }, isDeclared, isRefused, allowance, offers, labeller } = this.draft.context
    if (!(addOptions ?? source !== 'values')) return undefined
    function labelOf (value: string): string {
      return textOfChoice(offers().find(name, value) ?? { value }, labeller)
    }
    if (source !== 'submission') return labelOf
    let places: Map<string, number> | undefined
    return text => {
      places ??= new Map(values.map((value, place) => [withLf(textOf(value)), place]))
      if (!(addOptions ?? isDeclared(name)) || isRefused(name, text, places.get(text) ?? 0)) return undefined
      const label = labelOf(text)
      allowance.spend(TAG_COST + costOf(text) + costOf(label))
      return label
    }
  }

  #write (
    name: Name, controls: Control[], values: unknown[], source: Source, mayChange: Filling['mayChange'] = always
  ): void {
    const { context, page, edits } = this.draft
    const sent = source === 'submission'
    fillControls(controls, {
      values,
      sent,
      spell: (value, type) => sent && typeof value === 'string' ? value : spell(value, type, name, controls, context),
      mayChange: control => (control.type !== 'password' || context.options.passwords === true) && mayChange(control),
      mayAdd: controls.some(isSelect) ? this.#mayAdd(name, values, source) : undefined
    }, page, edits)
  }
}

/** Writes values into one form, of which the submission `says` so much. */
export function fillValues (form: PageForm, says: Says, draft: Draft): void {
  const { records, defaults, options, isIgnored, isSecret } = draft.context
  const hasRecord = defaults !== undefined || (says !== 'elsewhere' && records.length > 0)
  if (!hasRecord && says !== 'everything' && says !== 'some') return
  const filler = new FormFiller(form, says, draft)
  for (const controls of form.byName.values()) {
    const { name } = controls[0]
    const isLeftAlone = isIgnored(name) || (options.passwords !== true && isSecret(name))
    if (!isLeftAlone) filler.fillName(name, controls)
  }
}
