import { Fragment, type ReactElement } from 'react'
import { Keys } from '../ui/Keys'
import { commandNamed } from './commands'

/** A table of commands and their keys. */
export function KeyHints({ commands }: { commands: string[] }): ReactElement {
  return (
    <div className="key-hints">
      {commands.map(commandNamed).map(
        (command) =>
          command?.keys?.[0] && (
            <Fragment key={command.id}>
              <span>{command.title.replace('…', '')}</span>
              <Keys shortcut={command.keys[0]} />
            </Fragment>
          ),
      )}
    </div>
  )
}
