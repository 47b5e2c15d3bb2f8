import createError from '@fastify/error'

// A developer's mistakes.
export const DefinitionError = createError('FST_FORMKEEPER_DEFINITION', '%s: %s')
export const OptionError = createError('FST_FORMKEEPER_OPTION', '%s: %s')
export const MessagesError = createError('FST_FORMKEEPER_MESSAGES', '%s: %s')
export const AsyncError = createError(
  'FST_FORMKEEPER_ASYNC', 'This form waits for a check, a schema or a file: call parseAsync() instead of parse()'
)
export const AsyncFillError = createError(
  'FST_FORMKEEPER_ASYNC', 'This page waits for its choices: call await reply.fillInFormAsync() instead of fillInForm()'
)
export const TargetError = createError('FST_FORMKEEPER_TARGET', 'The page has no form whose id or name is %s')

// Requests that cannot be read, or that are refused.
export const InvalidError = createError('FST_FORMKEEPER_INVALID', '%s', 400)
export const UnexpectedKeyError = createError('FST_FORMKEEPER_KEY', 'The key %s is %s', 400)
export const SeveralValuesError = createError('FST_FORMKEEPER_VALUE', 'The key %s takes one value', 400)
export const BodyError = createError('FST_FORMKEEPER_BODY', 'The form data cannot be read: %s', 400)
export const OnceError = createError('FST_FORMKEEPER_ONCE', 'This form has been sent already', 409)
export const LimitError = createError('FST_FORMKEEPER_LIMIT', 'The form data is over the %s limit of %s', 413)
export const CharsetError = createError('FST_FORMKEEPER_CHARSET', 'The charset %s is not supported', 415)

// The server's own trouble.
export const StorageError = createError('FST_FORMKEEPER_STORAGE', 'The upload could not be stored')

/** Gives the function that reports a mistake in the definition at this place. */
export function complainAbout (place: string): (problem: string) => never {
  return problem => { throw new DefinitionError(place, problem) }
}

/** Makes a visitor's text safe to mention in an error or a log: short, quoted, on one line. */
export function quote (text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text)
}
