// Checks the names, paths and codes that an app gives to `failedOn`, `fail`, `rows` and their like.
import type { Fault } from './infer.js'
import type { Unnamed } from './tools.js'

/** A path into `values`, such as `['items', 2, 'qty']`. */
export type Path = ReadonlyArray<string | number>

type Dotted<Name extends string> = Name extends `${infer First}.${infer Rest}` ? [First, ...Dotted<Rest>] : [Name]

type AfterBracket<Rest extends string> =
  '' extends Rest ? [] : Segments<Rest extends `.${infer Name}` ? Name : Rest>

/** `a[b].c` is `['a', 'b', 'c']`. A list's row is `${number}`, and a record's is `string`. */
export type Segments<Name extends string> = Name extends `${infer Before}[${infer Inside}]${infer After}`
  ? [...(Before extends '' ? [] : Dotted<Before>), Inside, ...AfterBracket<After>]
  : Dotted<Name>

/** The segments of known names. A field that is typed as a bare `FormField` may hold anything, at any depth. */
type Declared<At extends string> = At extends unknown
  ? `${At}, or anything more` extends At ? Segments<At> | [...Segments<At>, ...string[]] : Segments<At>
  : never

/** A segment that is computed could be any, and `never` fits them all. */
type Comparable<Given extends Path> =
  { -readonly [At in keyof Given]: string extends Given[At] ? never : `${Given[At]}` }

/** A field's own name may have dots or brackets, so the first step of a path is split too. */
type SegmentsGiven<Name extends string | Path> =
  Name extends string ? Comparable<Segments<Name>>
    : Name extends readonly [infer First extends string | number, ...infer Rest extends Path]
      ? Comparable<[...Segments<`${First}`>, ...Rest]>
      : never

/** Whether the compiler can tell nothing: the name or path is computed, or the form's fields are not known. */
type IsUnchecked<Name extends string | Path, Faults extends Fault> =
  string extends Name ? true
    : string extends Faults['at'] ? true
      : Name extends Path ? number extends Name['length'] ? true : false : false

type PathFor<Known> = { readonly [At in keyof Known]: `${number}` extends Known[At] ? Known[At] | number : Known[At] }

/** As a pattern, `cart[${string}]` would match a misspelt `cart[52][qyt]`. */
type OtherThan<Name, At> = At extends unknown ? Name extends At ? never : At : never

/** The name or path itself if the form has it, or else those that it has, for the compiler to list. */
export type KnownName<Name extends string | Path, Faults extends Fault> =
  IsUnchecked<Name, Faults> extends true ? Name
    : Name extends readonly [] ? PathFor<Declared<Faults['at']>>
      : SegmentsGiven<Name> extends Declared<Faults['at']> ? Name
        : Name extends string ? Unnamed<OtherThan<Name, Faults['at']>> : PathFor<Declared<Faults['at']>>

/** A name's segments, and those of everything that holds it. */
type WithHolders<Known> = Known | (Known extends [...infer Holder, unknown] ? WithHolders<Holder> : never)

type CodesWithin<Given, Faults extends Fault> =
  Faults extends unknown ? Given extends WithHolders<Declared<Faults['at']>> ? Faults['code'] : never : never

/** The codes with which a field, or anything inside it, can fail. */
export type KnownCode<Name extends string, Faults extends Fault> =
  string extends Name ? string : string extends Faults['at'] ? Faults['code'] : CodesWithin<SegmentsGiven<Name>, Faults>

/** Each list and record, with what `rows` gives for it. */
type RowHolders<Known> = Known extends [...infer Holder, infer Last]
  ? string extends Last ? { at: Holder, key: string } : `${number}` extends Last ? { at: Holder, key: number } : never
  : { at: Known, key: number | string }

type KeyAt<Given, Holders> =
  Holders extends { at: infer Holder, key: infer Key } ? Given extends Holder ? Key : never : never

/** What tells the rows under a name apart: numbers in a list, strings in a record. Never for any other field. */
export type RowKey<Name extends string, Faults extends Fault> = IsUnchecked<Name, Faults> extends true
  ? number | string
  : KeyAt<SegmentsGiven<Name>, RowHolders<Declared<Faults['at']>>>

type WithRows<Name extends string, Faults extends Fault> =
  Name extends unknown ? [RowKey<Name, Faults>] extends [never] ? never : Name : never

/** The name itself if it is a list's or a record's, or else the names that are. */
export type NameWithRows<Name extends string, Faults extends Fault> =
  string extends Name ? Name
    : [RowKey<Name, Faults>] extends [never] ? Unnamed<WithRows<Faults['at'], Faults>> : Name
