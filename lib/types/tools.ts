// Small tools that steer inference, and what an editor shows. They know nothing of forms.

/** Makes an intersection or a mapped type hover as a plain object. */
export type Flat<Type> = { [Key in keyof Type]: Type[Key] } & {}

/**
 * The same union, without the name of the alias that made it. That name would tell a reader nothing, and an app's
 * declaration files could not import it.
 */
export type Unnamed<Union> =
  [(Union extends unknown ? [Union] : never)[0]] extends [infer Same extends Union] ? Same : never

/**
 * A function's `Result`, worked out only once `Inferred` is known. So the place where the call stands has no say in its
 * type arguments, as with `NoInfer`, which would stay in every hover.
 */
export type Once<Inferred, Result> = [Inferred, Result] extends [unknown, infer Same extends Result] ? Same : never

/** Leaves out a name that is computed, which the compiler cannot check. */
export type Literal<Name> = Name extends string ? string extends Name ? never : Name : never

/** The keys of an object as a post spells them. */
export type NameOf<Key> = `${Key & (string | number)}`
