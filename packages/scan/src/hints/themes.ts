/** Values that a name suggests. */
export interface Theme {
  texts?: readonly string[]
  numbers?: readonly number[]
}

const texts = (spaced: string): Theme => ({ texts: spaced.split(' ') })

/** By a word of a parameter's or a property's name. */
const THEMES: [words: RegExp, theme: Theme][] = [
  [
    /^(url|uri|href|link|endpoint|origin|base)$/,
    texts(
      'https://example.test/a/b?x=1#top http://example.test:80/ //example.test /a?b=c http://[::1]:8080 mailto:a@example.test',
    ),
  ],
  [
    /^(path|pathname|file|filename|dir|folder|cwd|root)$/,
    texts('/ . /a/b.txt ./a/ ../../a a.tar.gz .hidden C:\\a \\\\host\\share'),
  ],
  [/^(query|search|qs)$/, texts('?a=1&b=2 a=1&a=2 a[b]=1 a a=%20+b')],
  [/^(email|mail)$/, texts('a@example.test a.b+c@sub.example.test')],
  [/^(host|hostname|domain|ip)$/, texts('example.test localhost:3000 127.0.0.1 ::1 münchen.example.test')],
  [/^(json|payload|body)$/, texts('{} [] null 1 "a" {"a":{"b":[1,null]}} {"__proto__":{"a":1}}')],
  [
    /^(date|iso|datetime|timestamp)$/,
    texts('2024-02-29 1999-12-31T23:59:59Z 2024-03-10T02:30:00+05:30 2024-W01-1 12:30'),
  ],
  [/^(version|semver)$/, texts('1.2.3 0.0.0 v2.0.0-rc.1+5 ^1.2 1.x')],
  [/^(colou?r|hex)$/, texts('#fff #000000 #12345678 ff8800 rgb(0,0,0) red')],
  [/^(glob|pattern)$/, texts('* **/*.ts {a,b} [a-z]? !a ^a+$')],
  [/^(html|xml|markup)$/, texts('<a> <p>a</p> <br/> <!--a--> &#39; &lt;')],
  [/^(separator|sep|delimiter|delim|char|chars)$/, texts(', . | - / \\ \t \n ::')],
  [/^(locale|lang|language)$/, texts('en en-US de-DE tr ar zh-Hant-TW')],
  [/^(timezone|tz|zone)$/, texts('UTC America/New_York Asia/Kolkata')],
  [/^(currency)$/, texts('USD EUR JPY')],
  [
    /^(key|prop|property|field|pointer)$/,
    texts('a id 0 a.b a[0] /a/b length constructor.prototype.a __proto__.a'),
  ],
  [
    /^(amount|price|cost|total|balance)$/,
    { texts: ['0', '1.005', '-3', '1,000.00'], numbers: [0.1, 0.3, 1.005, 19.99, 99.5] },
  ],
  [
    /^(ms|millis|milliseconds|duration|timeout|delay)$/,
    { texts: ['1s', '1.5h', 'PT1M'], numbers: [1, 999, 1000, 1500, 9999] },
  ],
  [
    /^(ratio|rate|probability|fraction|alpha|opacity|percent|percentage)$/,
    { numbers: [0, 0.01, 0.5, 0.99, 1, 50, 100] },
  ],
  [/^(year)$/, { numbers: [99, 1900, 1970, 2000, 2023, 2024] }],
  [/^(month|day|hours?|minutes?|seconds?)$/, { numbers: [0, 1, 11, 12, 23, 24, 28, 29, 31, 59, 60] }],
  [/^(angle|degrees?|hue|lat|latitude|lon|lng|longitude)$/, { numbers: [-180, -90, 0, 90, 180, 360] }],
  [/^(status|port)$/, { numbers: [80, 200, 204, 301, 404, 443, 500, 8080] }],
]

/** The words of an identifier, in lower case. */
export function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase())
}

/** Each round of a search asks again for every name. */
const known = new Map<string, Theme | undefined>()

/** What a name suggests. Its last word counts most, as in `baseDir`. */
export function themeOf(name: string): Theme | undefined {
  if (known.has(name)) return known.get(name)
  const [theme] = wordsOf(name)
    .reverse()
    .flatMap(
      (word) => THEMES.find(([words]) => words.test(word) || words.test(word.replace(/s$/, '')))?.[1] ?? [],
    )
  known.set(name, theme)
  return theme
}
