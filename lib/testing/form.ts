// A form as a browser holds it: what each control would send, and what a visitor can change that to.
import { groupBy } from '../base/groups.js'
import { show, type Complain } from '../base/options.js'
import { isDictionary, toList, type Dictionary } from '../base/values.js'
import { attribute, isChosenByValue, type Control, type Page, type Tag } from '../html/page.js'
import { Name } from '../names/name.js'
import { canBeChanged, offeredBy, ownValues, pressed, typed, type Entry } from './controls.js'

function take (left: Array<string | File>, text: string): boolean {
  return left.includes(text) && left.splice(left.indexOf(text), 1).length > 0
}

export class BrowserForm {
  /** In the order in which they are sent. With no JavaScript, a custom element is no control. */
  readonly controls: Control[]
  readonly #values = new Map<Control, Array<string | File>>()
  /** By the id of their name, and the boxes of a date also under `date.day` and so on. */
  readonly #byId: Map<string, Control[]>

  constructor (readonly tag: Tag, page: Page, private readonly complain: Complain) {
    const isInList = ({ tag }: Control): boolean => page.ancestors(tag).some(({ name }) => name === 'datalist')
    this.controls = page.inTreeOrder(page.controls.filter(one => one.tag.form === tag && !one.custom && !isInList(one)))
    const named = this.controls.filter(({ name, type }) => name.text !== '' && type !== 'button')
    const boxes = groupBy(named, ({ name: { box } }) => box === undefined ? '' : box.date.child(box.part).id)
    boxes.delete('')
    this.#byId = new Map([...boxes, ...groupBy(named, ({ name }) => name.id)])
    for (const control of named) {
      const values = ownValues(control, page)
      // Of several ticked radios, the last one stays so.
      if (control.type === 'radio' && values.length > 0) this.#untickRadios(control.name)
      this.#values.set(control, values)
    }
  }

  #untickRadios ({ id, text }: Name): void {
    for (const other of this.#byId.get(id) ?? []) {
      if (other.type === 'radio' && other.name.text === text) this.#values.set(other, [])
    }
  }

  /** Whether a name is that of a control, or holds some. */
  has (text: string): boolean {
    const name = Name.read(text).bare
    return [...this.#byId.keys()].some(id => Name.read(id).isWithin(name))
  }

  /** Does what a visitor would, to give a name this value. */
  enter (name: Name, value: unknown): void {
    const controls = this.#byId.get(name.id)
    if (controls !== undefined) return this.#enterInto(controls, name, value)
    const [year, month, day] = typeof value === 'string' && this.has(`${name.id}.year`) ? value.split('-') : []
    const inner = year === undefined ? value : { year, month, day }
    if (!this.has(name.text) || (!isDictionary(inner) && !Array.isArray(inner))) {
      this.complain(`the form has no control named "${name.text}" (it has: ${[...this.#byId.keys()].join(', ')})`)
    }
    for (const [key, item] of Object.entries(Object(inner))) this.enter(name.child(key), item)
  }

  #enterInto (all: Control[], name: Name, given: unknown): void {
    const refuse = (why: string): never => this.complain(`"${name.text}" cannot send ${show(given)}: ${why}`)
    const controls = all.filter(canBeChanged)
    const [first] = controls
    if (first === undefined) return refuse('it is hidden, disabled or read-only')
    const isLoneBox = controls.length === 1 && first.type === 'checkbox' && typeof given === 'boolean'
    const listed = isLoneBox ? offeredBy(first).filter(() => given) : toList(given ?? undefined)
    const left = listed.map(one => one instanceof File ? one : String(one))
    if (listed.some(one => typeof one === 'object' && !(one instanceof File))) refuse('give it a text')

    const wasTicked = controls.some(control => control.type === 'radio' && this.#values.get(control)?.length === 1)
    let hasRadio = false
    for (const control of controls.filter(isChosenByValue)) {
      const isRadio = control.type === 'radio'
      const own: string[] = hasRadio && isRadio ? [] : offeredBy(control).filter(text => take(left, text))
      if (isRadio && own.length > 0) this.#untickRadios(control.name)
      hasRadio ||= isRadio && own.length > 0
      this.#values.set(control, own)
    }
    for (const control of controls.filter(one => !isChosenByValue(one))) {
      this.#values.set(control, typed(control, left, refuse))
    }
    const offered = controls.flatMap(offeredBy)
    if (left.length > 0) refuse(controls.some(isChosenByValue) ? `it offers ${show(offered)}` : 'too many')
    if (wasTicked && !hasRadio) refuse('a radio cannot be unticked')
  }

  /** `button` is the one that was pressed. */
  entries (button?: Control): Entry[] {
    return this.controls.filter(({ disabled }) => !disabled).flatMap((control): Entry[] => {
      const { name: { text: name }, tag, type } = control
      if (control === button) return pressed(control)
      const values = this.#values.get(control) ?? []
      if (type === 'file' && name !== '' && values.length === 0) return [[name, new File([], '')]]
      const dirname = values.length > 0 && !isChosenByValue(control) && type !== 'select' && attribute(tag, 'dirname')
      const direction: Entry[] = dirname ? [[dirname, attribute(tag, 'dir') === 'rtl' ? 'rtl' : 'ltr']] : []
      return [...values.map((value): Entry => [name, value]), ...direction]
    })
  }

  /** A text for each name, or a list where a name can have several. */
  values (): Dictionary<string | string[]> {
    const shown = this.controls.filter(({ type, disabled }) => type !== 'file' && type !== 'button' && !disabled)
    return Object.fromEntries([...groupBy(shown, ({ name }) => name.text)].flatMap(([name, controls]) => {
      const texts = controls.flatMap(control => this.#values.get(control) ?? []).map(String)
      const hasBox = controls.some(isChosenByValue)
      const senders = controls.filter(({ type }) => type !== 'radio' && (type !== 'hidden' || !hasBox))
      const isList = senders.length > 1 || senders[0]?.type === 'select-multiple' || name.endsWith('[]')
      return name === '' || (!isList && texts.length === 0) ? [] : [[name, isList ? texts : texts.at(-1) ?? '']]
    }))
  }
}
