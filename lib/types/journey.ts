// The types of `fastify-formkeeper/journey`.
import type { FastifyPluginAsync, FastifyReply, FastifyRequest, RouteShorthandOptions } from 'fastify'
import type { FillOptions } from '../fill/options.js'
import type { Answer } from '../journey/answers.js'
import type { ROUTE_OPTIONS } from '../journey/routes.js'
import type { JourneyStore } from '../journey/state.js'
import type { Cases, Holds, KeysOf, Matching, OnlyMatching, Times } from './conditions.js'
import type { Members, TypedOptions } from './config.js'
import type { Without } from './derive.js'
import type { InferValues, SomeDefinition } from './form.js'
import type { CombinationTable, FieldTable, FieldValues, FormFaults, FormValues, NarrowedValues } from './infer.js'
import type { Flat } from './tools.js'

/** Each branch, with the answers that only other branches have as absent. */
type Complete<Values, All extends string = KeysOf<Values>> =
  Values extends unknown ? Flat<Values & { [Name in Exclude<All, keyof Values>]?: undefined }> : never

/** The branches as one object. */
type AnyBranch<Values> = { [Name in KeysOf<Values>]: Complete<Values>[Name & keyof Complete<Values>] }

/** Where the compiler cannot tell whether a step is on the path, its answers are optional. */
type Joined<Values, More, IsOnPath> = [IsOnPath] extends [false] ? Flat<Values>
  : More extends unknown ? Flat<Values & ([IsOnPath] extends [true] ? More : Partial<More>)> : never

type InCase<Values, More, When, Case> =
  Case extends unknown ? Joined<Without<Values, keyof Case> & Case, More, Holds<When, Case, true>> : never

type Split<Values, More, When> = Values extends unknown
  ? keyof When extends keyof Values ? InCase<Values, More, When, Cases<Values, When>> : Values
  : never

type Each<Values, More, IsOnPath> = Values extends unknown ? Joined<Values, More, IsOnPath> : never

/** The answers after one more step. Once there are too many branches, a condition makes no more of them. */
type After<Values, More, When> = [When] extends [undefined] ? Each<Values, More, true>
  : [OnlyMatching<When>] extends [never] ? Each<Values, More, boolean>
      : [Times<[0, 0], Values>] extends [never] ? Each<Values, More, boolean> : Split<Values, More, When>

type Condition<Values> =
  | Matching<AnyBranch<Values>>
  | KeysOf<Values>
  | ((answers: Complete<Values>, request: FastifyRequest) => unknown)

/** The first branch is never taken: it lets the compiler infer `When`, and still refuse a misspelt name. */
type StepOptions<Values, When> = [When] extends [never] ? { when: When } : {
  /** The step is on the path only if this holds: `{ kind: 'person' }`, or a function of the earlier answers. */
  when?: Condition<Values> | undefined
}

type Left = 'onFailure' | 'once' | 'source'

/** What `page` is told. */
export interface JourneyPage<Steps extends string = string> {
  /** The step to show, or the page that checks the answers. */
  step: Steps | 'check'
  /** The address for a Back link; undefined on the first page. */
  back: string | undefined
  /** The answers so far, in the order of the path. */
  answers: Answer[]
}

/** What `routes` takes. `preParsing` and `preValidation` run for posts only, and the other hooks for all routes. */
export interface JourneyOptions<Values = Record<string, unknown>, Steps extends string = string>
  extends Pick<RouteShorthandOptions, typeof ROUTE_OPTIONS[number]> {
  /** Gives the HTML of a page, which is then filled in. */
  page: (page: JourneyPage<Steps>, request: FastifyRequest, reply: FastifyReply) => string | PromiseLike<string>
  /** Acts on the answers, and answers like a handler. `request.form.addError` sends the visitor back to a step. */
  done: (values: Values, request: FastifyRequest, reply: FastifyReply) => unknown
  /** Where to keep a visitor's state, in place of the session of @fastify/session. */
  state?: JourneyStore
  /** Options for filling each page, such as a `theme`. */
  fill?: FillOptions
}

/** A form of several pages. `step` gives a new journey, and leaves this one as it is. */
export interface Journey<Values = {}, Steps extends string = never> {
  /** One more page, from a definition. */
  step<const Name extends string, Form extends SomeDefinition, const When = undefined>(
    name: Name, form: Form, options?: StepOptions<Values, When>
  ): Journey<After<Values, InferValues<Form>, When>, Steps | Name>

  /** One more page, from what `f.form` takes. Its `check` also gets the earlier answers. */
  step<
    const Name extends string,
    Fields extends FieldTable,
    Combinations extends CombinationTable = {},
    const When = undefined
  >(
    name: Name,
    config: Members<Fields, Combinations, FieldValues<Fields>> & Omit<
      TypedOptions<AnyBranch<Values> & FormValues<Fields, Combinations>, FormFaults<Fields, Combinations>, never>, Left
    >,
    options?: StepOptions<Values, When>
  ): Journey<After<Values, NarrowedValues<Fields, Combinations>, When>, Steps | Name>

  /** A plugin with the journey's routes. Register it with a `prefix`, after fastify-formkeeper and the session. */
  routes(options: JourneyOptions<Complete<Values>, Steps>): FastifyPluginAsync
}
