/* eslint-disable @typescript-eslint/no-unused-vars -- merged declarations must repeat Fastify's type parameters */
// For its own augmentation: an app has `request.file()` through us.
/// <reference types="@fastify/multipart" preserve="true" />
// Two are renamed, since other plugins declare those names in the module below, where they would hide an import.
import type {
  FastifySchema as RouteSchema, RouteGenericInterface, RouteHandlerMethod, RouteOptions,
  RouteShorthandOptions as ShorthandOptions, RouteShorthandOptionsWithHandler
} from 'fastify'
import type { FillOptions } from '../fill/options.js'
import type { FormConfig, FormResult, ResultFor, SomeDefinition } from '../types/form.js'

interface WithForm {
  formkeeper: unknown
}

/** So that the compiler's message for a Zod object says what to do. */
interface NoSchema {
  '~standard'?: 'make a form of this schema with f.from(schema)'
}

declare module 'fastify' {
  interface FastifyContextConfig {
    /** The route's form: an inline config, or what `f.form` returns. */
    formkeeper?: (FormConfig & NoSchema) | SomeDefinition
  }

  interface FastifyRequest<RouteGeneric, RawServer, RawRequest, SchemaCompiler, TypeProvider, ContextConfig> {
    /** The outcome of the route's form. On a route with no form it is empty and has not failed. */
    readonly form: ContextConfig extends { formkeeper: infer Config } ? ResultFor<Config> : FormResult
    /**
     * For a post that the app refuses before its form, as for a stale token: `form` then has the input, its files kept,
     * and the one error `resend`. Gives `false`, and rescues nothing, unless the post came from this origin.
     */
    rescueForm(): Promise<boolean>
  }

  interface FastifyReply {
    /** Gives the page with the visitor's input and the errors put in, and sets an HTML content type if none is set. */
    fillInForm(html: string, options?: FillOptions): string
    /** The same, for a page that draws choices which must be waited for, as from a database. */
    fillInFormAsync(html: string, options?: FillOptions): Promise<string>
  }

  // In Fastify's own signatures, a hook that takes a plain `FastifyRequest` outranks `config` when the compiler
  // infers the route's config, and the form's type is lost. These apply only to routes that declare a form.
  interface RouteShorthandMethod<RawServer, RawRequest, RawReply, TypeProvider, Logger> {
    <
      Route extends RouteGenericInterface = RouteGenericInterface,
      Config extends WithForm = never,
      const Schema extends RouteSchema = RouteSchema
    >(
      path: string,
      options:
        & ShorthandOptions<RawServer, RawRequest, RawReply, Route, Config, Schema, TypeProvider, Logger>
        & { config: Config },
      handler: RouteHandlerMethod<RawServer, RawRequest, RawReply, Route, Config, Schema, TypeProvider, Logger>
    ): FastifyInstance<RawServer, RawRequest, RawReply, Logger, TypeProvider>

    <
      Route extends RouteGenericInterface = RouteGenericInterface,
      Config extends WithForm = never,
      const Schema extends RouteSchema = RouteSchema
    >(
      path: string,
      options:
        & RouteShorthandOptionsWithHandler<RawServer, RawRequest, RawReply, Route, Config, Schema, TypeProvider, Logger>
        & { config: Config }
    ): FastifyInstance<RawServer, RawRequest, RawReply, Logger, TypeProvider>
  }

  interface FastifyInstance<RawServer, RawRequest, RawReply, Logger, TypeProvider> {
    route<
      Route extends RouteGenericInterface = RouteGenericInterface,
      Config extends WithForm = never,
      const Schema extends RouteSchema = RouteSchema
    >(
      options:
        & RouteOptions<RawServer, RawRequest, RawReply, Route, Config, Schema, TypeProvider, Logger>
        & { config: Config }
    ): FastifyInstance<RawServer, RawRequest, RawReply, Logger, TypeProvider>
  }
}
