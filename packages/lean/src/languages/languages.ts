import { C_LANGUAGE } from '../c/language.ts'
import { HUNT_RESULTS } from './hunt-results.ts'
import type { SourceLanguage } from './language.ts'
import { TYPESCRIPT } from './typescript.ts'

/** Every kind of target. TypeScript claims all that is left, so it stays last. */
export const LANGUAGES: readonly SourceLanguage[] = [C_LANGUAGE, HUNT_RESULTS, TYPESCRIPT]
