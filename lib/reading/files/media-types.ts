import mime from 'mime'
import { own } from '../../base/values.js'

export const UNKNOWN_TYPE = 'application/octet-stream'

/** Names that a file's `type` is never given, and what it gets instead. */
const RENAMED: Record<string, string> = {
  'image/jpg': 'image/jpeg',
  'image/pjpeg': 'image/jpeg',
  'image/apng': 'image/png',
  'image/x-icon': 'image/vnd.microsoft.icon',
  'application/csv': 'text/csv',
  'application/x-gzip': 'application/gzip',
  'application/x-pdf': 'application/pdf',
  'application/x-zip-compressed': 'application/zip',
  'text/xml': 'application/xml'
}

/** Each line has the names of one type, the best known first, without any `x-` or `vnd.`. */
const SYNONYMS = [
  'application/7z-compressed application/7z',
  'application/bzip2 application/bz2',
  'application/gzip application/gzip-compressed application/gunzip application/compressed-tar',
  'application/java-archive application/jar',
  'application/json text/json',
  'application/ms-excel application/excel application/msexcel application/xls',
  'application/ms-outlook application/msoutlook',
  'application/ms-powerpoint application/powerpoint application/mspowerpoint',
  'application/msdownload application/msdos-program application/dosexec application/microsoft.portable-executable',
  'application/msword application/ms-word application/doc',
  'application/cbr application/cbz application/comicbook+zip application/comicbook-rar',
  'application/pdf application/acrobat text/pdf',
  'application/postscript application/eps image/eps',
  'application/rar application/rar-compressed',
  'application/rtf text/rtf text/richtext',
  'application/sql text/sql',
  'application/sqlite3 application/sqlite',
  'application/subrip text/srt',
  'application/tar application/gtar',
  'application/tex text/tex',
  'application/zip multipart/zip',
  'audio/aac audio/aacp audio/dlna.adts',
  'audio/aiff audio/aif',
  'audio/flac application/flac',
  'audio/midi audio/mid',
  'audio/mp4 audio/m4a audio/m4b audio/mp4a-latm',
  'audio/mpeg audio/mp3 audio/mpeg3 audio/mpeg-3 audio/mpg',
  'audio/mpegurl application/mpegurl application/apple.mpegurl',
  'audio/ogg audio/opus audio/vorbis audio/speex',
  'audio/wav audio/wave audio/pn-wav',
  'font/otf application/font-otf application/ms-opentype font/opentype',
  'font/ttf application/font-ttf application/font-sfnt font/sfnt font/truetype',
  'font/woff application/font-woff',
  'font/woff2 application/font-woff2',
  'image/adobe.photoshop image/photoshop image/psd application/photoshop',
  'image/adobe-dng image/dng',
  'image/bmp image/ms-bmp image/windows-bmp',
  'image/dwg application/acad application/dwg',
  'image/jxr image/ms-photo',
  'image/microsoft.icon image/ico image/icon',
  'image/svg+xml image/svg',
  'image/tiff image/tif',
  'text/calendar application/ics',
  'text/csv application/csv text/comma-separated-values',
  'text/javascript application/javascript application/ecmascript text/ecmascript',
  'text/tab-separated-values text/tsv',
  'text/vcard text/directory',
  'text/yaml application/yaml',
  'video/mpeg video/mpg video/mp1s video/mp2p',
  'video/msvideo video/avi',
  'video/quicktime video/mov'
].map(line => line.split(' '))

const BEST_KNOWN = new Map(SYNONYMS.flatMap(names => names.map(name => [name, names[0]])))

/** The type in lower case, without its parameters. */
export function standardType (type: string): string {
  const essence = type.replace(/;.*/s, '').trim().toLowerCase()
  return own(RENAMED, essence) ?? essence
}

/** What all names of one type have in common. It is for comparing, and need not be a real type. */
export function typeKey (type: string): string {
  const bare = standardType(type).replace(/\/(?:x-|vnd\.)/, '/')
  return BEST_KNOWN.get(bare) ?? bare
}

/** The last extension of a file's name, in lower case and without the dot; empty when it has none. */
export function extensionOf (name: string): string {
  return name.includes('.') ? name.slice(name.lastIndexOf('.') + 1).toLowerCase() : ''
}

export function typeOfExtension (extension: string): string | undefined {
  const type = mime.getType(extension)
  return type === null ? undefined : standardType(type)
}

/** The types whose first listed extension is not the one that people know. */
const KNOWN_AS: Record<string, string> = {
  'application/postscript': 'ps',
  'audio/aac': 'aac',
  'audio/aiff': 'aiff',
  'audio/midi': 'midi',
  'audio/mpeg': 'mp3',
  'audio/ogg': 'ogg',
  'audio/webm': 'webm',
  'video/quicktime': 'mov'
}

/** The extension by which people know a type; for a type with none, the last word of its name. */
export function usualExtension (type: string): string {
  const key = typeKey(type)
  const spellings = [standardType(type), ...['/', '/x-', '/vnd.'].map(prefix => key.replace('/', prefix))]
  const listed = spellings.map(spelling => mime.getExtension(spelling)).find(extension => extension !== null)
  return own(KNOWN_AS, key) ?? listed ?? key.replace(/^.*[/.]/, '')
}
