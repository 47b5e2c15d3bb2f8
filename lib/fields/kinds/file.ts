import { aBoolean, aCount, anything } from '../../base/options.js'
import { MissingFile } from '../../entries/entries.js'
import { ErrorType, type Subject } from '../../messages/error-type.js'
import { acceptFile, acceptWording, readAccept } from '../../rules/accept.js'
import type { Wording } from '../../rules/rule.js'
import { aSize } from '../../rules/sizes.js'
import { single } from './single.js'

const DEFAULT_MAX_SIZE = 10 * 1024 * 1024

/** The error for a file that is refused. If it is empty, the text says so, since that is what the visitor can mend. */
function errorForFile (subject: Subject, code: string, wording: Wording): (file: File) => ErrorType {
  const usual = new ErrorType(subject, code, wording)
  const empty = new ErrorType(subject, code, { ...wording, key: 'file.empty' })
  return ({ size }) => size === 0 ? empty : usual
}

export const file = single({
  name: 'file',
  options: { accept: anything, minSize: aCount, maxSize: aSize, keep: aBoolean },
  describe: ({ options, common: { subject }, complain }) => {
    const { minSize = 0, maxSize = DEFAULT_MAX_SIZE, keep = false } = options
    if (minSize > maxSize) complain(`minSize ${minSize} is above maxSize ${maxSize}`)
    const accept = options.accept === undefined ? undefined : readAccept(options.accept, complain)
    const wrongType = errorForFile(subject, 'accept', acceptWording(accept ?? []))
    const tooSmall = errorForFile(subject, 'minSize', { params: { min: minSize }, unit: 'bytes' })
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
        if (sent.size < minSize) return tooSmall(sent)
        return accept === undefined ? sent : acceptFile(sent, accept).then(file => file ?? wrongType(sent))
      }
    }
  }
})
