import { createStore } from 'zustand'
import { Sequence, throttle } from '@common/platform/async'
import type { Cause } from '@common/platform/change-causes'
import type { Backup } from '@common/platform/contract/backups'
import type { TextFile, TextFormat } from '@common/platform/contract/files'
import type { Encoding } from '@common/platform/encodings'
import { codeOf, messageOf } from '@common/platform/errors'
import { baseName } from '@common/platform/paths'
import { api } from '@renderer/api'
import { logged } from '@renderer/workbench/log'
import { dismissWhen, notify } from '@renderer/workbench/notifications'
import { useSettings } from '@renderer/workbench/settings'
import { languageFor } from './languages'
import { monaco } from './monaco'

/** With the write itself, this keeps what a crash can lose under a second. */
const BACKUP_DELAY_MS = 300
export const NEW_FORMAT: TextFormat = { encoding: 'utf-8', bom: false, eol: '\n' }
/** Stands for saved text that no state of the undo history matches. */
const NO_VERSION = -1

export interface DocumentState {
  dirty: boolean
  format: TextFormat
  guessedEncoding: boolean
  readOnly: boolean
  /** How the file on disk differs from the one that the text came from. */
  disk: 'same' | 'changed' | 'missing'
  /** Why the last backup failed. */
  backupFailure?: string
}

/** An open text, its tie to a file, and the backup of what is unsaved. */
export class TextDocument {
  readonly model: monaco.editor.ITextModel
  readonly state
  /** The file's text before and after its last save. Both are the same until there has been one. */
  lastSave: [string, string]
  private revision: string | null
  private savedVersion: number
  private chosenEncoding: Encoding | undefined
  /** The key under which a backup exists. */
  private backedUpAs: string | undefined
  /** Saves and reloads take turns, so that a save is never mistaken for another program's. */
  private readonly diskTurns = new Sequence()
  private readonly backupTurns = new Sequence()
  private backupWaiting = false
  /** The state of the text that its backup holds. */
  private backedUpVersion = NO_VERSION
  private isSavedHere = false
  private readonly backUpSoon = throttle(BACKUP_DELAY_MS, () => void this.backUp())

  constructor(
    public key: string,
    public path: string | null,
    file: TextFile | null,
    backup?: Backup,
  ) {
    const unsaved = backup && backup.text !== file?.text ? backup : undefined
    const text = file?.text ?? ''
    this.lastSave = [text, text]
    this.model = monaco.editor.createModel(text, languageFor(path, text))
    this.model.setEOL(monaco.editor.EndOfLineSequence.LF)
    this.savedVersion = this.model.getAlternativeVersionId()
    // As an edit, so that Undo leads back to the file.
    if (unsaved) this.replaceText(unsaved.text)
    this.model.detectIndentation(true, useSettings.getState().tabSize)
    this.revision = unsaved ? unsaved.revision : (file?.revision ?? null)
    this.backedUpAs = backup?.key
    if (unsaved) this.backedUpVersion = this.model.getAlternativeVersionId()
    this.state = createStore<DocumentState>(() => ({
      dirty: unsaved !== undefined,
      format: unsaved?.format ?? file?.format ?? NEW_FORMAT,
      guessedEncoding: file?.guessed ?? false,
      readOnly: file?.readOnly ?? false,
      disk: this.revision === (file?.revision ?? null) ? 'same' : file ? 'changed' : 'missing',
    }))
    if (this.state.getState().disk !== 'same') this.savedVersion = NO_VERSION
    this.model.onDidChangeContent(() => this.noteChange())
    this.noteChange()
  }

  get title(): string {
    return this.path === null ? this.key : baseName(this.path)
  }

  get text(): string {
    return this.model.getValue(monaco.editor.EndOfLinePreference.LF, true)
  }

  /** Closing the window now would lose text. */
  get isAtRisk(): boolean {
    return this.state.getState().dirty && this.model.getAlternativeVersionId() !== this.backedUpVersion
  }

  /** Puts the text as it is now into the file's timeline. */
  keepVersion(cause: Cause): void {
    const { path, text } = this
    const { format } = this.state.getState()
    if (path !== null) api.timeline.keep({ path, text, format, cause }).catch(logged('keeping a version'))
  }

  /** Follows a rename or a Save As. */
  moveTo(path: string): void {
    this.key = this.path = path
    monaco.editor.setModelLanguage(this.model, languageFor(path, this.model.getLineContent(1)))
    void this.backUp()
  }

  /** Unless `overwrite` is set, fails with `changed-on-disk` rather than lose another program's work. */
  save(path: string, options: { overwrite?: boolean; format?: TextFormat; cause?: Cause } = {}): Promise<void> {
    return this.diskTurns.add(async () => {
      const { format = this.state.getState().format, overwrite, cause } = options
      // Ends the undo group, so that Undo can stop exactly at what was saved.
      this.model.pushStackElement()
      const version = this.model.getAlternativeVersionId()
      const { text } = this
      try {
        this.revision = await api.files.save({
          path,
          text,
          format,
          cause,
          revision: overwrite ? undefined : this.revision,
        })
      } catch (error) {
        if (codeOf(error) === 'changed-on-disk') this.state.setState({ disk: 'changed' })
        throw error
      }
      if (this.model.isDisposed()) return
      this.savedVersion = version
      this.isSavedHere = true
      this.lastSave = [this.lastSave[1], text]
      if (options.format) this.chosenEncoding = format.encoding
      this.state.setState({ format, disk: 'same', readOnly: false })
      this.noteChange()
      await this.backUp()
    })
  }

  /** Resolves once the saves that have begun are over. */
  settled(): Promise<void> {
    return this.diskTurns.settled()
  }

  /** Takes the file's text, as an edit that can be undone. */
  revert(encoding = this.chosenEncoding): Promise<void> {
    return this.diskTurns.add(async () => {
      if (this.path === null) return
      const file = await api.files.read({ path: this.path, encoding })
      if (this.model.isDisposed()) return
      this.chosenEncoding = encoding
      if (this.state.getState().dirty && file.text !== this.text) this.keepVersion('discard')
      this.adopt(file)
    })
  }

  /** Reloads a clean document whose file has changed, and flags a dirty one. */
  checkDisk(): Promise<void> {
    return this.diskTurns.add(async () => {
      const { path } = this
      if (path === null) return
      const outcome = await api.files.read({ path, encoding: this.chosenEncoding }).catch(codeOf)
      if (this.model.isDisposed() || path !== this.path) return
      if (typeof outcome === 'string') {
        if (this.revision !== null) this.state.setState({ disk: outcome === 'not-found' ? 'missing' : 'changed' })
      } else if (outcome.revision === this.revision) {
        this.state.setState({ disk: 'same', readOnly: outcome.readOnly })
      } else if (!this.state.getState().dirty || outcome.text === this.text) {
        // What was last saved here is in no version yet.
        if (this.isSavedHere && outcome.text !== this.text) this.keepVersion('outside')
        this.adopt(outcome)
      } else {
        // The text that Undo would return to is no longer on the disk.
        this.savedVersion = NO_VERSION
        this.state.setState({ disk: 'changed' })
      }
    })
  }

  /** Brings the backup into line with the text: written if that is unsaved, else removed. */
  backUp(): Promise<void> {
    this.backUpSoon.cancel()
    if (this.backupWaiting) return this.backupTurns.settled()
    this.backupWaiting = true
    return this.backupTurns.add(async () => {
      this.backupWaiting = false
      const { key, path, revision, backedUpAs: old } = this
      const { dirty, format } = this.state.getState()
      const isNeeded = dirty && !this.model.isDisposed()
      const version = isNeeded ? this.model.getAlternativeVersionId() : NO_VERSION
      try {
        if (isNeeded) await api.backups.put({ key, path, revision, format, text: this.text })
        this.backedUpVersion = version
        if (old !== undefined && (old !== key || !isNeeded)) await api.backups.remove(old)
        this.backedUpAs = isNeeded ? key : undefined
        if (this.state.getState().backupFailure) this.state.setState({ backupFailure: undefined })
      } catch (error) {
        this.noteBackupFailure(isNeeded ? messageOf(error) : undefined)
      }
    })
  }

  /** Closes it. What is unsaved stays only in the file's timeline. */
  dispose(): void {
    if (this.state.getState().dirty) this.keepVersion('discard')
    this.model.dispose()
    this.state.setState({ dirty: false })
    void this.backUp()
  }

  /** It is said once, and not again with each key. */
  private noteBackupFailure(backupFailure: string | undefined): void {
    if (backupFailure === this.state.getState().backupFailure) return
    this.state.setState({ backupFailure })
    if (backupFailure === undefined) return
    const notice = notify('warning', `Unsaved text in ${this.title} is not being backed up. ${backupFailure}`)
    dismissWhen(notice, this.state, (state) => state.backupFailure !== backupFailure)
  }

  private adopt({ text, format, revision, guessed, readOnly }: TextFile): void {
    this.replaceText(text)
    this.lastSave = [text, text]
    this.isSavedHere = false
    this.revision = revision
    this.savedVersion = this.model.getAlternativeVersionId()
    this.state.setState({ format, guessedEncoding: guessed, readOnly, disk: 'same' })
    this.noteChange()
  }

  /** Replaces only the lines that differ, which leaves cursors and results elsewhere in place. */
  private replaceText(text: string): void {
    const old = this.model.getValue()
    if (old === text) return
    const shorter = Math.min(old.length, text.length)
    let same = 0
    while (same < shorter && old[same] === text[same]) same++
    const head = same === 0 ? 0 : old.lastIndexOf('\n', same - 1) + 1
    let tail = 0
    while (tail < shorter - head && old[old.length - 1 - tail] === text[text.length - 1 - tail]) tail++
    while (tail > 0 && old[old.length - tail] !== '\n') tail--
    const range = monaco.Range.fromPositions(
      this.model.getPositionAt(head),
      this.model.getPositionAt(old.length - tail),
    )
    this.model.pushStackElement()
    this.model.pushEditOperations(null, [{ range, text: text.slice(head, text.length - tail) }], () => null)
    this.model.pushStackElement()
  }

  private noteChange(): void {
    const dirty = this.model.getAlternativeVersionId() !== this.savedVersion
    if (dirty !== this.state.getState().dirty) this.state.setState({ dirty })
    if (dirty || this.backedUpAs !== undefined) this.backUpSoon()
  }
}
