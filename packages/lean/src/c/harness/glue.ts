// The part of a harness that is written for one file. It is compiled after that file, so it can call static functions.
import { buffersOf, type CParameter, type CSignature } from '../signature.ts'
import type { CInteger } from '../source/types.ts'

const HEAD = `
unsigned long long ordeal_integer(void);
void *ordeal_input(unsigned long long), *ordeal_output(unsigned long long, unsigned long long);
void ordeal_begin(void), ordeal_result(unsigned long long), ordeal_text(const char *);
int ordeal_pointer(const void *), ordeal_call(unsigned long long);
`

const WIDTHS = { 8: 'char', 16: 'short', 32: 'int', 64: 'long long' }

const typeText = ({ bits, signed, flavour }: CInteger): string =>
  flavour ? { bool: '_Bool', char: 'char' }[flavour] : `${signed ? 'signed' : 'unsigned'} ${WIDTHS[bits]}`

const isBuffer = ({ role }: CParameter): boolean => role === 'array' || role === 'output'

/** Reads the arguments, and leaves if they break what the manifest requires. Its expressions see the parameters' names. */
function argumentLines(signature: CSignature): string[] {
  const { parameters, requires } = signature
  const slot = (one: CParameter): string => `ordeal_${parameters.indexOf(one)}`
  const named = (one: CParameter): string =>
    `${typeText(one.type)} ${isBuffer(one) ? '*' : ''}${one.name} = ${slot(one)};`
  const given = parameters.filter(({ role }) => role !== 'output')
  return [
    ...parameters.map((one) => {
      if (one.role === 'output') return `void *${slot(one)};`
      return one.role === 'array'
        ? `void *${slot(one)} = ordeal_input(${one.type.bits / 8});`
        : `${typeText(one.type)} ${slot(one)} = ordeal_integer();`
    }),
    '{',
    ...given.map(named),
    ...(requires ? [`if (!(${requires})) return 0;`] : []),
    ...buffersOf(signature).flatMap((one) =>
      one.role === 'output'
        ? `if (!(${slot(one)} = ordeal_output(${one.type.bits / 8}, (${one.length})))) return 0;`
        : [],
    ),
    '}',
  ]
}

function resultLines({ result, parameters }: CSignature): string[] {
  const call = `ordeal_function(${parameters.map((_, at) => `ordeal_${at}`).join(', ')})`
  if (result.kind === 'integer') return [`ordeal_result(${call});`]
  if (result.kind !== 'pointer') return [`${call};`]
  const isText = result.to.kind === 'integer' && result.to.flavour === 'char'
  // The loop lets the sanitizer see whether the text ends within its block.
  const text =
    '{ for (const volatile char *ordeal_at = ordeal_got; *ordeal_at; ordeal_at++) {} ordeal_text(ordeal_got); }'
  return [`const void *ordeal_got = ${call};`, `if (!ordeal_pointer(ordeal_got)) ${isText ? text : '{}'}`]
}

/**
 * The source that serves some functions, by their places in the list.
 *
 * @param inline Functions that are `inline` and not `static`. They have no code until they are declared `extern`.
 */
export function glueSource(signatures: readonly CSignature[], inline: readonly string[]): string {
  const functions = signatures.flatMap((signature, at) => [
    `#line 1 "what the manifest says of ${signature.name}"`,
    `static int ordeal_call_${at}(void) {`,
    // Through a pointer, since the compiler would use its own code for a name such as `abs`.
    `__typeof__(${signature.name}) *volatile ordeal_function = ${signature.name};`,
    ...argumentLines(signature),
    'ordeal_begin();',
    ...resultLines(signature),
    'return 1;',
    '}',
  ])
  const cases = signatures.map((_, at) => `if (ordeal_which == ${at}) return ordeal_call_${at}();`)
  const externs = inline.map((name) => `extern __typeof__(${name}) ${name};`)
  return [
    HEAD,
    ...externs,
    ...functions,
    'int ordeal_call(unsigned long long ordeal_which) {',
    ...cases,
    'return 0;',
    '}',
    '',
  ].join('\n')
}
