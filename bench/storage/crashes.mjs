// Runs as a test file in the scratch project of bench/storage.mjs.
import { appendFileSync } from 'node:fs'
import { mkdir, open, readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { simulate } from 'ordeal/test'
import { expect } from 'vitest'

const FILE = '/data/store'
const RECORDS = 20
const require = createRequire(import.meta.url)

/** A crash ends the process, and with it the queues that a package keeps in its modules. */
function loadAfresh(name) {
  for (const path of Object.keys(require.cache)) if (path.includes(`/${name}/`)) delete require.cache[path]
  return require(name)
}

const asJson = (write) => ({
  save: (records) => write(JSON.stringify(records)),
  load: async () => JSON.parse(await readFile(FILE, 'utf8')),
})

async function openNedb() {
  const store = new (loadAfresh('@seald-io/nedb'))({ filename: FILE })
  await store.loadDatabaseAsync()
  return store
}

/** Each keeps a list of records, with its default options. */
const LIBRARIES = {
  jsonfile: {
    save: (records) => loadAfresh('jsonfile').writeFile(FILE, records),
    load: () => loadAfresh('jsonfile').readFile(FILE),
  },
  steno: asJson((text) => new (loadAfresh('steno').Writer)(FILE).write(text)),
  'write-file-atomic': asJson((text) => loadAfresh('write-file-atomic')(FILE, text)),
  '@seald-io/nedb': {
    async save(records) {
      const store = await openNedb()
      await store.insertAsync(records.slice(await store.countAsync({})))
      // An insert only appends. Compaction is what writes a new file, syncs it and renames it.
      await store.compactDatafileAsync()
    },
    load: async () => (await openNedb()).findAsync({}),
  },
}

const records = (count) => Array.from({ length: count }, (_, index) => ({ _id: `record ${index}` }))

async function sync(path) {
  const handle = await open(path)
  await handle.sync().finally(() => handle.close())
}

for (const [name, { save, load }] of Object.entries(LIBRARIES)) {
  const crash = async (sim) => {
    const node = sim.node('store')
    await node.spawn('fill', async () => {
      await mkdir('/data', { recursive: true })
      await save(records(RECORDS))
      // The old records are safely on the disk, whatever the library has done about that.
      for (const path of [FILE, '/data']) await sync(path)
    })
    let isAcknowledged = false
    await node.crashDuring(async () => {
      await save(records(RECORDS + 1))
      isAcknowledged = true
    })
    node.restart()
    const { length } = await node.spawn('load', () => load().catch(() => []))
    const loss = length < RECORDS ? 'old' : isAcknowledged && length === RECORDS ? 'acknowledged' : 'none'
    expect(length).toBeLessThanOrEqual(RECORDS + 1)
    appendFileSync('losses.jsonl', `${JSON.stringify({ name, loss, isAcknowledged })}\n`)
  }
  simulate(name, crash, { mount: ['/data'], seed: 1, runs: Number(process.env.RUNS) })
}
