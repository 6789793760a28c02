import { useLayoutEffect, useRef, type ReactElement } from 'react'
import { Button } from './Button'
import { ProgressTrack } from './ProgressTrack'

export function JobLog({ text }: { text: string }): ReactElement {
  const element = useRef<HTMLPreElement>(null)
  // It follows new output, unless the user has scrolled up to read.
  const isFollowing = useRef(true)
  useLayoutEffect(() => {
    if (isFollowing.current) element.current?.scrollTo({ top: element.current.scrollHeight })
  }, [text])
  return (
    <pre
      ref={element}
      className="code-block job-log"
      role="log"
      aria-label="Output"
      tabIndex={0}
      onScroll={({ currentTarget: log }) =>
        (isFollowing.current = log.scrollHeight - log.scrollTop - log.clientHeight < 8)
      }
    >
      {text}
    </pre>
  )
}

/** A line such as `[2/5] …` in the output gives the share that is done. */
export function JobProgress({ output, onCancel }: { output: string; onCancel(): void }): ReactElement {
  const step = output.trimEnd().split('\n').at(-1)?.trim() || 'Starting…'
  const [, current, total] = [...output.matchAll(/^\[(\d+)\/(\d+)\]/gm)].at(-1) ?? []
  const share = total ? (Number(current) - 1) / Number(total) : undefined
  const installed = output.match(/^\s*(Installed|Downloaded) /gm)?.length
  return (
    <div className="job-progress">
      <ProgressTrack label="Progress" share={share} />
      <p className="muted truncate">
        {installed && `${installed} downloaded · `}
        {step}
      </p>
      <Button onClick={onCancel}>Cancel</Button>
    </div>
  )
}
