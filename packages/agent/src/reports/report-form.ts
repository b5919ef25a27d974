import { fenced, markdownText } from '@ordeal/core'
import type { ScanFinding } from '@ordeal/failures'

/** What a program needs of a report. `skill/hunt.md` gives the form. */
export interface ReportParts {
  readonly title: string | undefined
  /** `file:line`, perhaps with more around it. */
  readonly cause: string | undefined
  /** A whole Vitest file. */
  readonly reproduction: string | undefined
}

/** As in Markdown, one that is never closed runs to the end. So no text is searched twice. */
const FENCE = /^(`{3,})(?!`)(\w*)(?!\w).*\n([\s\S]*?)(?:^\1[ \t]*$|(?![\s\S]))/gm

/** Reads a report. What it lacks is undefined. */
export function readReport(markdown: string): ReportParts {
  const text = markdown.replaceAll('\r\n', '\n')
  // Code may hold what looks like a heading. It is blanked, and all else keeps its place.
  const prose = text.replace(FENCE, (block) => ' '.repeat(block.length))
  const field = (pattern: RegExp): string | undefined =>
    pattern
      .exec(prose)?.[1]
      ?.trim()
      .replace(/\\([!-/:-@[-`{-~])/g, '$1')
  const section = /^## Reproduction\b[\s\S]*?(?=\n## |(?![\s\S]))/m.exec(prose)
  const blocks = section ? text.slice(section.index, section.index + section[0].length).matchAll(FENCE) : []
  const code = [...blocks].find(([, , language = '']) => /^(ts|typescript|js|javascript|)$/.test(language))
  return { title: field(/^# (.+)/m), cause: field(/^- \**Cause\**:\** (.+)/m), reproduction: code?.[3] }
}

/** A scan's finding in the same form. */
export function findingReport(finding: ScanFinding, reproduction: string | undefined): string {
  const { summary, module, target, kind, strength, proof } = finding
  const facts = [
    ['Target', `${module}:${target}`],
    ['Kind', kind],
    ['Strength', proof.demotion_reason ? `${strength}, as ${proof.demotion_reason}` : strength],
    ['Cause', proof.failure_path[0]],
  ]
  const blocks = [
    `# ${markdownText(summary)}`,
    facts.flatMap(([name, value]) => (value ? `- ${name}: ${markdownText(value)}` : [])).join('\n'),
    '## Failing input',
    fenced('ts', proof.witness),
    markdownText(proof.legitimacy),
    '## Reproduction',
    ...(reproduction ? [fenced('ts', reproduction)] : []),
    // A report is read where the saved finding is not at hand.
    fenced('sh', proof.search ?? proof.reproduce),
    '## Why it matters',
    markdownText(proof.impact),
  ]
  return `${blocks.join('\n\n')}\n`
}
