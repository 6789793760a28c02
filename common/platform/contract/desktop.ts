import * as z from 'zod/mini'
import { MENUS } from '../menus'
import { isPort, MAX_PLOT_PORTS } from '../plots'
import { absolutePath, bytes, event, label, nothing, projectAddress, returns } from './define'

export interface FileLocation {
  path: string
  line?: number
  column?: number
}

export { MENUS }

export type ClosingPurpose = 'closing' | 'quitting' | 'replacing'

const menuItem = z.object({
  menu: z.enum(MENUS),
  /** Items are sorted by group, with a line between groups. */
  group: z.int(),
  command: label,
  title: label,
  key: z.optional(label),
  enabled: z.boolean(),
})
export type MenuItem = z.infer<typeof menuItem>

const side = z.number().check(z.gte(1), z.lte(100_000))

/** What a desktop does. A server does the part that needs no screen, and the page the rest. */
export const desktop = {
  methods: {
    /** Opens a project folder; with none, asks for one. A plain path is on the window's own host. */
    openProject: returns().given(z.optional(projectAddress)),
    openExample: returns().given(nothing),
    /** Makes the user's copy of the example, and returns its folder. */
    copyExample: returns<string>().given(nothing),
    newWindow: returns().given(nothing),
    closeWindow: returns().given(nothing),
    quit: returns().given(nothing),
    recentProjects: returns<string[]>().given(nothing),
    forgetProject: returns().given(projectAddress),
    chooseFiles: returns<string[]>().given(z.object({ title: label, multiple: z.boolean() })),
    chooseSavePath: returns<string | null>().given(absolutePath),
    chooseFolder: returns<string | null>().given(label),
    /** An address from which a frame can show the pages in a folder. */
    publish: returns<string>().given(absolutePath),
    /** For each port on the loopback of the project's host, one on this computer's that leads to it. */
    reachPorts: returns<number[]>().given(
      z.array(z.number().check(z.refine(isPort))).check(z.maxLength(MAX_PLOT_PORTS)),
    ),
    /** A PDF of one page that is the picture. Its size is in CSS pixels. */
    printPicture: returns<Uint8Array<ArrayBuffer>>().given(
      z.object({ data: bytes, format: z.string().check(z.regex(/^image\/[a-z+]+$/)), width: side, height: side }),
    ),
    reveal: returns().given(absolutePath),
    /** Opens a web page in the user's browser. */
    openLink: returns().given(label.check(z.regex(/^https?:\/\//i))),
    setMenu: returns().given(z.array(menuItem)),
    /** Files named on the command line that the window has not opened yet. */
    takeLocations: returns<FileLocation[]>().given(nothing),
    /** Answers `mayClose`: at once to show that the page is alive, and again with the outcome. */
    answerClosing: returns().given(z.enum(['considering', 'yes', 'no'])),
    /** Answers `closing`, once all that must survive is stored. */
    readyToClose: returns().given(nothing),
    about: returns<{ version: string; electron: string; home: string }>().given(nothing),
  },
  events: {
    command: event<string>(),
    /** Something that was chosen from the desktop's own menu. */
    failed: event<string>(),
    locationsWaiting: event(),
    recentProjectsChanged: event<string[]>(),
    /** `reasons` are the services' own. `replacing` is to be refused, not asked about, if anything would be lost. */
    mayClose: event<{ purpose: ClosingPurpose; reasons: string[] }>(),
    closing: event(),
    /** Closing has begun, and is waiting for these. */
    stillClosing: event<string[]>(),
  },
}
