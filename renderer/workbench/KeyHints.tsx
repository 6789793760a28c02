import { Fragment, type ReactElement } from 'react'
import { Keys } from '@renderer/ui/Keys'
import { commandNamed, shortcutOf } from './commands'

/** A table of commands and their keys. */
export function KeyHints({ commands }: { commands: string[] }): ReactElement {
  return (
    <div className="key-hints">
      {commands.map((id) => {
        const shortcut = shortcutOf(id)
        return (
          shortcut && (
            <Fragment key={id}>
              <span>{commandNamed(id)?.title.replace('…', '')}</span>
              <Keys shortcut={shortcut} />
            </Fragment>
          )
        )
      })}
    </div>
  )
}
