import { useEffect, useRef, useState } from 'preact/hooks'
import type { RunState } from '../../protocol.ts'
import { fetchRuns } from './api.ts'

const POLL_MS = 250

/** The server's runs by their keys. They are undefined until the server has first answered. */
export interface RunsView {
  readonly runs?: ReadonlyMap<string, RunState> | undefined
  readonly error?: string | undefined
  refresh(): Promise<void>
}

/** Follows the server's runs: often while one is under way, and otherwise when the page gets the focus. */
export function useRuns(): RunsView {
  const [view, setView] = useState<Omit<RunsView, 'refresh'>>({})
  const lastAsked = useRef(0)
  const refresh = async (): Promise<void> => {
    const asked = ++lastAsked.current
    const answer = await fetchRuns().then(
      (states) => ({ runs: new Map(states.map((state) => [state.key, state])), error: undefined }),
      ({ message }: Error) => ({ error: message }),
    )
    // A slow answer must not cover a newer one.
    if (asked === lastAsked.current) setView((before) => ({ ...before, ...answer }))
  }
  useEffect(() => {
    void refresh()
    addEventListener('focus', refresh)
    return () => removeEventListener('focus', refresh)
  }, [])
  useEffect(() => {
    if (view.error || [...(view.runs?.values() ?? [])].every(({ isOver }) => isOver)) return
    const timer = setTimeout(refresh, POLL_MS)
    return () => clearTimeout(timer)
  }, [view])
  return { ...view, refresh }
}
