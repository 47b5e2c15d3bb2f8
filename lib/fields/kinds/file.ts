import { aBoolean, anything } from '../../base/options.js'
import { MissingFile } from '../../entries/entries.js'
import { ErrorType } from '../../messages/error-type.js'
import { acceptFile, nameOfType, readAccept } from '../../rules/accept.js'
import { aSize } from '../../rules/sizes.js'
import { single } from './single.js'

const DEFAULT_MAX_SIZE = 10 * 1024 * 1024

export const file = single({
  name: 'file',
  options: { accept: anything, maxSize: aSize, keep: aBoolean },
  describe: ({ options, common: { subject }, complain }) => {
    const { maxSize = DEFAULT_MAX_SIZE, keep = false } = options
    const accept = options.accept === undefined ? undefined : readAccept(options.accept, complain)
    const wrongType = new ErrorType(subject, 'accept', { params: { accept: [...new Set(accept?.map(nameOfType))] } })
    const errors = {
      undeclared: new ErrorType(subject, 'file'),
      maxSize: new ErrorType(subject, 'maxSize', { params: { max: maxSize }, unit: 'bytes' }),
      expired: new ErrorType(subject, 'expired'),
      encoding: new ErrorType(subject, 'encoding', { key: 'encoding.file' })
    }
    return {
      file: { maxSize, keep },
      missingKey: 'present.file',
      takes: sent => sent instanceof File || sent instanceof MissingFile,
      attributes: () => ({ accept: accept?.join(',') }),
      convert: sent => {
        if (!(sent instanceof File)) return errors[sent instanceof MissingFile ? sent.reason : 'undeclared']
        if (sent.size > maxSize) return errors.maxSize
        return accept === undefined ? sent : acceptFile(sent, accept).then(file => file ?? wrongType)
      }
    }
  }
})
