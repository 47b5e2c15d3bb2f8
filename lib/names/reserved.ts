/** The hidden input that carries the token of a kept file. */
export const KEPT_NAME = '_formkeeper_kept'

/** The submit buttons that add, remove and move rows. */
export const ROW_BUTTON_NAME = '_formkeeper'

/** The hidden input of a row that might otherwise send nothing. */
export const ROW_MARK_NAME = '_formkeeper_row'

/** The box that takes a file away. It sends what a kept file's hidden input does, or the name of a stored file. */
export const REMOVE_NAME = '_formkeeper_remove'

/** The hidden input that tells a second post of one page from a new one. */
export const ONCE_NAME = '_formkeeper_once'

/** What the live script sends in place of a file. No page has it. */
export const SIZE_NAME = '_formkeeper_size'

export const OWN_NAMES: readonly string[] = [KEPT_NAME, ROW_BUTTON_NAME, ROW_MARK_NAME, REMOVE_NAME, ONCE_NAME]

/** Names that belong to the framework or the browser rather than to the form. */
export const ALWAYS_IGNORED: readonly string[] = ['_csrf', '_method', '_charset_', ...OWN_NAMES]
