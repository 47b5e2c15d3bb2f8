// Asks a library's schema for its JSON Schema.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import { own, type Dictionary } from '../base/values.js'

export type Standard = StandardSchemaV1.Props & StandardJSONSchemaV1.Props

/** JSON has no such values, so they are given types of our own. The keys are the libraries' names for them. */
const BEYOND_JSON: Dictionary<Dictionary> = {
  date: { type: 'Date' },
  Date: { type: 'Date' },
  file: { type: 'File' },
  File: { type: 'File' },
  bigint: { type: 'bigint' }
}

interface ZodPart {
  zodSchema: { _zod: { def: { type: string, format?: string } } }
  jsonSchema: Dictionary
}

interface ArkPart {
  base: Dictionary
  proto?: { name: string }
  domain?: string
}

/** Left to itself, each library throws at a Date, a transform or a refinement. */
const LIBRARY_OPTIONS: Dictionary<Dictionary> = {
  zod: {
    unrepresentable: 'any',
    override: ({ zodSchema: { _zod: { def } }, jsonSchema }: ZodPart) => {
      Object.assign(jsonSchema, own(BEYOND_JSON, def.type), def.format === 'time' && { format: 'time' })
    }
  },
  arktype: {
    fallback: ({ base, proto, domain, code }: ArkPart & { code: string }) => {
      return { ...base, ...own(BEYOND_JSON, proto?.name ?? domain ?? code) }
    }
  },
  valibot: {
    errorMode: 'ignore',
    overrideSchema: ({ valibotSchema }: { valibotSchema: { type: string } }) => own(BEYOND_JSON, valibotSchema.type)
  }
}

export function describe ({ vendor, jsonSchema }: Standard, side: 'input' | 'output'): Dictionary {
  return jsonSchema[side]({ target: 'draft-2020-12', libraryOptions: own(LIBRARY_OPTIONS, vendor) })
}
