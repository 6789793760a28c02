import type { ReactElement, ReactNode } from 'react'
import type { KeptConfiguration } from '@common/features/batch/scripts-contract'
import { joinWords, splitWords } from '@common/platform/words'
import { messageOf } from '@common/platform/errors'
import { api } from '@renderer/api'
import { Button } from '@renderer/ui/Button'
import { Switch, TextField } from '@renderer/ui/Fields'
import { attempt } from '@renderer/workbench/notifications'
import { workspace } from '@renderer/workbench/workspace'
import { change, scriptPath } from '../scripts/store'

/** What is wrong with a line of words, each of which must match `pattern`. */
const wordsCheck =
  (pattern = /^/, expected = '') =>
  (text: string): string | undefined => {
    try {
      const wrong = splitWords(text).find((word) => !pattern.test(word))
      return wrong === undefined ? undefined : `“${wrong}” is not ${expected}.`
    } catch (error) {
      return messageOf(error)
    }
  }

const variablesIn = (text: string): Record<string, string> =>
  Object.fromEntries(
    splitWords(text).map((word) => [word.slice(0, word.indexOf('=')), word.slice(word.indexOf('=') + 1)]),
  )

function Row({ title, hint, children }: { title: string; hint?: string; children: ReactNode }): ReactElement {
  return (
    <li>
      <span className="run-label">
        {title}
        {hint && <small className="muted">{hint}</small>}
      </span>
      {children}
    </li>
  )
}

export function ConfigurationForm({ configuration }: { configuration: KeptConfiguration }): ReactElement {
  const { id, name, script, folder, args, flags, variables, withProject } = configuration
  const set = (changed: Partial<KeptConfiguration>): void => attempt(() => change(id, changed))
  async function browse(): Promise<void> {
    const [path] = await api.desktop.chooseFiles({ title: 'Choose a Script', multiple: false })
    if (path) set({ script: scriptPath(path) })
  }
  return (
    <div className="section-scroll">
      <ul className="form-rows run-form">
        <Row title="Name">
          <TextField label="Name" value={name} onCommit={(text) => set({ name: text.trim() || name })} />
        </Row>
        <Row title="Script">
          <TextField
            label="Script"
            value={script}
            placeholder="scripts/fit.jl"
            onCommit={(text) => set({ script: text.trim() })}
          />
          <Button onClick={() => attempt(browse)}>Browse…</Button>
        </Row>
        <Row title="Arguments" hint="They arrive in ARGS">
          <TextField
            label="Arguments"
            value={joinWords(args)}
            placeholder={'--steps 100 "my data.csv"'}
            check={wordsCheck()}
            onCommit={(text) => set({ args: splitWords(text) })}
          />
        </Row>
        <Row title="Variables" hint="They arrive in ENV">
          <TextField
            label="Variables"
            value={joinWords(Object.entries(variables).map((pair) => pair.join('=')))}
            placeholder="SEED=1 MODE=quick"
            check={wordsCheck(/^[^=]+=/, 'of the form NAME=value')}
            onCommit={(text) => set({ variables: variablesIn(text) })}
          />
        </Row>
        <Row title="Working folder">
          <TextField
            label="Working folder"
            value={folder}
            placeholder={workspace.folder ? 'The project’s folder' : 'The script’s folder'}
            onCommit={(text) => set({ folder: text.trim() })}
          />
        </Row>
        <Row title="Julia flags" hint="Not for the REPL">
          <TextField
            label="Julia flags"
            value={joinWords(flags)}
            placeholder="--threads=4 -O3"
            check={wordsCheck()}
            onCommit={(text) => set({ flags: splitWords(text) })}
          />
        </Row>
        {workspace.folder !== null && (
          <Row title="Save with the project" hint="In .trefoil/runs.json">
            <Switch
              label="Save with the project"
              checked={withProject}
              onChange={(next) => set({ withProject: next })}
            />
          </Row>
        )}
      </ul>
    </div>
  )
}
