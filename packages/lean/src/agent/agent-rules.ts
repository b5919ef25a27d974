import { codeOf, firstWord } from '../project/lean-text.ts'

const MAX_LENGTH = 100_000
const OPTIONS = /^(maxHeartbeats|maxRecDepth|linter\.[\w.]+)$/
const LIBRARIES = ['Std.Tactic.BVDecide']

/** Each of these could run code, change what a statement or a check of ours means, or get round the kernel. */
const REFUSED = [
  ...['axiom', 'opaque', 'partial', 'unsafe', 'implemented_by', 'extern', 'csimp', 'native_decide', 'native'],
  ...[
    'instance',
    'default_instance',
    'unif_hint',
    'attribute',
    'variable',
    'include',
    'export',
    'module',
    'prelude',
  ],
  ...['notation', 'infix', 'infixl', 'infixr', 'prefix', 'postfix', 'syntax', 'macro', 'macro_rules'],
  ...[
    'elab',
    'elab_rules',
    'by_elab',
    'command_elab',
    'term_elab',
    'run_cmd',
    'run_elab',
    'run_meta',
    'run_tac',
  ],
  ...[
    'initialize',
    'init',
    'simproc',
    'dsimproc',
    'include_str',
    '#eval',
    '#eval!',
    '#guard',
    '#exit',
    'IO',
    'Lean',
  ],
]

/** The same, for a prompt. */
export const AGENT_RULES = `Use only \`def\`, \`theorem\`, \`structure\` and \`inductive\`. There is no Mathlib. Import nothing new but ${LIBRARIES.join(', ')}. The whole file is refused if it has any of these words outside a comment: ${REFUSED.join(', ')}.`

const importsOf = (code: string): string[] =>
  [...code.matchAll(/\bimport\s+(\S+)/g)].map((match) => match[1] as string)

/** Why a file that an agent wrote is not even given to Lean, if it is not. `given` is the file that it started from. */
export function refusalOf(text: string, given: string): string | undefined {
  if (text.length > MAX_LENGTH) return `it has more than ${MAX_LENGTH} characters`
  const code = codeOf(text)
  // Within an interpolated string, what looks like the start of a comment or of another string may be neither.
  if (/!"/.test(code)) return 'it has an interpolated string'
  // A parameter may have such a word for its name. In an attribute, a quoted word works as the plain one does.
  const refused = REFUSED.flatMap((word) => [word, `«${word}»`]).filter((word) => !firstWord(given, [word]))
  const word = firstWord(text, refused)
  if (word) return `it uses \`${word}\``
  const option = [...code.matchAll(/\bset_option\s+(\S+)/g)].find(
    (match) => !OPTIONS.test(match[1] as string),
  )
  if (option) return `it sets the option ${option[1]}`
  const allowed = [...importsOf(codeOf(given)), ...LIBRARIES]
  const stranger = importsOf(code).find((name) => !allowed.includes(name))
  return stranger && `it imports ${stranger}`
}
