// What `f.from` makes of a schema's types.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import type { Merged, Without } from './derive.js'
import type { Fault, FieldTable, FieldValues } from './infer.js'
import type { NameOf } from './tools.js'

/** A schema of an object that can also describe itself as JSON Schema. */
export interface ObjectSchema {
  /** As Zod and ArkType have it. */
  readonly '~standard': StandardSchemaV1.Props<object, object> & StandardJSONSchemaV1.Props<object, object>
}

type Holder<Value> = Value extends Date | Blob ? never : Value extends object ? Value : never

/** The names inside a value, as a post spells them. No form is deeper than `Depth` allows. */
type Inside<Value, Depth extends unknown[]> = Depth['length'] extends 5 ? string
  : Value extends ReadonlyArray<infer Item> ? `[${number}]${'' | Inside<Holder<Item>, [...Depth, 0]>}`
    : { [Key in keyof Value]-?: `[${NameOf<Key>}]${'' | Inside<Holder<Value[Key]>, [...Depth, 0]>}` }[keyof Value]

type NamesIn<Input> = { [Key in keyof Input]-?: `${NameOf<Key>}${'' | Inside<Holder<Input[Key]>, []>}` }[keyof Input]

/** The builders are known only at run time, so any code may occur. */
export type SchemaFaults<Schema extends ObjectSchema> = Fault<NamesIn<StandardSchemaV1.InferInput<Schema>> & string>

type HoldsFiles<Value> = [Extract<Value, Blob | Blob[]>] extends [never] ? false : true

/** The properties that the schema judges: all but those whose column a file stands in for. */
type Judged<Input, Values> = {
  [Key in keyof Input & keyof Values]:
  [HoldsFiles<Values[Key]>, HoldsFiles<Input[Key]>] extends [true, false] ? never : Key
}[keyof Input & keyof Values]

/** The schema's output, and the values of the fields that it does not judge. */
export type SchemaValues<Schema extends ObjectSchema, Fields extends FieldTable> = Merged<
  StandardSchemaV1.InferOutput<Schema>,
  Without<FieldValues<Fields>, Judged<StandardSchemaV1.InferInput<Schema>, FieldValues<Fields>>>
>
