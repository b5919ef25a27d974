import { select } from '@ordeal/scan'
import { exportsOf } from './exports.ts'
import type { SourceLanguage } from './language.ts'

/** Files, folders and installed packages, as `ordeal scan` takes them. It claims whatever no other language does. */
export const TYPESCRIPT: SourceLanguage = {
  name: 'typescript',
  claims: () => true,
  open: (operands, settings) =>
    exportsOf(
      select(settings.config, operands, [], settings.includePrivate ? { include_private: true } : {}),
      settings,
    ),
}
