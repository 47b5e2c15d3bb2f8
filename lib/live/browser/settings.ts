/** A theme's rule for where a new message goes. */
export interface Place {
  control?: string
  before?: string
  after?: string
  inside?: string
}

type ClassesBySelector = Record<string, string>

/** The fill-in options of a form, with the parts of its theme that concern one field. */
export interface Settings {
  insert?: boolean
  errorClass?: string
  /** "Error:", in the visitor's language. */
  prefix?: string
  /** The last key in the name of each password, where the form may not post. */
  secret?: string[]
  /** The names that the handler has failed. No check would, so they stay until they are edited. */
  late?: string[]
  control?: ClassesBySelector
  wrapper?: ClassesBySelector
  message?: { tag?: string, class?: string, prefixClass?: string }
  places?: Place[]
  describeFieldset?: boolean
}
