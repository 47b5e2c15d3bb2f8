// The only generated code. The engine optimises a function by its source, so a line of source for each field lets it
// see one reader and one property, and inline that reader's pipeline. The only text put in is the developer's keys.
/* eslint-disable no-new-func */
import type { Field, Fields, Member, Reader, Step } from './field.js'
import { FAILED } from './run.js'

/** Past this many fields the engine keeps the values in a hash table, and one shared function is faster. */
const MOST_GENERATED = 128

let generated = 0

function readIfDefined (field: Field): Reader {
  const { isDefined, read } = field
  if (isDefined === undefined) return read
  return (raw, name, run) => {
    if (isDefined(run)) return read(raw, name, run);
    (run.skipped ??= new Set()).add(field)
  }
}

function sharedStep ({ key, index, field }: Member): Step {
  const read = readIfDefined(field)
  return (branch, run, values) => (values[key] = read(branch.slots[index], branch.nameOf(index, key), run))
}

function ownStep ({ key, index, field }: Member): Step {
  const name = JSON.stringify(key)
  // The number makes the source differ, or equal fields of two forms would share what the engine has learnt.
  return new Function('read', `return function field${generated++} (branch, run, values) {
    return (values[${name}] = read(branch.slots[${index}], branch.nameOf(${index}, ${name}), run))
  }`)(readIfDefined(field))
}

export function stepsFor (members: readonly Member[]): Pick<Fields, 'steps' | 'newValues'> {
  return {
    steps: members.map(members.length > MOST_GENERATED ? sharedStep : ownStep),
    newValues: new Function('FAILED', `return () => ({ ${members.map(({ key }) => `${JSON.stringify(key)}: FAILED`).join()} })`)(FAILED)
  }
}
