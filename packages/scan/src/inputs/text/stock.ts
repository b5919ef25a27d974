// The texts that are tried on every function, whatever is known of it.

/** Few, so that the same letter often comes twice. */
export const LETTERS = [...'abcxyzABZ019']
export const PUNCTUATION = [...' -_./:,;=&?#%+*@!$^|~\\\'"`()[]{}<>']
export const UNUSUAL = [...'\n\n\t\r\0\x1b\x7f\u00a0éßİ\u0301\u200b\u2028\ufeff中😀', '\r\n', '👨‍👩‍👧']
export const WORDS = [...'foo Bar fooBar 42 -1 0.5 .. :// %20 %2 &amp; $&'.split(' '), 'two words']
export const BRACKETS = ['()', '[]', '{}', '<>', '""', "''"]

/** Words that every plain object already has a value for. */
export const INHERITED = ['__proto__', '__proto__', 'constructor', 'constructor', 'toString', 'valueOf']

/** Few, so that two records often share a key. */
export const KEYS = ['a', 'a', 'a', 'b', 'b', 'c', 'id', 'fooBar', 'foo_bar', '0', '1']

/** One text of each common format. */
export const SAMPLES = [
  'hello world',
  'The quick brown fox, it jumps.',
  'one\ntwo\nthree\n',
  'https://user:pw@example.test:8080/a/b?x=1&y=2#top',
  'http://example.test',
  '/a/b/c.txt',
  '../a',
  'C:\\a\\b',
  'a=1&b=2',
  'a.b[0].c',
  'user@example.test',
  '2024-02-29',
  '2024-02-29T12:30:00.000Z',
  '1.2.3',
  '1,234.5',
  '10ms',
  '#ff8800',
  '<a b="c">d</a>',
  '{"a":1}',
  '[1,2]',
  'true',
  'null',
]
