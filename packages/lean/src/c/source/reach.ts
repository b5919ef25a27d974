import { declaredName, fieldsOf, hasSpecifier, nodesIn, parameterList, type SourceLine } from './syntax.ts'
import { isAssembly, isWord } from './tokens.ts'
import { type CDeclaration, type CUnit, definitionOf } from './unit.ts'

/** All that running a function can come to, as far as its text shows. */
export interface CReach {
  /** The function itself comes first. */
  definitions: CDeclaration[]
  /** The first thing that is neither in the sources nor known to be harmless. `what` follows "It". */
  foreign: { what: string; at: SourceLine } | undefined
  /** It may keep something from one call to the next. */
  hasState: boolean
  isRecursive: boolean
}

const KEYWORD =
  /^(if|while|for|switch|return|sizeof|case|else|do|void|char|short|int|long|float|double|signed|unsigned|const|volatile|_Bool|_Generic|_Static_assert|_*[aA]lign(of|as)_*|_*typeof_*|(__)?asm(__)?)$/
/** What the C library does without touching anything outside the process. Printed text is thrown away. */
const HARMLESS = new RegExp(
  `^(__builtin_)?(${[
    'mem(cpy|move|set|cmp|r?chr|mem)|bzero|explicit_bzero',
    'str(n?len|n?cpy|n?cat|n?cmp|n?casecmp|r?chr|str|c?spn|pbrk|n?dup|tok_r|to(u?ll?|d|f))|ato(i|ll?|f)',
    'is(alnum|alpha|ascii|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit)|to(lower|upper)',
    'l{0,2}(abs|div)|[mc]alloc|realloc|alloca|free|qsort|bsearch|abort|exit|[hn]to[hn][ls]',
    'v?(f|sn?)?printf|f?puts|putchar|fputc|fflush|std(out|err)|__std(out|err)p',
    '(sqrt|cbrt|pow|exp2?|log(2|10)?|floor|ceil|l{0,2}round|trunc|fabs|fmod|fmin|fmax|a?(sin|cos|tan)h?|atan2|hypot)[fl]?',
    '__assert_(fail|rtn)|__errno_location|__error|__ctype_\\w+_loc',
    '(expect|unreachable|trap|constant_p|offsetof|bswap\\d+|(clz|ctz|ffs|popcount|parity)l{0,2}|\\w+_overflow|va_\\w+)',
  ].join('|')})$`,
)

function localsOf({ node, kind }: CDeclaration): Set<string> {
  if (kind !== 'function') return new Set()
  const declarations = nodesIn(node).filter(
    (one) => /declaration$/.test(one.type) && !hasSpecifier(one, 'extern'),
  )
  const declarators = declarations.flatMap((one) => fieldsOf(one, 'declarator'))
  return new Set(declarators.filter((one) => !parameterList(one)).map(declaredName))
}

const keepsState = ({ node, kind }: CDeclaration): boolean =>
  kind === 'variable'
    ? !hasSpecifier(node, 'const')
    : nodesIn(node).some(
        (one) => one.type === 'declaration' && hasSpecifier(one, 'static') && !hasSpecifier(one, 'const'),
      )

/** Follows the names in a function through the sources. It reads tokens, so it also covers what was not parsed. */
export function reachOf(start: CDeclaration, units: readonly CUnit[]): CReach {
  const definitions = new Set([start])
  let foreign: CReach['foreign']
  let isRecursive = false
  for (const definition of definitions) {
    const { tokens, unit } = definition
    const locals = localsOf(definition)
    const body = definition.kind === 'function' ? tokens.findIndex(({ text }) => text === '{') : 0
    for (const [index, { text, at }] of tokens.entries()) {
      if (index < body || !isWord(text) || /^(\.|->)$/.test(tokens[index - 1]?.text ?? '')) continue
      if (isAssembly(text) && tokens.slice(index, index + 5).every((one) => one.text !== '""'))
        foreign ??= { what: 'has inline assembly', at }
      const isCalled = tokens[index + 1]?.text === '(' && !KEYWORD.test(text)
      const meaning = definitionOf(text, unit, units)
      if (locals.has(text) && !(isCalled && meaning)) continue
      isRecursive ||= meaning === start
      if (meaning?.kind === 'function' || meaning?.kind === 'variable') definitions.add(meaning)
      else if ((meaning ? meaning.kind === 'prototype' : isCalled) && !HARMLESS.test(text))
        foreign ??= {
          what: `uses ${text}, which is not defined in the sources and may have side effects`,
          at,
        }
    }
  }
  const all = [...definitions]
  return { definitions: all, foreign, hasState: all.some(keepsState), isRecursive }
}
