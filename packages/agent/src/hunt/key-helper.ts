import { existsSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { readText } from '@ordeal/files'
import * as v from 'valibot'

/** A helper's key may be for a gateway, and must then go nowhere else. */
const HELPER = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    apiKeyHelper: v.string(),
    env: v.optional(
      v.object({
        ANTHROPIC_BASE_URL: v.optional(v.string()),
        CLAUDE_CODE_API_KEY_HELPER_TTL_MS: v.optional(v.unknown()),
      }),
    ),
  }),
)

/**
 * The `apiKeyHelper` of the user's Claude Code settings, as the text of a settings file that holds
 * nothing else. `--restricted` skips the user's file, and Claude Code would then have no key.
 */
export function keyHelperSettings(): string | undefined {
  const file = join(process.env.CLAUDE_CONFIG_DIR || join(homedir(), '.claude'), 'settings.json')
  const read = v.safeParse(HELPER, existsSync(file) ? readText(file) : '')
  return read.success ? JSON.stringify(read.output) : undefined
}
