import type { ComponentChildren, VNode } from 'preact'
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks'

const ROW_PX = 32
const MAX_ROWS_SHOWN = 12
/** Rows drawn beyond each edge, so that a quick scroll meets no blank. */
const SPARE_ROWS = 20

interface VirtualListProps {
  label: string
  count: number
  chosen: number
  choose(index: number): void
  row(index: number): ComponentChildren
  /** One row that stays at the top. */
  head?: ComponentChildren
  minWidthPx?: number
}

/** A list with one chosen row, of which only those in sight are in the document. */
export function VirtualList({
  label,
  count,
  chosen,
  choose,
  row,
  head,
  minWidthPx = 0,
}: VirtualListProps): VNode {
  const id = useId()
  const box = useRef<HTMLDivElement>(null)
  const [topRow, setTopRow] = useState(chosen)
  const shown = Math.min(count, MAX_ROWS_SHOWN)
  useLayoutEffect(() => {
    const list = box.current as HTMLDivElement
    list.scrollTop = Math.max((chosen + 1 - shown) * ROW_PX, Math.min(chosen * ROW_PX, list.scrollTop))
    setTopRow(Math.floor(list.scrollTop / ROW_PX))
    const lane = list.querySelector<HTMLElement>('[aria-selected=true] .event')
    const isAside =
      lane &&
      (lane.offsetLeft < list.scrollLeft || lane.offsetLeft + 100 > list.scrollLeft + list.clientWidth)
    if (isAside) list.scrollLeft = lane.offsetLeft - 24
  }, [chosen, shown])
  const onKeyDown = (event: KeyboardEvent): void => {
    const moves = { ArrowUp: -1, ArrowDown: 1, PageUp: -shown, PageDown: shown, Home: -count, End: count }
    const move = moves[event.key as keyof typeof moves]
    if (move === undefined) return
    event.preventDefault()
    choose(Math.max(0, Math.min(count - 1, chosen + move)))
  }
  const [first, end] = [Math.max(0, topRow - SPARE_ROWS), Math.min(count, topRow + shown + SPARE_ROWS)]
  const inSight = Array.from({ length: Math.max(0, end - first) }, (_, at) => first + at)
  // The chosen row is the list's active descendant, so it stays even when it is scrolled away.
  const indexes = [...new Set([...inSight, chosen])].sort((a, b) => a - b)
  return (
    <div
      ref={box}
      class="virtual"
      role="listbox"
      tabIndex={0}
      aria-label={label}
      aria-activedescendant={`${id}-${chosen}`}
      style={count > shown ? { height: `${(shown + Number(head !== undefined)) * ROW_PX}px` } : undefined}
      onScroll={({ currentTarget }) => setTopRow(Math.floor(currentTarget.scrollTop / ROW_PX))}
      onKeyDown={onKeyDown}
    >
      {head && (
        <div class="virtual-head" aria-hidden="true" style={{ minWidth: `${minWidthPx}px` }}>
          {head}
        </div>
      )}
      <div class="virtual-rows" style={{ height: `${count * ROW_PX}px`, minWidth: `${minWidthPx}px` }}>
        {indexes.map((index) => (
          // biome-ignore lint/a11y/useFocusableInteractive lint/a11y/useKeyWithClickEvents: the list has the focus and the keys.
          <div
            key={index}
            id={`${id}-${index}`}
            role="option"
            aria-selected={index === chosen}
            aria-posinset={index + 1}
            aria-setsize={count}
            style={{ top: `${index * ROW_PX}px` }}
            onClick={() => choose(index)}
          >
            {row(index)}
          </div>
        ))}
      </div>
    </div>
  )
}

/** The buttons that walk through such a list. They stay enabled at its ends, so that the focus is not lost. */
export function Stepper({
  count,
  chosen,
  choose,
}: Pick<VirtualListProps, 'count' | 'chosen' | 'choose'>): VNode {
  const moves = {
    First: 0,
    Previous: Math.max(0, chosen - 1),
    Next: Math.min(count - 1, chosen + 1),
    Last: count - 1,
  }
  return (
    <div class="joined">
      {Object.entries(moves).map(([name, index]) => (
        <button key={name} type="button" aria-disabled={index === chosen} onClick={() => choose(index)}>
          {name}
        </button>
      ))}
    </div>
  )
}
