// Runs a form for a live check, and answers it.
import type { FastifyReply, FastifyRequest } from 'fastify'
import { addEntry, MissingFile, noEntries, textsIn, type Entries } from '../entries/entries.js'
import { fieldAt, readerOf } from '../fields/locate.js'
import { membersOf, refuseExcess } from '../form/errors.js'
import type { Outcome } from '../form/outcome.js'
import type { Plan } from '../form/plan.js'
import { blame, DateBoxes, fieldOf, messagesByField, shown, type ShownError } from '../form/shown.js'
import { validate } from '../form/validate.js'
import type { Translator } from '../messages/translator.js'
import { Name } from '../names/name.js'
import type { Patterns } from '../names/patterns.js'
import { ROW_BUTTON_NAME, SIZE_NAME } from '../names/reserved.js'
import type { Mark } from './mark.js'
import { clearsByName, isFromLiveScript } from './protocol.js'
import { selectionOf, spellAsAsked } from './selection.js'

export interface LiveCheck {
  outcome: Outcome
  /** Undefined when the client asks about every field. */
  selection: Patterns<Name> | undefined
  /** Those that the client asked about. */
  errors: ShownError[]
}

/** In place of a file, our script sends `size/file name/name`. Gives the entries of those that are too large. */
function tooLargeIn (sent: Entries, { fields }: Plan): Entries {
  const files = noEntries()
  for (const text of textsIn(sent[SIZE_NAME])) {
    const [size, fileName, ...rest] = text.split('/')
    const name = rest.join('/')
    const maxSize = readerOf(fieldAt(fields, Name.read(name)))?.file?.maxSize ?? Infinity
    if (Number(size) > maxSize) addEntry(files, name, new MissingFile('maxSize', fileName))
  }
  return files
}

export async function checkLive (
  plan: Plan, sent: Entries, translator: Translator, request: FastifyRequest
): Promise<LiveCheck> {
  const { 'precognition-validate-only': header, 'formkeeper-passed': passedHeader = '' } = request.headers
  const selection = header === undefined ? undefined : selectionOf(String(header), plan.fields)
  const isAsked = (name: Name): boolean => selection === undefined || selection.around(name) !== undefined
  // Our script also names fields that passed before. Another's value may fail them now; their `check` does not run.
  const passed = selectionOf(String(passedHeader), plan.fields)
  const entries = Object.assign(noEntries(), sent, tooLargeIn(sent, plan))
  // A row button would hold the form open, with no errors.
  delete entries[ROW_BUTTON_NAME]
  const outcome = await validate(plan, entries, translator, request, isAsked)

  // Our script sends no file, so of one, only the size is known.
  const isUnsent = (name: Name): boolean => {
    return isFromLiveScript(request) && readerOf(fieldAt(plan.fields, name))?.file !== undefined
  }
  const errors = outcome.errors.filter(error => {
    const members = membersOf(error, plan.fields)
    const field = fieldOf({ name: error.name, members })
    const isKnown = error.type.code === 'maxSize' || !(members ?? [error.name]).some(isUnsent)
    return isKnown && (isAsked(field) || passed.around(field) !== undefined)
  })
  refuseExcess(errors, outcome)
  return { outcome, selection, errors: errors.map(error => shown(error, outcome)) }
}

/** The protocol gives one name for each error. To write errors as fill-in does, our script needs to know more. */
function marksOf (errors: ShownError[], entries: Entries = {}): Mark[] {
  const dates = new DateBoxes(Object.keys(entries).map(text => Name.ofEntry(text)))
  const idOf = ({ id }: Name): string => id
  return errors.map(error => {
    const { controls, boxes, homes } = blame([error], date => dates.of(date))
    return { message: error.message, controls: controls.map(idOf), boxes: boxes?.map(idOf), homes: homes.map(idOf) }
  })
}

export function sendAnswer (reply: FastifyReply, { outcome, selection, errors }: LiveCheck): void {
  // The answer depends on the header that lists the names, and is true only for now.
  reply.header('cache-control', 'no-store')
  const [first] = errors
  if (first === undefined) {
    reply.code(204).header('precognition-success', 'true').send()
    return
  }
  const asAsked = (name: Name): string => spellAsAsked(selection?.around(name) ?? name, name)
  const byField = messagesByField(errors, selection !== undefined && clearsByName(reply.request) ? asAsked : undefined)
  const marks = isFromLiveScript(reply.request) ? marksOf(errors, outcome.entries) : undefined
  // As text, so that a response schema for the route's own 422 cannot reshape it.
  const body = JSON.stringify({ message: first.message, errors: byField, marks })
  reply.code(422).type('application/json; charset=utf-8').send(body)
}
