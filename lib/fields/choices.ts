// The `values` of a choice, and asking the app for them no more often than they can differ.
import { expect, isText, type Complain, type Expectation } from '../base/options.js'
import { adopt, isDictionary, lazily, then, type Eventually } from '../base/values.js'
import { lookAt, watched } from '../base/watch.js'
import type { Text } from '../messages/error-type.js'
import type { Context } from '../rules/rule.js'

/** One of a choice's `values`. */
export interface Choice {
  value: string | number
  label?: Text | undefined
  group?: Text | undefined
}

/** A function that gives choices, and the way to report that it has not. */
export interface ChoiceSource {
  ask: (context: Context) => unknown
  complain: Complain
}

type Stated = string | number | Choice

const isValue = (value: unknown): boolean => typeof value === 'string' || Number.isFinite(value)

/** A row of a database may have more columns, and `null` for a label or a group. */
function isChoice (item: unknown): boolean {
  if (!isDictionary(item)) return isValue(item)
  return isValue(item.value) && isText(item.label ?? '') && isText(item.group ?? '')
}

const WORDS = 'a list of strings or numbers'
const LABELLED = 'each of which may be { value, label, group }'

const anyChoices: Expectation<Stated[]> = [
  `${WORDS}, ${LABELLED}`, list => Array.isArray(list) && list.every(isChoice)
]

export const fixedChoices: Expectation<Stated[]> = [
  `${WORDS} that is not empty, ${LABELLED},`, list => Array.isArray(list) && list.length > 0 && list.every(isChoice)
]

export function choicesIn (list: readonly Stated[]): Choice[] {
  return list.map(item => {
    if (typeof item !== 'object') return { value: item }
    return { value: item.value, label: item.label ?? undefined, group: item.group ?? undefined }
  })
}

/** One call of a function: the earlier values that it looked at, and what it gave. */
interface Call {
  read: Map<string, unknown>
  choices: Eventually<readonly Choice[]>
}

/**
 * The choices that one request has asked for. A function is called again only where a value that it looked at is
 * another, as in the next row; so the form and its page share one call.
 */
export class AskedChoices {
  readonly #calls = new Map<ChoiceSource['ask'], Call[]>()

  of (source: ChoiceSource, context: Context): Eventually<readonly Choice[]> {
    const values = lazily(() => context.values)
    const fits = ({ read }: Call): boolean => [...read].every(([key, value]) => Object.is(lookAt(values(), key), value))
    return this.#calls.get(source.ask)?.find(fits)?.choices ?? this.#ask(source, context)
  }

  /** All that a function has given so far. */
  givenBy ({ ask }: ChoiceSource): Choice[] {
    return this.#calls.get(ask)?.flatMap(({ choices }) => choices instanceof Promise ? [] : choices) ?? []
  }

  #ask ({ ask, complain }: ChoiceSource, context: Context): Eventually<readonly Choice[]> {
    const call: Call = { read: new Map(), choices: [] }
    const note = (key: string, value: unknown): unknown => call.read.set(key, value)
    const answer = ask({ request: context.request, get values () { return watched(context.values, note) } })
    call.choices = then(adopt(answer), list => {
      call.choices = choicesIn(expect('the result of values', list, anyChoices, complain))
      return call.choices
    })
    this.#calls.set(ask, [...this.#calls.get(ask) ?? [], call])
    return call.choices
  }
}
