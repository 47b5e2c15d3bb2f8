import { aBoolean, aCount, anything, oneOf, show, type Complain } from '../../base/options.js'
import { toList } from '../../base/values.js'
import { MissingFile } from '../../entries/entries.js'
import { ErrorType, type Subject } from '../../messages/error-type.js'
import type { Wording } from '../../rules/rule.js'
import { aSize } from '../../rules/sizes.js'
import { single } from './single.js'

const DEFAULT_MAX_SIZE = 10 * 1024 * 1024

const TOKEN = /^(?:\.[^\s/*]+|\*\/\*|[\w.+-]+\/(?:\*|[\w.+-]+))$/

/** The tokens of an `accept` option, in lower case. */
function readAccept (accept: unknown, complain: Complain): string[] {
  const lists = toList(accept)
  if (!lists.every(list => typeof list === 'string')) {
    complain(`accept must be a string, or a list of them, not ${show(accept)}`)
  }
  const tokens = lists.join(',').split(',').map(token => token.trim().toLowerCase()).filter(token => token !== '')
  const odd = tokens.find(token => !TOKEN.test(token))
  if (odd !== undefined || tokens.length === 0) {
    complain(`accept must list types such as "image/*" or extensions such as ".pdf", not "${odd ?? ''}"`)
  }
  return tokens
}

/** The error for a file that is refused. If it is empty, the text says so, since that is what the visitor can mend. */
function errorForFile (subject: Subject, code: string, wording: Wording): (file: File) => ErrorType {
  const usual = new ErrorType(subject, code, wording)
  const empty = new ErrorType(subject, code, { ...wording, key: 'file.empty' })
  return ({ size }) => size === 0 ? empty : usual
}

async function accepted (file: File, accept: readonly string[], subject: Subject): Promise<File | ErrorType> {
  const { acceptFile, acceptWording } = await import('../../rules/accept.js')
  return await acceptFile(file, accept) ?? errorForFile(subject, 'accept', acceptWording(accept))(file)
}

export const file = single({
  name: 'file',
  options: { accept: anything, minSize: aCount, maxSize: aSize, keep: oneOf(true, false, 'add'), stored: aBoolean },
  describe: ({ options, common: { subject }, position, complain }) => {
    const { minSize = 0, maxSize = DEFAULT_MAX_SIZE, stored = false } = options
    const keep = options.keep || position.keepsFiles
    if (minSize > maxSize) complain(`minSize ${minSize} is above maxSize ${maxSize}`)
    const accept = options.accept === undefined ? undefined : readAccept(options.accept, complain)
    const tooSmall = errorForFile(subject, 'minSize', { params: { min: minSize }, unit: 'bytes' })
    const noFile = new ErrorType(subject, 'file')
    const errors: Partial<Record<MissingFile['reason'], ErrorType>> = {
      maxSize: new ErrorType(subject, 'maxSize', { params: { max: maxSize }, unit: 'bytes' }),
      expired: new ErrorType(subject, 'expired'),
      encoding: new ErrorType(subject, 'encoding', { key: 'encoding.file' })
    }
    return {
      file: { maxSize, keep, stored },
      missingKey: 'present.file',
      takes: sent => sent instanceof File || sent instanceof MissingFile,
      attributes: () => ({ accept: accept?.join(',') }),
      convert: sent => {
        if (!(sent instanceof File)) return (sent instanceof MissingFile && errors[sent.reason]) || noFile
        if (sent.size > maxSize) return errors.maxSize
        if (sent.size < minSize) return tooSmall(sent)
        return accept === undefined ? sent : accepted(sent, accept, subject)
      }
    }
  }
})
