/** Past this, a backup on every pause in typing would make the editor stutter. */
export const MAX_FILE_BYTES = 50 * 2 ** 20

/** Characters of text in one call. Text may grow past the file limit in the editor, and must still save. */
export const MAX_TEXT_LENGTH = 2 * MAX_FILE_BYTES

/** Characters of one call or answer between a client and a server. */
export const MAX_LINK_MESSAGE_LENGTH = 128 * 2 ** 20

/** Julia's parser is asked about files up to this many characters. */
export const MAX_PARSED_LENGTH = 5 * 2 ** 20

export const MAX_LISTED_FILES = 200_000

export const MAX_MESSAGE_BYTES = 16 * 2 ** 20

/**
 * Terminal flow control, in characters that the screen has not drawn yet. A lower mark makes
 * Ctrl+C show sooner; a higher one raises throughput.
 */
export const OUTPUT_PAUSE_AT = 500_000
export const OUTPUT_RESUME_AT = 300_000
/** Must stay below OUTPUT_RESUME_AT, or a paused terminal could wait for ever. */
export const OUTPUT_ACKNOWLEDGE_EVERY = 50_000

/** A project file or a manifest. One of 5,000 packages is about 1.5 MB. */
export const MAX_TOML_BYTES = 20 * 2 ** 20

/** A window's plots. Past either, the oldest go. */
export const MAX_PLOT_HISTORY_BYTES = 128 * 2 ** 20
export const MAX_PLOTS = 200

export const MAX_SEARCH_HITS = 20_000

/** Enough of a folder to fill the tree in the window's first frame. */
export const FIRST_ENTRIES = 300

/** Past this the log starts a new file, and keeps the one before. */
export const MAX_LOG_BYTES = 2 ** 20

/** Local history. Past any of these, the oldest versions go. Homes on clusters are limited in files too. */
export const MAX_VERSIONS_OF_FILE = 50
export const MAX_VERSIONS = 10_000
export const MAX_VERSION_BYTES = 250 * 2 ** 20
/** A project's changes to many files that can be undone. */
export const MAX_UNDOABLE_CHANGES = 20

/** Julia is usually gone by then. After it, Kill is offered. */
export const SLOW_EXIT_MS = 1500
