const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789'
const CASTAGNOLI = 0x82f63b78

function crc32c(bytes: Buffer): number {
  let crc = ~0
  for (const byte of bytes) {
    crc ^= byte
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? CASTAGNOLI : 0)
  }
  return ~crc >>> 0
}

/** The name of a package version's folder in `<depot>/packages/<Name>`. */
export function slugOf(uuid: string, treeHash: string): string {
  const uuidBytes = Buffer.from(uuid.replaceAll('-', ''), 'hex').reverse()
  const crc = crc32c(Buffer.concat([uuidBytes, Buffer.from(treeHash, 'hex')]))
  return [0, 1, 2, 3, 4].map((place) => ALPHABET[Math.floor(crc / ALPHABET.length ** place) % ALPHABET.length]).join('')
}
