// Which form of a page sent the submission.
import { isDictionary, resolveUrl } from '../base/values.js'
import type { Entries } from '../entries/entries.js'
import { attribute, type Control, type Page } from '../html/page.js'
import { Name } from '../names/name.js'
import type { FillContext } from './context.js'
import { formAttribute, formsOf, lookupFor, posts, targetIn, type PageForm } from './forms.js'

/** How much the submission says of a form. `elsewhere`: nothing, since another form was posted. */
export type Says = 'everything' | 'some' | 'nothing' | 'elsewhere'

/** The forms to fill, and what the submission means for them. */
export interface Choice {
  forms: Array<{ form: PageForm, says: Says }>
  /** The one that the errors, the kept files and the definition belong to. */
  main: PageForm | undefined
  /** The first display of a search form has failed, but its visitor has done nothing wrong yet. */
  showsErrors: boolean
}

/** Gives what was sent under a name of the form. A name in a `data-row` counts as sent when any row was. */
function sentTo (form: PageForm, submission: Entries = {}): (name: Name) => unknown[] | undefined {
  const { repeated } = form
  const lookup = lookupFor(form, submission)
  if (repeated.size === 0) return name => lookup.valuesOf(name)
  const sent = new Set(Object.keys(submission).map(text => Name.ofEntry(text).head))
  return name => lookup.valuesOf(name) ?? (repeated.has(name.head) && sent.has(name.head) ? [] : undefined)
}

/** Whether the submission has a name of this form. */
function isNamed (form: PageForm, context: FillContext, hiddenToo: boolean): boolean {
  const valuesOf = sentTo(form, context.submission)
  for (const controls of form.byName.values()) {
    const [{ name }] = controls
    const counts = !context.isIgnored(name) && (hiddenToo || controls.some(({ type }) => type !== 'hidden'))
    if (counts && valuesOf(name) !== undefined) return true
  }
  return false
}

function urlsOf ({ submission, urls }: FillContext): URL[] {
  return submission === undefined ? [] : urls.flatMap(url => resolveUrl(`http://host${url}`) ?? [])
}

const pathOf = ({ pathname }: URL): string => pathname.replace(/\/$/, '')

/** For each URL: 2 when the form submits to that very one, 1 when only the query differs, or else 0. */
function actionScores (form: PageForm, urls: URL[], fromQuery: boolean, sharesNames: boolean): number[] {
  const action = formAttribute(form, 'action') ?? ''
  const sameMethod = form.tag !== undefined && posts(form) !== fromQuery
  if (urls.length === 0 || (!sameMethod && !sharesNames)) return urls.map(() => 0)
  // With no action a form submits to the page itself, but so does every other such form.
  if (action === '' && sameMethod && sharesNames) return urls.map(() => 2)
  const actions = new Set([action, ...form.controls.map(({ tag }) => attribute(tag, 'formaction') ?? '')])
  actions.delete('')
  return urls.map(url => {
    const targets = [...actions].flatMap(action => resolveUrl(action, url) ?? [])
    const near = targets.filter(target => pathOf(target) === pathOf(url))
    if (near.length === 0) return 0
    return fromQuery || near.some(({ search }) => search === url.search) ? 2 : 1
  })
}

/** Compares two lists of scores from the left. */
function compare (a: number[], b: number[]): number {
  return a.map((score, index) => score - (b[index] ?? 0)).find(gap => gap !== 0) ?? 0
}

/** How well a form fits: by action, by shared names, by equal hidden values. Undefined when it does not at all. */
function fit (form: PageForm, context: FillContext, urls: URL[], failed: ReadonlySet<string>): number[] | undefined {
  let [sent, equal, known, strange] = [0, 0, 0, 0]
  const valuesOf = sentTo(form, context.submission)
  for (const controls of form.byName.values()) {
    const [{ name }] = controls
    const values = valuesOf(name)
    if (values !== undefined) equal += countEqual(controls, values)
    if (context.isIgnored(name)) continue
    if (values !== undefined) sent++
    if (context.isDeclared(name) || failed.has(name.id)) known++
    else if (values === undefined) strange++
  }
  const sharesNames = sent + known > 0
  const actions = actionScores(form, urls, context.fromQuery, sharesNames)
  return sharesNames || actions.some(score => score > 0) ? [...actions, sent, equal, known, -strange] : undefined
}

/** How many hidden inputs and buttons have a value that was sent. */
function countEqual (controls: Control[], values: unknown[]): number {
  const fixed = controls.filter(({ type }) => type === 'hidden' || type === 'button')
  if (fixed.length === 0) return 0
  const sent = new Set(values)
  return fixed.filter(({ tag }) => sent.has(attribute(tag, 'value'))).length
}

/** Whether something was sent that the form cannot send. A browser adds a `dirname`, and where an image was clicked. */
function lacksAName ({ controls, byName, repeated }: PageForm, submission: Entries, context: FillContext): boolean {
  const added = new Set(controls.map(({ tag }) => attribute(tag, 'dirname')))
  return Object.keys(submission).some(text => {
    const name = Name.ofEntry(text)
    if (context.isIgnored(name) || added.has(text) || repeated.has(name.head) || byName.has(text)) return false
    return !(name.dotted && (name.key === 'x' || name.key === 'y') && byName.has(name.parent.text))
  })
}

/**
 * Whether a form plainly did not send the submission. Another action alone is no proof, since a proxy may
 * add a prefix: it must also have a text that was not sent, and lack a name that was.
 */
function isBystander (form: PageForm, context: FillContext, urls: URL[]): boolean {
  const { submission, fromQuery } = context
  if (submission === undefined || fromQuery || urls.length === 0 || !formAttribute(form, 'action')) return false
  const valuesOf = sentTo(form, submission)
  const hasUnsentText = form.controls.some(({ name, type, disabled }) => {
    return type === 'text' && !disabled && valuesOf(name) === undefined && !context.isDeclared(name)
  })
  if (!hasUnsentText || actionScores(form, urls, false, true).some(score => score > 0)) return false
  return lacksAName(form, submission, context)
}

/** The form that the submission came from or, with none, that the definition describes. */
function likeliest (all: PageForm[], context: FillContext): PageForm | undefined {
  const urls = urlsOf(context)
  const forms = all.filter(form => !isBystander(form, context, urls))
  if (all.length < 2) return forms[0]
  const failed = new Set(context.errors.map(({ name }) => name.id))
  let best: { form: PageForm, scores: number[] } | undefined
  for (const form of forms) {
    const scores = fit(form, context, urls, failed)
    if (scores !== undefined && (best === undefined || compare(scores, best.scores) > 0)) best = { form, scores }
  }
  if (best !== undefined) return best.form
  // An empty post names nothing, but the page may have only one form that posts.
  const posting = forms.filter(form => posts(form) && !formAttribute(form, 'action'))
  return posting.length === 1 ? posting[0] : undefined
}

/** Whether an edit page's target must keep its stored values, because the post plainly came from another form. */
function wasPassedOver (target: PageForm, all: PageForm[], context: FillContext): boolean {
  if (context.defaults === undefined || context.submission === undefined) return false
  const sender = likeliest(all, context)
  if (sender === target) return false
  const urls = urlsOf(context)
  if (sender === undefined) return isBystander(target, context, urls)
  const scoresOf = (form: PageForm): number[] => actionScores(form, urls, context.fromQuery, true)
  return !isNamed(target, context, false) || compare(scoresOf(sender), scoresOf(target)) > 0
}

/** The form that the definition describes, whatever was posted. */
export function describedForm ({ forms, main }: Choice, context: FillContext): PageForm | undefined {
  const all = forms.map(({ form }) => form)
  return context.isOwnPlan ? main : likeliest(all, { ...context, submission: undefined, errors: [] })
}

/**
 * A form such as a list's filter has sent the query of the address that another form was then posted to.
 * Gives the context in which that query is the submission.
 */
export function asSenderOfQuery (form: PageForm, context: FillContext): FillContext | undefined {
  const query: unknown = context.request?.query
  if (context.fromQuery || context.submission === undefined || !isDictionary(query)) return undefined
  if (form.tag === undefined || posts(form)) return undefined
  const no = (): boolean => false
  const own = { ...context, submission: query, records: [], trusted: false, isDeclared: no, isRefused: no }
  return isNamed(form, own, false) ? own : undefined
}

export function chooseForms (page: Page, context: FillContext): Choice {
  const { submission, fromQuery, urls, options } = context
  const all = formsOf(page)
  const target = options.target === undefined ? undefined : targetIn(all, options.target)
  if (target !== undefined && wasPassedOver(target, all, context)) {
    return { forms: [{ form: target, says: 'nothing' }], main: target, showsErrors: false }
  }
  const forms = target === undefined ? all : [target]
  const main = target ?? likeliest(all, context)
  const submitted = submission !== undefined && (!fromQuery || forms.some(form => isNamed(form, context, false)))

  function saysOf (form: PageForm): Says {
    if (!submitted) return 'nothing'
    // A request comes from one form. With no request, every form that has one of the names is filled.
    const sent = form === main || (urls.length === 0 && isNamed(form, context, true))
    // A query cannot have come from a form that posts: it is a link that fills in a field or two.
    if (sent) return context.isCutShort || (fromQuery && posts(form)) ? 'some' : 'everything'
    return !fromQuery && urls.length > 0 && main !== undefined ? 'elsewhere' : 'nothing'
  }

  return { forms: forms.map(form => ({ form, says: saysOf(form) })), main, showsErrors: submitted || !fromQuery }
}
