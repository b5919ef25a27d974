import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type FunctionSpan, functionSpans, type TextSpan } from '@ordeal/instrument'

/** A place as Stryker's reports give it: both numbers count from 1. */
interface StrykerPosition {
  readonly line: number
  readonly column: number
}

/** A source file as Stryker reads it, byte-order mark included. */
export class SourceFile {
  readonly text: string
  readonly functions: readonly FunctionSpan[]
  private readonly lineStarts: readonly number[]

  constructor(root: string, file: string) {
    this.text = readFileSync(join(root, file), 'utf8')
    this.functions = functionSpans(this.text, file)
    // JavaScript, and so Stryker's parser, ends a line at more characters than editors do.
    const ends = this.text.matchAll(/\r\n?|[\n\u2028\u2029]/g)
    this.lineStarts = [0, ...Array.from(ends, (end) => end.index + end[0].length)]
  }

  offsetOf({ line, column }: StrykerPosition): number {
    return (this.lineStarts[line - 1] ?? 0) + column - 1
  }

  /** A span as a range in Stryker's `mutate` option, where columns count from 0. */
  rangeOf({ start, end }: TextSpan): string {
    const place = (offset: number): string => {
      const index = this.lineStarts.findLastIndex((lineStart) => lineStart <= offset)
      return `${index + 1}:${offset - (this.lineStarts[index] ?? 0)}`
    }
    return `${place(start)}-${place(end)}`
  }

  /** The name of the innermost function that holds a span. */
  functionAt({ start, end }: TextSpan): string {
    return this.functions.findLast((each) => each.start <= start && end <= each.end)?.name ?? ''
  }
}
