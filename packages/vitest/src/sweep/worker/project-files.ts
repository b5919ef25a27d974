import { fileURLToPath } from 'node:url'
import { projectPath } from '@ordeal/core'
import type { ProjectFiles, Role } from '@ordeal/io'
import type { SweepSettings } from '../messages.ts'

const OUR_FOLDER = fileURLToPath(new URL('.', import.meta.url)).replaceAll('\\', '/')
/** A spy only passes calls on, and `expect` calls what it is given, so neither hides the caller. */
const RUNNER = /\/node_modules\/(vite|vitest|@vitest\/(?!spy|expect)[^/]+)\/(?!dist\/(chunks\/)?spy)/
const TEST_FOLDER =
  /(^|\/)(tests?|specs?|e2e|mocks?|fixtures?|test[-_]?(utils?|helpers?|support)|testing|__\w+__)\//i
const TEST_FILE =
  /[.\-_](test|spec|e2e|mocks?|fixtures?)\.[^/]*$|(^|\/)(test[-_.]?(utils?|helpers?|setup|server)|setup[-_.]?tests?|vitest[.-][^/]*|mocks?|fixtures?)\.[^/]*$/i

/** Whether a path from the project's root is that of a test, or of something that only tests use. */
function isTestPath(path: string): boolean {
  return TEST_FOLDER.test(path) || TEST_FILE.test(path)
}

/** Tells the project's source from its tests and its packages. `testFile` gives the file that is running. */
export function projectFiles(settings: SweepSettings, testFile: () => string | undefined): ProjectFiles {
  const { root, setupFiles } = settings
  const included = settings.included && new Set(settings.included)
  const roleOf = (file: string): Role => {
    if (file.startsWith(OUR_FOLDER)) return 'node'
    if (RUNNER.test(file)) return 'runner'
    if (file.includes('/node_modules/') || !/^(\/|[a-z]:\/)/i.test(file)) return 'package'
    const isTest = file === testFile() || setupFiles.includes(file) || isTestPath(projectPath(root, file))
    return isTest ? 'test' : 'source'
  }
  const known = new Map<string, boolean>()
  return {
    roleOf,
    nameOf: (file) => projectPath(root, file),
    isIncluded(file) {
      if (!known.has(file)) known.set(file, included ? included.has(file) : roleOf(file) === 'source')
      return known.get(file) === true
    },
  }
}
