/** The encodings that files can be opened and saved in, by their iconv-lite names. */
export const ENCODING_LABELS = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16 LE',
  'utf-16be': 'UTF-16 BE',
  'windows-1252': 'Windows 1252 (Western)',
  'iso-8859-15': 'ISO 8859-15 (Western)',
  macintosh: 'Mac Roman (Western)',
  cp850: 'DOS 850 (Western)',
  'windows-1250': 'Windows 1250 (Central European)',
  'iso-8859-2': 'ISO 8859-2 (Central European)',
  'windows-1251': 'Windows 1251 (Cyrillic)',
  'iso-8859-5': 'ISO 8859-5 (Cyrillic)',
  'koi8-r': 'KOI8-R (Cyrillic)',
  'windows-1253': 'Windows 1253 (Greek)',
  'iso-8859-7': 'ISO 8859-7 (Greek)',
  'windows-1254': 'Windows 1254 (Turkish)',
  'windows-1255': 'Windows 1255 (Hebrew)',
  'windows-1256': 'Windows 1256 (Arabic)',
  'windows-1257': 'Windows 1257 (Baltic)',
  'windows-874': 'Windows 874 (Thai)',
  shift_jis: 'Shift JIS (Japanese)',
  'euc-jp': 'EUC-JP (Japanese)',
  gb18030: 'GB 18030 (Simplified Chinese)',
  big5: 'Big5 (Traditional Chinese)',
  'euc-kr': 'EUC-KR (Korean)',
} as const

export type Encoding = keyof typeof ENCODING_LABELS

export const ENCODINGS = Object.keys(ENCODING_LABELS) as Encoding[]

export const shortEncodingLabel = (encoding: Encoding): string => ENCODING_LABELS[encoding].replace(/ \(.*/, '')
