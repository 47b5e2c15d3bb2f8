import { TargetError } from '../base/errors.js'
import { canonical } from '../entries/names.js'
import type { FillContext } from './context.js'
import { lookUp } from './lookup.js'
import { attribute, type Control, type Page, type Tag } from '../html/page.js'

/** A form and its controls. The controls that no form owns, as in a fragment, make one too. */
export interface PageForm {
  tag: Tag | undefined
  controls: Control[]
  byName: Map<string, Control[]>
}

export function formsOf ({ forms, controls }: Page): PageForm[] {
  const all = new Map([...forms, undefined].map((tag): [Tag | undefined, PageForm] => [tag, { tag, controls: [], byName: new Map() }]))
  let byId: Map<string | undefined, Tag> | undefined
  for (const control of controls) {
    if (control.name === '' && attribute(control.tag, 'formaction') === undefined) continue
    const id = attribute(control.tag, 'form')
    const owner = id === undefined ? control.tag.form : (byId ??= new Map(forms.toReversed().map(tag => [attribute(tag, 'id'), tag]))).get(id)
    const form = all.get(owner) ?? all.get(undefined) as PageForm
    form.controls.push(control)
    if (control.name !== '' && form.byName.get(control.name)?.push(control) === undefined) form.byName.set(control.name, [control])
  }
  return [...all.values()].filter(form => form.tag !== undefined || form.controls.length > 0)
}

export function targetIn (forms: PageForm[], target: string): PageForm {
  const having = (name: string): PageForm | undefined => forms.find(({ tag }) => tag !== undefined && attribute(tag, name) === target)
  const form = having('id') ?? having('name')
  if (form === undefined) throw new TargetError(JSON.stringify(target))
  return form
}

/** Whether the submission has a name of this form that a visitor can set. */
export function isNamedBy ({ byName }: PageForm, context: FillContext, hiddenToo: boolean): boolean {
  for (const [name, controls] of byName) {
    if (!context.isIgnored(name) && (hiddenToo || controls.some(({ type }) => type !== 'hidden')) && lookUp(context.submission ?? {}, name, byName) !== undefined) return true
  }
  return false
}

export function posts ({ tag }: PageForm): boolean {
  return tag !== undefined && attribute(tag, 'method')?.toLowerCase() === 'post'
}

function resolve (action: string, base?: URL): URL | undefined {
  try {
    return new URL(action, base)
  } catch {
    return undefined
  }
}

/** 2 when the form submits to this very URL, 1 when only the query differs. */
function actionScore (form: PageForm, url: URL, fromQuery: boolean, sharesNames: boolean): number {
  const { tag, controls } = form
  const stated = [tag, ...controls.map(control => control.tag)].flatMap(tag => (tag && attribute(tag, tag.name === 'form' ? 'action' : 'formaction')) || [])
  // With no action a form submits to the page itself, but so does every other such form.
  const sameMethod = tag !== undefined && posts(form) !== fromQuery
  if (tag !== undefined && !attribute(tag, 'action') && sameMethod && sharesNames) return 2
  return Math.max(0, ...stated.map(action => {
    const target = resolve(action, url)
    if (target?.pathname.replace(/\/$/, '') !== url.pathname.replace(/\/$/, '') || (!sameMethod && !sharesNames)) return 0
    return fromQuery || target.search === url.search ? 2 : 1
  }))
}

/** How well a form fits, best compared from the left: by action, by shared names, by equal hidden values. */
function fit (form: PageForm, context: FillContext, url: URL | undefined, failed: ReadonlySet<string>): number[] {
  let [sent, known, equal, strange] = [0, 0, 0, 0]
  for (const [name, controls] of form.byName) {
    const values = context.submission && lookUp(context.submission, name, form.byName)
    const texts = new Set(values)
    equal += controls.filter(({ type, tag }) => (type === 'hidden' || type === 'button') && texts.has(attribute(tag, 'value'))).length
    if (context.isIgnored(name)) continue
    if (values !== undefined) sent++
    if (context.isDeclared(name) || failed.has(canonical(name))) known++
    else if (values === undefined) strange++
  }
  return [url === undefined ? 0 : actionScore(form, url, context.fromQuery, sent + known > 0), sent, equal, known, -strange]
}

/**
 * Whether a form plainly did not send the submission. Another action alone is no proof, since a proxy may
 * add a prefix: it must also have a text that was not sent, and lack a name that was.
 */
function isBystander (form: PageForm, context: FillContext, url: URL): boolean {
  const { tag, byName } = form
  const submission = context.submission as object
  if (context.fromQuery || tag === undefined || !attribute(tag, 'action') || actionScore(form, url, false, true) > 0) return false
  const unsent = ({ name, type, disabled }: Control): boolean => type === 'text' && !disabled && !context.isDeclared(name) && lookUp(submission, name, byName) === undefined
  return form.controls.some(unsent) && Object.keys(submission).some(name => !context.isIgnored(name) && !byName.has(name))
}

/** The form that the submission came from or, with none, that the definition describes. */
export function likeliest (all: PageForm[], context: FillContext): PageForm | undefined {
  const url = context.submission === undefined || context.url === undefined ? undefined : resolve(`http://host${context.url}`)
  const forms = url === undefined ? all : all.filter(form => !isBystander(form, context, url))
  if (all.length < 2) return forms[0]
  const failed = new Set(context.errors().map(({ field }) => canonical(field)))
  const fits = forms.map(form => ({ form, scores: fit(form, context, url, failed) }))
    .filter(({ scores: [action, sent, , known] }) => action !== 0 || sent !== 0 || known !== 0)
  if (fits.length === 0) {
    // An empty post names nothing, but the page may have only one form that posts.
    const posting = forms.filter(form => posts(form) && !attribute(form.tag as Tag, 'action'))
    return posting.length === 1 ? posting[0] : undefined
  }
  const difference = (a: number[], b: number[]): number => a.map((score, index) => score - (b[index] as number)).find(gap => gap !== 0) ?? 0
  return fits.reduce((best, next) => difference(next.scores, best.scores) > 0 ? next : best).form
}
