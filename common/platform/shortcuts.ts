/** Modifiers in this order, then a key. Mod is Cmd on macOS and Ctrl elsewhere. */
export const SHORTCUT_PATTERN =
  /^(Mod\+)?(Ctrl\+)?(Alt\+)?(Shift\+)?([A-Z\d`\\,./;=[\]'-]|F\d\d?|Enter|Tab|Space|Backspace|Delete|Insert|Home|End|Page(Up|Down)|Arrow(Up|Down|Left|Right))$/
