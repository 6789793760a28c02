// A value's text in too little room. The browser's own ellipsis would cut off an exponent.
import './fitted.css'
import { useLayoutEffect, useRef, useState, type ReactElement } from 'react'
import { shortened } from '@common/platform/shorten'
import { useSize } from './use-size'

let ruler: CanvasRenderingContext2D | undefined

function fitted(text: string, element: Element, room: number, isString: boolean): string {
  const pen = (ruler ??= document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D)
  const { fontStyle, fontWeight, fontSize, fontFamily } = getComputedStyle(element)
  pen.font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`
  // A second line would be out of sight.
  return shortened(text.replace(/\r?\n/g, '⏎'), (candidate) => pen.measureText(candidate).width <= room, isString)
}

interface Props {
  text: string
  isString?: boolean
}

/** `room` is in pixels. The whole text stays there for screen readers. */
export function FittedText({ text, room, isString = false }: Props & { room: number }): ReactElement {
  const element = useRef<HTMLSpanElement>(null)
  const [short, setShort] = useState<string>()
  useLayoutEffect(() => {
    const shown = element.current && room > 0 ? fitted(text, element.current, room, isString) : text
    setShort(shown === text ? undefined : shown)
  }, [text, room, isString])
  return (
    <span ref={element} className="fitted" data-short={short}>
      {short === undefined ? text : <span className="visually-hidden">{text}</span>}
    </span>
  )
}

/** Takes the room that its row leaves. */
export function FillingText(props: Props): ReactElement {
  const element = useRef<HTMLSpanElement>(null)
  // The width is rounded, perhaps upwards.
  const room = useSize(element).width - 0.5
  return (
    <span ref={element} className="filling">
      <FittedText {...props} room={room} />
    </span>
  )
}
