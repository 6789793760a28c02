import { create } from 'zustand'
import { useSettings } from './settings'

const systemIsDark = matchMedia('(prefers-color-scheme: dark)')
const DEFAULT_CODE_FONTS = "JuliaMono, 'JetBrains Mono', monospace"

export const useTheme = create(() => ({ dark: false, codeFont: DEFAULT_CODE_FONTS }))

/** Reads colours of tokens.css, for the parts that draw themselves. */
export function tokenReader(): (name: string) => string {
  const style = getComputedStyle(document.documentElement)
  return (name) => {
    const colour = style.getPropertyValue(`--${name}`).trim()
    // The build shortens colours such as #ffffff, which Monaco does not accept.
    return colour.length <= 5 ? colour.replace(/\w/g, '$&$&') : colour
  }
}

function applyTheme(): void {
  const { theme, fontFamily } = useSettings.getState()
  const dark = theme === 'system' ? systemIsDark.matches : theme === 'dark'
  const chosenFonts = fontFamily
    .split(',')
    .map((name) => name.replace(/['"\\;{}<>]/g, '').trim())
    .filter(Boolean)
  const codeFont = [...chosenFonts.map((name) => `'${name}'`), DEFAULT_CODE_FONTS].join(', ')
  document.documentElement.dataset.theme = dark ? 'dark' : 'light'
  document.documentElement.style.setProperty('--font-code', codeFont)
  const current = useTheme.getState()
  if (current.dark !== dark || current.codeFont !== codeFont) useTheme.setState({ dark, codeFont })
}

export function followTheme(): void {
  applyTheme()
  useSettings.subscribe(applyTheme)
  systemIsDark.addEventListener('change', applyTheme)
}

const BUNDLED_FONTS = ["13px 'JetBrains Mono'", "bold 13px 'JetBrains Mono'", "13px 'Inter Variable'"]

/** Monaco and xterm measure their font once, and a font that came late would have the page laid out twice. */
export const fontsLoaded = (): Promise<unknown> =>
  Promise.allSettled(BUNDLED_FONTS.map((font) => document.fonts.load(font)))
