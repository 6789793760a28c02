// How the running Julia points at things.

/** As Julia has it: the file may be relative to Base, or be no file at all. */
export interface Source {
  file: string
  line: number
}

/** A name, and the module to look it up in. */
export interface Name {
  module: string
  name: string
}
