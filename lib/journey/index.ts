// `fastify-formkeeper/journey`: forms of several pages.
import '../fastify/augment.js'
import type { Journey } from '../types/journey.js'
import { routesOf } from './routes.js'
import { declareStep, type Step } from './steps.js'

export type { Answer } from './answers.js'
export type { JourneyStore } from './state.js'
export type { Journey, JourneyOptions, JourneyPage } from '../types/journey.js'

function withSteps (steps: readonly Step[]): object {
  return Object.freeze({
    step: (name: unknown, form: unknown, options: unknown) => {
      return withSteps([...steps, declareStep(name, form, options, steps)])
    },
    routes: (options: unknown) => routesOf(steps, options)
  })
}

/**
 * A journey with no steps yet.
 * @example journey().step('name', { fields: { name: f.text() } }).routes({ page, done })
 */
export function journey (): Journey {
  return withSteps([]) as Journey
}
