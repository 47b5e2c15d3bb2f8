// Decides, name by name, whose values a form shows: the app's `values`, the visitor's, or the app's `defaults`.
import { escapesIn } from '../entries/allowance.js'
import type { Entries } from '../entries/entries.js'
import { lookUp } from '../entries/stored.js'
import { attribute, type Control } from '../html/page.js'
import { Name } from '../names/name.js'
import { ROW_BUTTON_NAME } from '../names/reserved.js'
import type { Drawn } from '../rows/draw.js'
import { StoredRows } from '../rows/stored.js'
import { fillControls, type Filling } from './controls.js'
import { partOf } from './dates.js'
import type { Draft } from './draft.js'
import type { PageForm } from './forms.js'
import type { Says } from './sender.js'
import { spell } from './spell.js'

/** Undefined in a page that has no rows. */
type RowOf = Drawn['rowOf'] | undefined

const always = (): boolean => true

const RIGHT_TO_LEFT = /\sdir=["']?rtl/i

class FormFiller {
  readonly #form: PageForm
  readonly #draft: Draft
  readonly #rowOf: RowOf
  #storedRows: StoredRows | undefined
  #hasRightToLeft: boolean | undefined

  constructor (form: PageForm, draft: Draft, rowOf: RowOf) {
    this.#form = form
    this.#draft = draft
    this.#rowOf = rowOf
  }

  fillName (name: Name, controls: Control[], says: Says): void {
    const { records, submission, defaults } = this.#draft.context
    // A record that is laid over a post belongs to the form that was posted.
    for (const record of says === 'elsewhere' ? [] : records) {
      const values = this.#valuesIn(record, name)
      if (values !== undefined) return this.#write(name, controls, { values, sent: false, mayChange: always })
    }
    // A new row starts with the page's own values.
    if (controls.every(control => this.#rowOf?.(control)?.isNew === true)) return
    if (submission !== undefined && (says === 'everything' || says === 'some')) {
      const values = this.#sentValues(submission, name)
      if (values !== undefined || says === 'everything') return this.#fillSent(name, controls, values ?? [], submission)
    }
    const values = defaults && this.#valuesIn(defaults, name)
    if (values !== undefined) this.#write(name, controls, { values, sent: false, mayChange: always })
  }

  /** A record's values for a name. A box of a date gets its part of the whole date. */
  #valuesIn (record: object, name: Name): unknown[] | undefined {
    const { byName } = this.#form
    const values = lookUp(record, name, byName)
    const box = values === undefined ? name.box : undefined
    if (box === undefined) return values
    const [date] = lookUp(record, box.date, byName) ?? []
    const part = partOf(date, box.part)
    return part === undefined ? undefined : [part]
  }

  #sentValues (submission: Entries, name: Name): unknown[] | undefined {
    const values = lookUp(submission, name, this.#form.byName)
    // JSON, or a link, may give a declared date whole.
    const mayBeWhole = values === undefined && name.box !== undefined && this.#draft.context.isDeclared(name)
    return mayBeWhole ? this.#valuesIn(submission, name) : values
  }

  /** Writes what the visitor sent, and `defaults` into the controls that a submission cannot speak of. */
  #fillSent (name: Name, all: Control[], values: unknown[], submission: Entries): void {
    const { trusted, isDeclared, allowance } = this.#draft.context
    for (const value of values) allowance.spend(typeof value === 'string' ? escapesIn(value) : 0)
    // A browser sends nothing for a disabled control, unless a script has enabled it.
    const enabled = all.filter(({ disabled }) => !disabled)
    const senders = enabled.length === 0 && values.length > 0 ? all : enabled
    const isUnsent = (control: Control): boolean => control.disabled && senders !== all
    // An undeclared hidden input is the page's own, such as a fresh token.
    const isVouchedFor = trusted && values.length > 0
    const keepsHidden = !isVouchedFor && all.some(({ type }) => type === 'hidden') && !isDeclared(name)
    const isPagesOwn = (control: Control): boolean => keepsHidden && control.type === 'hidden'

    const stored = keepsHidden || senders.length < all.length ? this.#storedValues(name, submission) : undefined
    // The page's own value cannot be right for a row that was copied, or that is not among the stored ones.
    const travels = keepsHidden && stored?.values === undefined &&
      (stored?.isNewRow === true || all.some(control => this.#rowOf?.(control) !== undefined))
    this.#write(name, senders, { values, sent: true, mayChange: control => travels || !isPagesOwn(control) })
    this.#restoreDirection(senders, submission)
    if (stored?.values !== undefined) {
      const mayChange = (control: Control): boolean => isUnsent(control) || isPagesOwn(control)
      this.#write(name, all, { values: stored.values, sent: false, mayChange })
    }
    // Of two ticked radios a browser keeps the later, which may be a disabled one.
    for (const control of values.length > 0 ? all : []) {
      if (control.type === 'radio' && isUnsent(control)) this.#draft.edits.toggle(control.tag, 'checked', false)
    }
  }

  #storedValues (name: Name, submission: Entries): { values: unknown[] | undefined, isNewRow: boolean } | undefined {
    const { defaults } = this.#draft.context
    if (defaults === undefined) return undefined
    const { byName, controls } = this.#form
    this.#storedRows ??= new StoredRows(submission, defaults, byName.has(ROW_BUTTON_NAME)).add(() => controls)
    const stored = this.#storedRows.locate(name)
    return { values: stored && this.#valuesIn(stored.record, stored.name), isNewRow: stored === undefined }
  }

  /** A control with `dirname` also sends the direction of writing, which the visitor can switch. */
  #restoreDirection (controls: Control[], submission: Entries): void {
    const { page, edits } = this.#draft
    for (const { tag } of controls) {
      const name = attribute(tag, 'dirname')
      if (name === undefined || attribute(tag, 'dir')?.toLowerCase() === 'auto') continue
      const [direction, ...others] = lookUp(submission, Name.read(name), this.#form.byName) ?? []
      if (others.length > 0 || (direction !== 'ltr' && direction !== 'rtl')) continue
      this.#hasRightToLeft ??= RIGHT_TO_LEFT.test(page.html)
      if (direction === 'rtl' || this.#hasRightToLeft) edits.set(tag, 'dir', direction)
    }
  }

  #write (name: Name, controls: Control[], { values, sent, mayChange }: Omit<Filling, 'spell'>): void {
    const { context, page, edits } = this.#draft
    fillControls(controls, {
      values,
      sent,
      spell: (value, type) => sent && typeof value === 'string' ? value : spell(value, type, name, controls, context),
      mayChange: control => (control.type !== 'password' || context.options.passwords === true) && mayChange(control)
    }, page, edits)
  }
}

/** Writes values into one form, of which the submission `says` so much. */
export function fillValues (form: PageForm, says: Says, draft: Draft, rowOf: RowOf): void {
  const { records, defaults, options, isIgnored, isSecret } = draft.context
  const hasRecord = defaults !== undefined || (says !== 'elsewhere' && records.length > 0)
  if (!hasRecord && says !== 'everything' && says !== 'some') return
  const filler = new FormFiller(form, draft, rowOf)
  for (const controls of form.byName.values()) {
    const [{ name }] = controls
    const isLeftAlone = isIgnored(name) || (options.passwords !== true && isSecret(name))
    if (!isLeftAlone) filler.fillName(name, controls, says)
  }
}
