// The functions of the C library that have a translation. Each is written in C here, and translated like any other.
import type { CInteger } from '../source/types.ts'
import type { IntegerValue } from './values.ts'

/** Only an `unsigned char` or EOF may be classified. */
const classified = (name: string, result: string): string =>
  `int ${name}(int c) { if (c < -1 || c > 255) __builtin_unreachable(); return ${result}; }`

const [LOWER, UPPER, DIGIT] = ["(c >= 'a' && c <= 'z')", "(c >= 'A' && c <= 'Z')", "(c >= '0' && c <= '9')"]
const CLASSES = {
  isdigit: DIGIT,
  islower: LOWER,
  isupper: UPPER,
  isalpha: `${LOWER} || ${UPPER}`,
  isalnum: `${LOWER} || ${UPPER} || ${DIGIT}`,
  isxdigit: `${DIGIT} || (c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F')`,
  isspace: "c == ' ' || (c >= 9 && c <= 13)",
  isblank: "c == ' ' || c == 9",
  iscntrl: '(c >= 0 && c < 32) || c == 127',
  isprint: 'c >= 32 && c < 127',
  isgraph: 'c > 32 && c < 127',
  ispunct: `c > 32 && c < 127 && !(${LOWER} || ${UPPER} || ${DIGIT})`,
}

const ofWidths = (write: (suffix: string, type: string) => string): string[] => [
  write('', 'int'),
  write('l', 'long'),
  write('ll', 'long long'),
]

const SOURCES = [
  ...Object.entries(CLASSES).map(([name, test]) => classified(name, test)),
  classified('tolower', `${UPPER} ? c + 32 : c`),
  classified('toupper', `${LOWER} ? c - 32 : c`),
  ...ofWidths((prefix, type) => `${type} ${prefix}abs(${type} x) { return x < 0 ? -x : x; }`),
  ...ofWidths(
    (suffix, type) => `
      int popcount${suffix}(unsigned ${type} x) { int n = 0; for (; x; x >>= 1) n += x & 1; return n; }
      int ctz${suffix}(unsigned ${type} x) { if (!x) __builtin_unreachable(); int n = 0; for (; !(x & 1); x >>= 1) n++; return n; }
      int clz${suffix}(unsigned ${type} x) { if (!x) __builtin_unreachable(); int n = 8 * sizeof x; for (; x; x >>= 1) n--; return n; }`,
  ),
  `unsigned long strlen(const char *s) { unsigned long n = 0; while (s[n]) n++; return n; }
  unsigned long strnlen(const char *s, unsigned long most) { unsigned long n = 0; while (n < most && s[n]) n++; return n; }
  char *strchr(const char *s, int c) { for (; *s != (char)c; s++) if (!*s) return 0; return s; }
  char *strcpy(char *to, const char *from) { for (unsigned long i = 0; (to[i] = from[i]); i++); return to; }
  int strcmp(const unsigned char *a, const unsigned char *b) { while (*a && *a == *b) a++, b++; return *a - *b; }
  int strncmp(const unsigned char *a, const unsigned char *b, unsigned long n) {
    for (; n; n--, a++, b++) if (!*a || *a != *b) return *a - *b;
    return 0;
  }
  int memcmp(const unsigned char *a, const unsigned char *b, unsigned long n) {
    for (unsigned long i = 0; i < n; i++) if (a[i] != b[i]) return a[i] - b[i];
    return 0;
  }
  void *memchr(const unsigned char *s, int c, unsigned long n) {
    for (; n; n--, s++) if (*s == (unsigned char)c) return s;
    return 0;
  }
  void *memcpy(item *to, const item *from, unsigned long size) {
    if (size % sizeof(item)) ordeal_partial_item();
    for (unsigned long i = 0; i < size / sizeof(item); i++) to[i] = from[i];
    return to;
  }
  void *memmove(item *to, const item *from, unsigned long size) {
    if (to == from || !ordeal_is_after(to, from)) return memcpy(to, from, size);
    if (size % sizeof(item)) ordeal_partial_item();
    for (unsigned long i = size / sizeof(item); i > 0; i--) to[i - 1] = from[i - 1];
    return to;
  }
  void *memset(item *to, int c, unsigned long size) {
    if (size % sizeof(item)) ordeal_partial_item();
    for (unsigned long i = 0; i < size / sizeof(item); i++) to[i] = (unsigned char)c * 0x0101010101010101u;
    return to;
  }`,
]

/** Functions that never return, each with the condition of the domain that a call of it breaks. */
export const STOPS: Record<string, string> = {
  __assert_fail: 'no assertion fails',
  __assert_rtn: 'no assertion fails',
  abort: 'abort is not called',
  trap: 'abort is not called',
  unreachable: 'nothing is reached that C or the code calls impossible',
  ordeal_partial_item: 'memcpy, memmove and memset cover whole items',
}

const NAMES = { 8: 'char', 16: 'short', 32: 'int', 64: 'long long' }

/** The library's source, where `memcpy` and its like work on items of this type. */
export const librarySource = ({ bits, signed, flavour }: CInteger): string =>
  [
    `typedef ${flavour === 'bool' ? '_Bool' : `${signed ? 'signed' : 'unsigned'} ${NAMES[bits]}`} item;`,
    ...SOURCES,
  ].join('\n')

/** What C promises of a library function's result, where that is less than its value. */
export const vaguenessOf = (name: string): IntegerValue['vague'] =>
  name in CLASSES ? 'truth' : name.endsWith('cmp') ? 'sign' : undefined
