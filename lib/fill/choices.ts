// Ticks boxes and picks options, native or custom, and adds the options that a select lacks.
import { withLf } from '../entries/entries.js'
import { attributeText, type Edits } from '../html/edits.js'
import { attribute, hasAttribute, type Control, type Option } from '../html/page.js'
import { escapeHtml } from '../html/write.js'

/** For a value that no option has, the text of a new one; undefined if it may not become one. */
export type MayAdd = (value: string) => string | undefined

interface NewOption {
  value: string
  text: string
}

export function tick ({ tag, custom }: Control, isTicked: boolean, edits: Edits): void {
  const name = custom?.checked ?? 'checked'
  if (name !== false) edits.toggle(tag, name, isTicked)
}

/** The attribute that picks an option. */
function markOf ({ custom }: Control): string | false {
  return custom?.checked ?? (custom?.type === 'radio-group' ? 'checked' : 'selected')
}

/** `picked` are among the options that the select has. */
export function pick (control: Control, picked: readonly Option[], added: NewOption[], edits: Edits): void {
  const { tag, options, custom } = control
  const mark = markOf(control)
  const marked = picked.length > 1 ? new Set(picked) : undefined
  if (mark !== false) {
    for (const option of options) edits.toggle(option.tag, mark, marked?.has(option) ?? option === picked[0])
  }
  if (added.length > 0) addOptions(control, added, edits)
  if (custom === undefined || custom.value === false) return
  const values = [...picked, ...added].map(({ value }) => value)
  const holdsValues = control.type === 'select' || custom.separator !== undefined
  edits.set(tag, custom.value ?? 'value', holdsValues && values.length > 0 ? values.join(custom.separator) : undefined)
}

/** How a select's new options are written, and where. */
export function newOptionsIn (control: Control): { tagName: string, mark: string | false, at: number } {
  const { tag, closing, custom } = control
  // Those that are still to be drawn have no place in the page.
  const options = control.options.filter(option => option.tag.start > tag.start)
  const last = options.at(-1)
  const customName = custom && (custom.option ?? last?.tag.name ?? tag.name.replace(/-.*/, '-option'))
  // A disabled group that lacks its end tag would take them in.
  const endsDisabled = last !== undefined && last.disabled && !hasAttribute(last.tag, 'disabled')
  const end = closing === undefined || endsDisabled ? tag.end : closing.start
  // A custom select may keep its options in a list of their own.
  return { tagName: customName ?? 'option', mark: markOf(control), at: (custom && options[0]?.tag.start) ?? end }
}

function addOptions (control: Control, added: NewOption[], edits: Edits): void {
  const { tagName, mark, at } = newOptionsIn(control)
  const rest = mark === false ? '' : ` ${mark}`
  edits.insert(at, added.map(({ value, text }) => {
    return `<${tagName}${attributeText('value', value)}${rest}>${escapeHtml(text)}</${tagName}>`
  }).join(''))
}

/** The values that are to become options: those that a select lacks, once each. */
export function missingIn ({ options, custom }: Control, values: string[], mayAdd: MayAdd | undefined): NewOption[] {
  if (mayAdd === undefined || values.length === 0 || custom?.type === 'radio-group') return []
  const offered = new Set(options.map(({ value }) => withLf(value)))
  return [...new Set(values)].flatMap(value => {
    const text = value.trim() === '' || offered.has(value) ? undefined : mayAdd(value)
    return text === undefined ? [] : { value, text }
  })
}

/** Gives a select of one value that value. */
export function select (control: Control, text: string | undefined, mayAdd: MayAdd | undefined, edits: Edits): void {
  const { options, custom } = control
  const wanted = text === undefined ? undefined : withLf(text)
  const fits = ({ value }: Option): boolean => withLf(value) === wanted
  const found = options.find(option => fits(option) && !option.disabled) ?? options.find(fits)
  if (found !== undefined) return pick(control, [found], [], edits)
  const added = missingIn(control, wanted === undefined ? [] : [wanted], mayAdd)
  if (added.length > 0) return pick(control, [], added, edits)
  // A custom one's options may come from a script, or have tags that we do not know.
  if (custom !== undefined && custom.value !== false && options.length === 0) {
    return edits.set(control.tag, custom.value ?? 'value', wanted || undefined)
  }
  // A select sends nothing only while a disabled option, such as a prompt, is chosen.
  const prompt = options.find(({ disabled, tag }) => disabled && attribute(tag, 'selected') !== undefined) ??
    (options[0]?.disabled === true ? options[0] : undefined)
  pick(control, prompt === undefined ? [] : [prompt], [], edits)
}
