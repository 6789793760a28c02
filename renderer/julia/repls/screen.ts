import '@xterm/xterm/css/xterm.css'
import { FitAddon } from '@xterm/addon-fit'
import { SearchAddon } from '@xterm/addon-search'
import { Unicode11Addon } from '@xterm/addon-unicode11'
import { Terminal, type ITerminalOptions } from '@xterm/xterm'
import { OUTPUT_ACKNOWLEDGE_EVERY } from '@common/platform/limits'
import { isMac } from '@renderer/ui/Keys'
import { matchesKey } from '@renderer/workbench/keybindings'
import { useSettings } from '@renderer/workbench/settings'
import { tokenReader, useTheme } from '@renderer/workbench/theme'
import { workspace } from '@renderer/workbench/workspace'
import { linkProvider, type TerminalService } from './links'

const COLOURS = ['red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'] as const
const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1)

function appearance(): ITerminalOptions {
  const colour = tokenReader()
  const { replFontSize, scrollback } = useSettings.getState()
  const ansi = COLOURS.flatMap((name) =>
    [name, `bright${capitalised(name)}`].map((key) => [key, colour(`ansi-${name}`)] as const),
  )
  return {
    fontFamily: useTheme.getState().codeFont,
    fontSize: replFontSize,
    scrollback,
    theme: {
      ...Object.fromEntries(ansi),
      black: colour('ansi-black'),
      brightBlack: colour('ansi-grey'),
      background: colour('surface'),
      foreground: colour('text'),
      cursor: colour('accent'),
      cursorAccent: colour('surface'),
      selectionBackground: colour('selection'),
      scrollbarSliderBackground: colour('scrollbar'),
      overviewRulerBorder: colour('surface'),
    },
  }
}

/** The terminal of one REPL or program. It lives outside React, so that hiding the view loses nothing. */
export class Screen {
  readonly terminal = new Terminal({
    ...appearance(),
    allowProposedApi: true,
    // ConPTY begins each program by erasing the screen, which would take a crash's output with it.
    scrollOnEraseInDisplay: !workspace.userHome.startsWith('/'),
    lineHeight: 1.1,
    // This is also the width of the scroll bar.
    overviewRuler: { width: 10 },
    cursorStyle: 'bar',
    cursorWidth: 2,
    cursorInactiveStyle: 'outline',
  })
  readonly search = new SearchAddon()
  private readonly fit = new FitAddon()
  private readonly element = Object.assign(document.createElement('div'), { className: 'screen' })
  private readonly stops: (() => void)[]
  private drawn = 0

  constructor(
    private readonly service: TerminalService,
    private readonly id: number,
    earlierOutput: string,
  ) {
    const { terminal } = this
    for (const addon of [this.fit, this.search, new Unicode11Addon()]) terminal.loadAddon(addon)
    terminal.unicode.activeVersion = '11'
    terminal.registerLinkProvider(linkProvider(terminal, service, id))
    terminal.attachCustomKeyEventHandler((event) => !this.handlesClipboardKey(event))
    terminal.onResize(({ cols, rows }) => void service.resize({ id, columns: cols, rows }))
    // Old output may hold questions to the terminal, which must not be answered twice.
    const listen = (): unknown => terminal.onData((data) => void service.write({ id, data }))
    if (earlierOutput) terminal.write(earlierOutput, listen)
    else listen()

    const restyle = (): void => {
      terminal.options = appearance()
      this.resize()
    }
    this.stops = [useSettings.subscribe(restyle), useTheme.subscribe(restyle)]
  }

  /** Acknowledges output once it is parsed, not on receipt: that is what holds a flood back. */
  write(data: string): void {
    this.terminal.write(data, () => {
      this.drawn += data.length
      if (this.drawn < OUTPUT_ACKNOWLEDGE_EVERY) return
      void this.service.acknowledge({ id: this.id, characters: this.drawn })
      this.drawn = 0
    })
  }

  /** Shows it in `host` until the returned function is called. */
  mount(host: HTMLElement): () => void {
    host.append(this.element)
    if (!this.terminal.element) this.terminal.open(this.element)
    this.resize()
    const observer = new ResizeObserver(() => this.resize())
    observer.observe(this.element)
    return () => {
      observer.disconnect()
      this.element.remove()
    }
  }

  copy(): Promise<void> {
    return navigator.clipboard.writeText(this.terminal.getSelection())
  }

  async paste(): Promise<void> {
    this.terminal.paste(await navigator.clipboard.readText())
  }

  dispose(): void {
    for (const stop of this.stops) stop()
    this.terminal.dispose()
  }

  private resize(): void {
    if (this.element.clientHeight > 0) this.fit.fit()
  }

  /** Ctrl+C copies only while something is selected, and otherwise interrupts. */
  private handlesClipboardKey(event: KeyboardEvent): boolean {
    if (isMac || event.type !== 'keydown') return false
    // The browser's own paste follows, which keeps its place among the keys typed after it.
    if (matchesKey(event, 'Ctrl+V') || matchesKey(event, 'Ctrl+Shift+V')) return true
    if (!this.terminal.hasSelection() || !(matchesKey(event, 'Ctrl+C') || matchesKey(event, 'Ctrl+Shift+C')))
      return false
    event.preventDefault()
    void this.copy()
    this.terminal.clearSelection()
    return true
  }
}
