// A signature often names only a container, on which many formats are built. The file's name then says which it is.

interface Family {
  /** What file-type calls the content. */
  signatures: Set<string>
  /** The extensions that such content may have. */
  extensions: Set<string>
}

function family (signatures: string, extensions: string): Family {
  return { signatures: new Set(signatures.split(' ')), extensions: new Set(extensions.split(' ')) }
}

const MP4 = 'mp4 m4v m4a m4b m4p f4v mov 3gp 3g2'
const WORD = 'docx docm dotx dotm'
const EXCEL = 'xlsx xlsm xlsb xlam xltx xltm'
const POWERPOINT = 'pptx pptm ppsx ppsm potx potm ppam sldx'
const OFFICE = `${WORD} ${EXCEL} ${POWERPOINT}`
const OPEN_DOCUMENT = 'odt ods odp odg ott ots otp otg'

const FAMILIES = [
  family('webm mkv', 'webm weba mkv mka mk3d mks'),
  family(`${MP4} f4a f4b f4p`, `${MP4} mp4v mpg4 mp4a qt 3gpp`),
  // Android's recorders keep the codec's extension whatever the container.
  family('mp4 m4a 3gp', 'aac amr'),
  family('ogg oga ogv ogm ogx opus spx', 'ogg oga ogv ogx opus spx'),
  family('asf', 'asf wm wma wmv'),
  family('mpg mts', 'mpg mpeg mpe vob'),
  family('heic', 'heic heics heif heifs avif avci avcs'),
  family('avif', 'heif heifs'),
  family('jp2 jpx j2c', 'jp2 jpg2 jpx jpf'),
  family('tif dng arw nef cr2', 'tif tiff dng'),
  family('ttf otf', 'ttf otf'),
  family('pdf', 'ai'),
  family('zip jar apk xpi', 'jar war ear apk xpi 3mf cbz cbr xps oxps kmz key pages numbers'),
  family(`jar apk xpi epub 3mf vsdx ${OFFICE} ${OPEN_DOCUMENT}`, 'zip'),
  family('rar 7z tar', 'cbr cbz cb7 cbt'),
  family('docx', WORD),
  family('xlsx', EXCEL),
  family('pptx', POWERPOINT),
  family('vsdx', 'vsdx'),
  family('cfb', 'doc dot xls xlt xla ppt pps pot msg vsd pub mpp wps'),
  // Office wraps a file that has a password in its older container.
  family('locked', OFFICE),
  // Many programs export these under the extension of the application that is to open them.
  family('rtf xml', 'doc dot'),
  family('xml', 'xls asx mpp'),
  family('ics', 'vcs'),
  family('vtt', 'srt')
]

/** Formats that only sometimes start like another. */
const LOOKALIKES = [family('ico cur', 'tga'), family('psd', 'psb'), family('mobi', 'azw prc'), family('tif', 'tfx')]

/** Containers of more formats than a list could hold. */
const GENERAL = new Set(['zip', 'jar', 'cfb', 'gz', 'tar.gz', 'tar', 'bz2', 'xz', '7z', 'ar', 'cab', 'sqlite'])

const LISTED = new Set(FAMILIES.flatMap(({ extensions }) => [...extensions]))

/** Extensions that plain text has too: TypeScript, keys, Graphviz, gettext, and tables exported as HTML. */
const ALSO_TEXT = new Set('ts mts key pub dot pot doc xls asx vcs srt mpp mpc skp'.split(' '))

const TEXT_TYPE = /^(?:text|message)\/|(?:json5?|xml|yaml|toml|sql|script|tex|-c?sh|subrip|php|tcl|mbox)$/

/** Text with a syntax that XML cannot have. */
const NEVER_XML = /^(?:image|audio|video)\/|json$|^text\/(?:csv|tab-separated-values|calendar|x-vcard)$/

/** Whether plain text, too, goes by this extension. */
export function mayBeText (extension: string): boolean {
  return ALSO_TEXT.has(extension)
}

/** Whether a file with this extension is always in one of the containers. */
export function needsContainer (extension: string): boolean {
  return LISTED.has(extension) && !mayBeText(extension)
}

/** Whether content with this signature is known to go by this extension. */
export function isListedFor (signature: string, extension: string): boolean {
  const fits = ({ signatures, extensions }: Family): boolean => signatures.has(signature) && extensions.has(extension)
  return FAMILIES.some(fits) || LOOKALIKES.some(fits)
}

/** Whether a format of which we know only the type could be built on what has this signature. */
export function couldBeBuiltOn (signature: string, extension: string, type: string): boolean {
  if (LISTED.has(extension)) return false
  if (signature === 'xml') return !NEVER_XML.test(type)
  if (['ics', 'vcf', 'vtt'].includes(signature)) return type === 'text/plain'
  return GENERAL.has(signature) && /^(?:application|model)\//.test(type) && !TEXT_TYPE.test(type)
}
