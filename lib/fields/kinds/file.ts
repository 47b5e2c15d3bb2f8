import { aBoolean, anything, type Complain } from '../../base/options.js'
import { then } from '../../base/values.js'
import { MissingFile } from '../../entries/entries.js'
import { ErrorType } from '../../messages/error-type.js'
import { acceptFile, nameOfType, readAccept } from '../../rules/accept.js'
import type { Kind } from '../field.js'
import { FAILED } from '../run.js'
import { single } from '../single.js'

const DEFAULT_MAX_SIZE = 10 * 1024 * 1024

function readMaxSize (maxSize: unknown, complain: Complain): number {
  return Number.isSafeInteger(maxSize) && (maxSize as number) > 0 ? maxSize as number : complain('maxSize must be a number of bytes, 1 or more')
}

const upload = single({
  name: 'file',
  options: { accept: anything, maxSize: anything, keep: aBoolean },
  prepare: ({ options, subject, complain }) => {
    const maxSize = readMaxSize(options.maxSize ?? DEFAULT_MAX_SIZE, complain)
    const accept = options.accept === undefined ? undefined : readAccept(options.accept, complain)
    const wrongType = new ErrorType(subject, 'accept', { params: { accept: [...new Set(accept?.map(nameOfType))] } })
    const failures = {
      undeclared: new ErrorType(subject, 'file'),
      maxSize: new ErrorType(subject, 'maxSize', { params: { max: maxSize }, unit: 'bytes' }),
      expired: new ErrorType(subject, 'expired'),
      encoding: new ErrorType(subject, 'encoding', { key: 'encoding.file' })
    }
    return {
      file: { maxSize, keep: options.keep === true },
      presentKey: 'present.file',
      takes: raw => raw instanceof File || raw instanceof MissingFile,
      attributes: () => ({ accept: accept?.join(',') }),
      convert: raw => {
        if (!(raw instanceof File)) return failures[raw instanceof MissingFile ? raw.reason : 'undeclared']
        if (raw.size > maxSize) return failures.maxSize
        return accept === undefined ? raw : acceptFile(raw, accept).then(file => file ?? wrongType)
      }
    }
  }
})

export const file: Kind = {
  ...upload,
  build: blueprint => {
    const behaviour = upload.build(blueprint)
    if (blueprint.options.keep !== true) return behaviour
    return {
      ...behaviour,
      read: (raw, name, run) => then(behaviour.read(raw, name, run), value => {
        // The file as it came, since it passes through `accept` and `schema` again with the next post.
        const file: unknown = Array.isArray(raw) ? raw[0] : raw
        if (value !== FAILED && file instanceof File && file.name !== '') (run.keepable ??= []).push({ field: name, path: blueprint.site.path, file })
        return value
      })
    }
  }
}
