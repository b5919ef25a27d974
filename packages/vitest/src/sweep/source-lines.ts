import { join } from 'node:path'
import { readText } from '@ordeal/files'

const MAX_TEST_LINES = 200
const TEST_START = /^\s*(it|test)\b/

/** Reads the lines that places such as `src/orders.ts:41` point at. */
export class SourceLines {
  private readonly files = new Map<string, string[]>()
  private readonly root: string

  constructor(root: string) {
    this.root = root
  }

  /** The statement that ends or begins at a place, as far as the lines next to it show. */
  statement(place: string | undefined): string {
    const { lines, index } = this.find(place)
    let start = index
    while (start > 0 && index - start < 6 && /^\s*[.)}\]]/.test(lines[start] ?? '')) start--
    return lines.slice(start, index + 1).join('\n')
  }

  /** The test that a place is in, from its first line to a little past that place. */
  test(place: string | undefined): string {
    const { lines, index } = this.find(place)
    const start = lines.findLastIndex((line, at) => at <= index && TEST_START.test(line))
    const next = lines.findIndex((line, at) => at > index && TEST_START.test(line))
    return lines
      .slice(Math.max(start, index - MAX_TEST_LINES, 0), Math.min(next < 0 ? Infinity : next, index + 20))
      .join('\n')
  }

  /** Names a place by what is written there, so that the name outlasts edits above it. */
  anchor(place: string | undefined): string {
    const { file, lines, index } = this.find(place)
    const text = lines[index]?.trim()
    if (!text) return place ?? ''
    return `${file} ${lines.slice(0, index).filter((line) => line.trim() === text).length} ${text}`
  }

  private find(place: string | undefined): { file: string; lines: string[]; index: number } {
    const [, file = '', line = '0'] = /^(.*):(\d+)$/.exec(place ?? '') ?? []
    if (!this.files.has(file)) {
      try {
        this.files.set(file, readText(join(this.root, file)).split(/\r?\n/))
      } catch {
        // A virtual module has no file.
        this.files.set(file, [])
      }
    }
    return { file, lines: this.files.get(file) ?? [], index: Number(line) - 1 }
  }
}
