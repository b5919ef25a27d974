import { useEffect, useState } from 'preact/hooks'

/** What is picked, by the keys of a subject and of one of its results. */
interface PageSelection {
  readonly subject?: string | undefined
  readonly result?: string | undefined
}

const read = (): PageSelection => Object.fromEntries(new URLSearchParams(location.hash.slice(1)))

/** Keeps the selection in the URL, so that a reload finds it again. Back goes to the subject before. */
export function useSelection(): [PageSelection, (selection: PageSelection) => void] {
  const [selection, setSelection] = useState(read)
  useEffect(() => {
    const follow = (): void => setSelection(read())
    addEventListener('popstate', follow)
    return () => removeEventListener('popstate', follow)
  }, [])
  const select = (next: PageSelection): void => {
    const hash = new URLSearchParams(Object.entries(next).filter(([, value]) => value !== undefined))
    history[next.subject === selection.subject ? 'replaceState' : 'pushState'](null, '', `#${hash}`)
    setSelection(next)
  }
  return [selection, select]
}
