export const SETTING_RANGES = {
  editorFontSize: { min: 8, max: 40 },
  replFontSize: { min: 8, max: 40 },
  tabSize: { min: 1, max: 16 },
  scrollback: { min: 100, max: 200_000 },
}
