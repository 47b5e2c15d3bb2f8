export const median = values => values.toSorted((a, b) => a - b)[values.length >> 1]

/**
 * Gives each contender one turn a round, in an order that rotates. `medians` has each one's figure; `ratio` is
 * the median of the ratios within a round, which a machine whose speed drifts cannot tilt.
 */
export async function interleave (names, rounds, turn) {
  const samples = Object.fromEntries(names.map(name => [name, []]))
  for (let round = 0; round < rounds; round++) {
    for (let index = 0; index < names.length; index++) {
      const name = names[(index + round) % names.length]
      samples[name].push(await turn(name))
    }
  }
  return {
    medians: Object.fromEntries(names.map(name => [name, median(samples[name])])),
    ratio: (over, under) => median(samples[over].map((sample, round) => sample / samples[under][round]))
  }
}

/** Keeps results alive, so that the engine cannot drop the work. */
export const sink = { last: undefined }

/** Reading a character makes the engine join the pieces of a string, as sending it would. */
export const flat = html => html.charCodeAt(html.length >> 1) && html

async function timeCalls (work, calls, from) {
  const start = performance.now()
  for (let call = 0; call < calls; call++) {
    sink.last = work(from + call)
    if (sink.last instanceof Promise) await sink.last
  }
  return (performance.now() - start) * 1000 / calls
}

/** Interleaves functions, in microseconds a call. Each call gets a number of its own. */
export async function compare (contenders, { rounds = 101, milliseconds = 10, warmUp = 400 } = {}) {
  const calls = {}
  let count = 0
  for (const [name, work] of Object.entries(contenders)) {
    calls[name] = 1
    for (const until = performance.now() + warmUp; performance.now() < until;) calls[name] = Math.ceil(milliseconds * 1000 / await timeCalls(work, calls[name], 0))
  }
  return interleave(Object.keys(contenders), rounds, name => {
    count += calls[name]
    return timeCalls(contenders[name], calls[name], count)
  })
}

const figure = value => String(Number(value.toPrecision(3)))

export function table (title, results, unit) {
  console.log(`\n${title}`)
  for (const [name, value] of Object.entries(results)) console.log(`  ${name.padEnd(44)}${figure(value).padStart(9)} ${unit}`)
}

/** Prints a figure beside its goal, if it has one. A miss is no error, since a busy machine can cause one. */
export function goal (title, value, { atLeast = -Infinity, atMost = Infinity }) {
  if (atLeast <= 0 && atMost === Infinity) return console.log(`         ${title}: ${figure(value)}`)
  const met = value >= atLeast && value <= atMost
  console.log(`  ${met ? 'met   ' : 'MISSED'} ${title}: ${figure(value)} (goal: ${atMost === Infinity ? `at least ${atLeast}` : `at most ${atMost}`})`)
}
