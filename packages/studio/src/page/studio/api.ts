import type { Catalog, RunRequest, RunState, StudioSubject } from '../../protocol.ts'
import type { Section } from '../../result.ts'

const GONE = 'The studio does not answer. Start ordeal ui again, and open the link that it prints.'
const token = new URLSearchParams(location.search).get('token')

function gone(): never {
  throw new Error(GONE)
}

async function call(route: string, body?: object): Promise<Response> {
  const headers = { authorization: `Bearer ${token}` }
  const init = body ? { method: 'POST', headers, body: JSON.stringify(body) } : { headers }
  const response = await fetch(`/api/${route}`, init).catch(gone)
  if (!response.ok) throw new Error(await response.text())
  return response
}

/** What the project has. */
export const fetchCatalog = async (): Promise<Catalog> => (await call('catalog')).json()

/** What the project has saved, as its file has it. */
export const openSaved = async (subject: StudioSubject): Promise<Section> =>
  (await call('open', { subject })).json()

/** The last run of each subject. */
export const fetchRuns = async (): Promise<RunState[]> => (await call('runs')).json()

/** The results so far of the run with this key. */
export const fetchResults = async (key: string): Promise<Section | null> =>
  (await call(`results?${new URLSearchParams({ key })}`)).json()

/** Cancels the run with this key, which keeps what it has found. */
export const cancelRun = (key: string): Promise<unknown> => call(`cancel?${new URLSearchParams({ key })}`, {})

/** Starts a run. The page follows it through `fetchRuns`, as it would after a reload. */
export const startRun = async (request: RunRequest): Promise<unknown> =>
  (await call('run', request)).body?.cancel()
