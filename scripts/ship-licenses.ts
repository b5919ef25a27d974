import { cpSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import type { Rolldown } from 'tsdown'

/** Copies the license of each package that is bundled into `dist/licenses`. */
export function shipLicenses(packages: readonly string[]): Rolldown.Plugin {
  return {
    name: 'ship-licenses',
    writeBundle({ dir = 'dist' }) {
      for (const name of packages) {
        const folder = join('node_modules', name)
        const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each))
        if (!file) throw new Error(`${name} is bundled, and has no license file.`)
        cpSync(join(folder, file), join(dir, 'licenses', `${name}.txt`))
      }
    },
  }
}
