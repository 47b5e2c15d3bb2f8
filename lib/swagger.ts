// `fastify-formkeeper/swagger`: documents the routes that have a form, for @fastify/swagger.
import type { FastifySchema, RouteOptions } from 'fastify'
import { filterEntries, toList, type Dictionary } from './base/values.js'
import { MULTIPART, URLENCODED } from './fastify/content-type.js'
import { plannedFor } from './fastify/routes.js'
import type { Member } from './fields/field.js'
import { Definition } from './form/definition.js'
import type { Plan, Source } from './form/plan.js'
import { isEmpty, objectOf, type Schema, type Target } from './schema/dialect.js'
import { inputSchema } from './schema/input.js'
import { postedNames, type Posted } from './schema/posted.js'

type RouteSchema = FastifySchema & { consumes?: readonly string[] }

/** What @fastify/swagger gives its `transform` for each route. */
interface DocumentedRoute {
  /** Undefined for a route that has none. */
  schema: RouteSchema | undefined
  url: string
  route: Pick<RouteOptions, 'method' | 'url' | 'config'>
  /** Absent when the document is Swagger 2. */
  openapiObject?: { openapi?: string }
}

type Version = '2' | '3.0' | '3.1'

function versionOf ({ openapiObject }: DocumentedRoute): Version {
  if (openapiObject === undefined) return '2'
  return (openapiObject.openapi ?? '3.0').startsWith('3.0') ? '3.0' : '3.1'
}

const targetFor = (version: Version): Target => version === '3.1' ? 'draft-2020-12' : 'openapi-3.0'

/** A parameter of Swagger 2 is no schema: it has fewer keywords, and its own words for files and repeated names. */
function asSwagger2 ({ title, example, writeOnly, allOf, items, ...rest }: Schema): Schema {
  if (items !== undefined) return { ...rest, items: { ...items, allOf: undefined }, collectionFormat: 'multi' }
  return rest.format === 'binary' ? { ...rest, type: 'file', format: undefined } : rest
}

function schemaOf (names: readonly Posted[], version: Version): Schema {
  const properties = names.map(({ name, schema }) => [name, version === '2' ? asSwagger2(schema) : schema])
  const required = names.filter(({ required }) => required).map(({ name }) => name)
  return objectOf(Object.fromEntries(properties), required, false)
}

/** The names of a URL's parameters. `::` is a colon, and a parameter's expression stands in round brackets. */
function paramsIn (url: string): string[] {
  const shorter = url.replaceAll('::', '').replace(/\([^()]*\)/g, '/')
  return shorter === url ? url.match(/(?<=:)\w+|\*/g) ?? [] : paramsIn(shorter)
}

/** Once a route has a `params` schema, @fastify/swagger lists no others, so those that are no fields are here too. */
function paramsSchema (url: string, members: readonly Member[], version: Version): Schema {
  const fields = postedNames(members, targetFor(version))
  const names = paramsIn(url).map(name => {
    const other = { name, schema: { type: 'string' }, required: true, isFile: false }
    return fields.find(field => field.name === name) ?? other
  })
  return schemaOf(names, version)
}

/** The body in each encoding that can carry it. A viewer opens on the first. */
function encodingsOf (names: readonly Posted[], json: Schema, version: Version): Dictionary<{ schema: Schema }> {
  const texts = names.filter(({ isFile }) => !isFile)
  const multipart = { [MULTIPART]: { schema: schemaOf(names, version) } }
  if (names.some(({ isFile, required }) => isFile && required)) return multipart
  const others = { [URLENCODED]: { schema: schemaOf(texts, version) }, 'application/json': { schema: json } }
  return texts.length < names.length ? { ...multipart, ...others } : { ...others, ...multipart }
}

/** `json` is the same body as JSON. A route's own `consumes` chooses among the encodings. */
function bodyOf (names: readonly Posted[], json: Schema, documented: DocumentedRoute): RouteSchema {
  const version = versionOf(documented)
  if (version === '2') {
    const hasFiles = names.some(({ isFile }) => isFile)
    return { body: schemaOf(names, version), consumes: [hasFiles ? MULTIPART : URLENCODED] }
  }
  const all = encodingsOf(names, json, version)
  const chosen = filterEntries(all, type => documented.schema?.consumes?.includes(type) === true)
  return { body: { content: isEmpty(chosen) ? all : chosen } }
}

/** @fastify/swagger gives all methods of a route one description, so a body is shown if any of them has one. */
function sourcesOf ({ source }: Plan, { method }: DocumentedRoute['route']): readonly Source[] {
  const hasBody = toList(method).some(name => name !== 'GET' && name !== 'HEAD')
  if (source === undefined) return [hasBody ? 'body' : 'query']
  return source.filter(part => part !== 'body' || hasBody)
}

function partsOf (plan: Plan, documented: DocumentedRoute): RouteSchema {
  const { route, url } = documented
  const version = versionOf(documented)
  const target = targetFor(version)
  const sources = sourcesOf(plan, route)
  const params = sources.includes('params') ? paramsIn(url) : []
  const inParams = plan.fields.members.filter(({ key }) => params.includes(key))
  const members = plan.fields.members.filter(member => !inParams.includes(member))

  // A name that may stand in either part is required in neither.
  const either = sources.includes('query') && sources.includes('body')
  const names = postedNames(members, target)
    .map(posted => either && !posted.isFile ? { ...posted, required: false } : posted)
  const strict = plan.strict && inParams.length === 0
  const { required, ...json } = inputSchema({ ...plan, strict, fields: { ...plan.fields, members } }, target)
  const inBody = sources.includes('body') && members.length > 0
  return {
    ...inParams.length > 0 && { params: paramsSchema(url, inParams, version) },
    ...sources.includes('query') && { querystring: schemaOf(names.filter(({ isFile }) => !isFile), version) },
    ...inBody && bodyOf(names, either || required === undefined ? json : { ...json, required }, documented)
  }
}

/**
 * The `transform` option of @fastify/swagger. It documents the body, query and params of each route that has a form.
 * What a route's own `schema` describes stays as it is, and no validation changes.
 * @example await app.register(swagger, { openapi: {}, transform })
 */
export function transform (documented: DocumentedRoute): { schema: FastifySchema, url: string } {
  const { schema = {}, url, route } = documented
  const { config } = route
  if (config?.formkeeper === undefined) return { schema, url }
  const plan = plannedFor(config) ?? Definition.planOf(config.formkeeper, `${route.method} ${route.url}`)
  const { consumes, ...parts } = partsOf(plan, documented)
  const describesBody = schema.body === undefined && consumes !== undefined
  return { schema: { ...parts, ...describesBody && { consumes }, ...schema }, url }
}
