import './preferences.css'
import { useEffect, useState, type ReactElement, type ReactNode } from 'react'
import type { Settings } from '@common/contract/settings'
import { messageOf } from '@common/platform/errors'
import { SETTING_RANGES } from '@common/platform/setting-ranges'
import { api } from '@renderer/api'
import { Button } from '@renderer/ui/Button'
import { Segments, Switch, TextField } from '@renderer/ui/Fields'
import { runCommand } from '@renderer/workbench/commands'
import { attempt } from '@renderer/workbench/notifications'
import { Page } from '@renderer/workbench/Page'
import { useEntries } from '@renderer/workbench/registry'
import {
  chooseJulia,
  preferenceSwitches,
  updateSettings,
  useSettings,
  type PreferenceSwitch,
  type SwitchName,
} from '@renderer/workbench/settings'
import type { TabViewProps } from '@renderer/workbench/tabs'

const update = (patch: Partial<Settings>): void => attempt(() => updateSettings(patch))

function Row({ label, hint, children }: { label: string; hint?: ReactNode; children: ReactNode }): ReactElement {
  return (
    <div className="preference">
      <div className="preference-text">
        <div>{label}</div>
        {hint && <p className="muted">{hint}</p>}
      </div>
      {children}
    </div>
  )
}

function NumberRow({
  name,
  label,
  hint,
}: {
  name: keyof typeof SETTING_RANGES
  label: string
  hint?: string
}): ReactElement {
  const value = useSettings((settings) => settings[name])
  const { min, max } = SETTING_RANGES[name]
  const check = (text: string): string | undefined =>
    /^\s*\d+\s*$/.test(text) && Number(text) >= min && Number(text) <= max
      ? undefined
      : `Enter a whole number from ${min} to ${max}.`
  return (
    <Row label={label} hint={hint}>
      <TextField
        label={label}
        size={6}
        inputMode="numeric"
        value={String(value)}
        check={check}
        onCommit={(text) => update({ [name]: Number(text) })}
      />
    </Row>
  )
}

function SwitchRow({ name, label, hint }: { name: SwitchName; label: string; hint?: string }): ReactElement {
  const checked = useSettings((settings) => settings[name])
  return (
    <Row label={label} hint={hint}>
      <Switch label={label} checked={checked} onChange={(next) => update({ [name]: next })} />
    </Row>
  )
}

function FeatureSwitches({ group }: Pick<PreferenceSwitch, 'group'>): ReactElement[] {
  return useEntries(preferenceSwitches)
    .filter((row) => row.group === group)
    .map((row) => <SwitchRow key={row.name} {...row} />)
}

function JuliaInUse(): ReactNode {
  const [found, setFound] = useState<ReactNode>('Looking for Julia…')
  useEffect(() => {
    const locate = (): void =>
      void api.julia.locate().then(
        ({ path, source }) =>
          setFound(
            <>
              New and restarted REPLs use <code>{path}</code> (from {source}).
            </>,
          ),
        (error: unknown) => setFound(<span className="problem">Julia was not found. {messageOf(error)}</span>),
      )
    locate()
    return api.settings.on('changed', locate)
  }, [])
  return found
}

export default function Preferences({ tab }: TabViewProps): ReactElement {
  const { theme, fontFamily, juliaPath } = useSettings()
  return (
    <Page tab={tab} label="Preferences" className="preferences">
      <h1>Preferences</h1>
      <h2>General</h2>
      <div className="preference-group">
        <Row label="Theme">
          <Segments
            label="Theme"
            value={theme}
            options={{ system: 'System', light: 'Light', dark: 'Dark' }}
            onChange={(next) => update({ theme: next })}
          />
        </Row>
        <Row label="Code font" hint="By default JuliaMono where it is installed, otherwise JetBrains Mono.">
          <TextField
            label="Code font"
            placeholder="Default"
            value={fontFamily}
            onCommit={(text) => update({ fontFamily: text.trim() })}
          />
        </Row>
        <Row label="Keyboard shortcuts">
          <Button onClick={() => runCommand('settings.shortcuts')}>List and Change…</Button>
        </Row>
      </div>
      <h2>Editor</h2>
      <div className="preference-group">
        <NumberRow name="editorFontSize" label="Editor font size" />
        <NumberRow name="tabSize" label="Indent width" hint="A file that is already indented keeps its own style." />
        <SwitchRow name="wordWrap" label="Wrap long lines" />
        <SwitchRow name="minimap" label="Show the minimap" />
        <FeatureSwitches group="Editor" />
        <Row
          label="Language servers"
          hint="Add help from JETLS, LanguageServer.jl, Fatou or a server for another language."
        >
          <Button onClick={() => runCommand('view.show.Language Servers')}>Choose…</Button>
        </Row>
      </div>
      <h2>REPL</h2>
      <div className="preference-group">
        <NumberRow name="replFontSize" label="REPL font size" />
        <NumberRow name="scrollback" label="Scrollback" hint="Lines of output kept for each REPL." />
        <FeatureSwitches group="REPL" />
        <Row label="Julia executable" hint={<JuliaInUse />}>
          <TextField
            label="Julia executable"
            placeholder="Find automatically"
            value={juliaPath}
            onCommit={(text) => update({ juliaPath: text.trim() })}
          />
          <Button onClick={() => attempt(chooseJulia)}>Browse…</Button>
        </Row>
      </div>
    </Page>
  )
}
