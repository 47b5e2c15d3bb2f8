// What `f.extend` takes, and the options that its constraints become.
import type { Texts } from '../messages/error-type.js'
import type { Filter } from '../rules/filters.js'

/** An unannotated value is a `Value`. `CallableFunction` admits another annotation without taking that default away. */
type Tests<Value> = Readonly<Record<string, ((value: Value, argument: never) => boolean) | CallableFunction>>

/** What `f.extend` takes. Its functions must be synchronous. */
export interface Extension {
  /** More names for `filters`, each `text => text`. */
  filters?: Readonly<Record<string, Filter>>
  /** Each becomes an option of the builders whose values it takes. One with no argument is inverted by `false`. */
  constraints?: Tests<string>
  /** Each becomes a builder: `f.name(fields, argument, options)`. */
  combinations?: Tests<unknown[]>
  /** Texts for the new codes; `name.not` for an inverted constraint. */
  messages?: Texts
}

/** The type of a test's second parameter, or `None` if it has none. */
export type ArgumentOf<Test, None> =
  Test extends (value: never, ...rest: infer Rest) => unknown ? Rest extends [] ? None : Rest[0] : never

type IfJudging<Test, Value, Then> = Test extends (value: Value, argument: never) => unknown ? Then : never

/** As options, the extensions' constraints that can judge a `Value`. */
export type ConstraintOptions<Constraints, Value> = [keyof Constraints] extends [never] ? unknown : NoInfer<{
  [Name in keyof Constraints as IfJudging<Constraints[Name], Value, Name>]?: ArgumentOf<Constraints[Name], boolean>
}>

/** The built-in options, less those whose names an extension has taken. */
export type Overruled<BuiltIn, Added> =
  [keyof Added & keyof BuiltIn] extends [never] ? BuiltIn : Omit<BuiltIn, keyof Added>
