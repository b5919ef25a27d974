import { HUNT_RESULTS } from './hunt-results.ts'
import type { SourceLanguage } from './language.ts'
import { TYPESCRIPT } from './typescript.ts'

/** Every kind of target. TypeScript claims all that is left, so it stays last. */
export const LANGUAGES: readonly SourceLanguage[] = [HUNT_RESULTS, TYPESCRIPT]
