import { boolean, type Field, key, oneOf, outputFile, outputFolder, table } from '../fields.ts'

/** `[report]`: where reports and saved failures go. */
export interface ReportConfig {
  /** Text is printed, and JSON is written to `output`. */
  format: 'text' | 'json' | 'both'
  /** The JSON report's file, inside the project. */
  output: string
  /** Where failures are saved, to be run first from then on. */
  corpus_dir: string
  /** Whether `ordeal explore` also writes each failure that it meets to `traces_dir`. */
  traces: boolean
  traces_dir: string
  /** Whether `ordeal explore` prints its progress every second, and the coverage in full. */
  verbose: boolean
}

/** The schema of `[report]`. */
export const reportSection = (root: string): Field<ReportConfig> =>
  table({
    format: key(
      oneOf('text', 'json', 'both'),
      'text',
      'The form of the report of a chaos run or of ordeal explore: "text" prints it, "json" writes it to the output file, and "both" does both.',
    ),
    output: key(outputFile(root), 'ordeal-report.json', 'The file for the JSON report, inside the project.'),
    corpus_dir: key(
      outputFolder(root),
      '.ordeal/seeds',
      'The folder in which failures are saved, inside the project. Later searches replay them first.',
    ),
    traces: key(
      boolean(),
      false,
      'Whether ordeal explore also writes every failure to traces_dir, including flaky and already saved ones.',
    ),
    traces_dir: key(
      outputFolder(root),
      '.ordeal/traces',
      'The folder that ordeal explore writes to when traces is true, inside the project. Its files are replayed only on request.',
    ),
    verbose: key(
      boolean(),
      false,
      'Whether ordeal explore prints its progress every second, and the full coverage report.',
    ),
  })
