import { resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { Undo } from '../intercept/replace.ts'
import type { Context } from './context.ts'
import type { Overlay } from './overlay.ts'
import type { SqliteDatabase, SqliteDriver } from './sqlite-drivers.ts'

/** The file that a database's name stands for, and the parameters that follow it in a `file:` URI. */
function fileOf(name: unknown): { path: string; parameters: string } | undefined {
  const text = name instanceof Uint8Array ? Buffer.from(name).toString() : String(name ?? '')
  if (text === '' || text === ':memory:') return undefined
  if (!text.startsWith('file:')) return { path: resolve(text), parameters: '' }
  try {
    const url = new URL(text, pathToFileURL('./'))
    return { path: fileURLToPath(url), parameters: url.search }
  } catch {
    // SQLite will say what is wrong with it.
    return undefined
  }
}

/** Has a driver open a copy of each database that was there before the run, while tests are repeated. */
export function openCopies(context: Context, overlay: Overlay, driver: SqliteDriver): Undo {
  return driver.replaceClass((Real) => {
    const StandIn: typeof Real = new Proxy(Real, {
      construct(target, [name, ...rest], newTarget): object {
        let database: SqliteDatabase | undefined
        const isOpen = (): boolean => database !== undefined && driver.isOpen(database)
        const file = fileOf(name)
        let opened: unknown = name
        if (file) {
          const isReadOnly = driver.isReadOnly([name, ...rest])
          const path = context.unseen(() => overlay.locateDatabase(file.path, isReadOnly, isOpen))
          if (path !== file.path) opened = file.parameters ? pathToFileURL(path).href + file.parameters : path
        }
        database = Reflect.construct(target, [opened, ...rest], newTarget === StandIn ? target : newTarget)
        return database as SqliteDatabase
      },
    })
    return StandIn
  })
}
