// Random C without undefined behaviour, so that its model must agree with the compiler on every input.
import fc from 'fast-check'

const TYPES = [
  'int8_t',
  'uint8_t',
  'short',
  'uint16_t',
  'int',
  'unsigned',
  'int64_t',
  'uint64_t',
  'char',
  '_Bool',
]
const LITERALS = [
  '0',
  '1',
  '7',
  '-3',
  '255',
  "'\\377'",
  '0x80000000',
  '2147483648',
  '40000u',
  '-1LL',
  '017',
  'MIDDLE',
  'sizeof(short)',
]
const NAMES = ['a', 'b', 'c', 'd']

function writer(seed) {
  const draws = fc.sample(fc.noBias(fc.nat(2 ** 30)), { seed, numRuns: 20_000 })
  const pick = (options) => options[(draws.pop() ?? 0) % options.length]
  const type = () => pick(TYPES)
  let count = 0

  function expression(depth) {
    if (depth === 0) return pick([...NAMES, ...NAMES, pick(LITERALS), '*p'])
    const inner = () => expression(pick([0, depth - 1, depth - 1]))
    return `(${pick([
      () => `${inner()} ${pick(['&', '|', '^', '<', '<=', '>', '>=', '==', '!=', '&&', '||'])} ${inner()}`,
      () =>
        `(${pick(['unsigned', 'uint64_t'])})${inner()} ${pick(['+', '-', '*'])} (${pick(['int', 'uint8_t', 'short'])})${inner()}`,
      () => `(int8_t)${inner()} ${pick(['+', '-', '*'])} (uint16_t)${inner()}`,
      () => `${inner()} ${pick(['/', '%'])} ${pick(['', '-'])}((${inner()} & 63) + 2)`,
      () => `${inner()} >> (${inner()} & 31)`,
      () => `(${pick(['unsigned', 'uint64_t', 'uint8_t'])})${inner()} << (${inner()} & 15)`,
      () => `${pick(['~', '!', '-(short)', '-(unsigned)'])}(${inner()})`,
      () => `(${type()})${inner()}`,
      () => `${inner()} ? ${inner()} : ${inner()}`,
      () => `${pick(['xs', 'TABLE'])}[${inner()} & 3]`,
    ])()})`
  }

  function statement(depth, inLoop) {
    const [name, i] = [pick(NAMES), `i${count++}`]
    const block = (loops = inLoop) =>
      `{ ${statement(depth - 1, loops)} ${statement(pick([0, depth - 1]), loops)} }`
    const jump = pick([
      'goto end',
      `return ${name}`,
      ...(inLoop ? ['break', 'continue', 'break', 'continue'] : []),
    ])
    const simple = [
      () => `${name} ${pick(['=', '^=', '|='])} ${expression(2)};`,
      () => `${name} += (uint64_t)${expression(2)};`,
      () => `xs[${expression(1)} & 3] = ${expression(2)};`,
      () => `p = xs + (${expression(1)} & 1); ${name} ^= *p++; *++p ^= ${name};`,
      () => `${name} = ${expression(1)} ${pick(['&&', '||'])} (*p)--;`,
      () => `${name} = ${pick(['!', '~', '-'])}xs[1]${pick(['++', '--'])};`,
      () => `${name} = exchange(p, xs + 3);`,
      () => `if ((${expression(1)} & 3) == 1) ${jump};`,
    ]
    const compound = [
      () => `if (${expression(2)}) ${block()} else ${block()}`,
      () => `for (int ${i} = 0; ${i} < 3; ${i}++) ${block(true)}`,
      () => `{ int ${i} = 2; do ${block(true)} while (${i}--); }`,
      () =>
        `switch (${expression(1)} & 3) { case 1: ${block()} ${pick(['break;', ''])} default: ${block()} ${pick(['break;', ''])} case 0: ${block()} }`,
    ]
    return pick(depth > 0 ? compound : simple)()
  }

  return (name) =>
    [
      `static uint64_t ${name}(${type()} a, ${type()} b, uint8_t *xs) {`,
      `  ${type()} c = a; ${type()} d = ${pick(LITERALS)}; uint8_t *p = xs;`,
      ...[0, 1, 0, pick([0, 2])].map((depth) => `  ${statement(depth, false)}`),
      'end:',
      `  return (uint64_t)a + b * 3ull + c * 5ull + d * 7ull + ${expression(3)};`,
      '}',
    ].join('\n')
}

/** A file whose one public function, `generated`, calls each of so many random ones. */
export function generatedC(seed, count) {
  const names = Array.from({ length: count }, (_, at) => `program${at}`)
  return [
    '#include <stdint.h>',
    'enum { LOW = -2, MIDDLE };',
    'static const short TABLE[4] = { -300, 2, [3] = 77 };',
    'static int exchange(uint8_t *x, uint8_t *y) { int old = *x; *x = *y + 1; *y ^= old; return old - *x; }',
    ...names.map(writer(seed)),
    `void generated(int64_t a, uint64_t b, uint8_t xs[4], uint64_t results[${count}]) {`,
    ...names.map((name, at) => `  results[${at}] = ${name}(a, b, xs);`),
    '}\n',
  ].join('\n')
}
