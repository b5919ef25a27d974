import { expect, test } from 'vitest'
import { isPlainCase } from './vet-case.ts'

const isPlain = (line) => isPlainCase({ imports: ['f', 'Cart'], statements: line.split('\n') })

test.each([
  "expect(() => f({ ['__proto__']: -0, constructor: [1n, , NaN] }, 'constructor')).not.toThrow('x')",
  "const { result, error } = await outcomeOf(() => f(new Map<unknown, unknown>([]), oneOf(1, 2)))\nif (!error) expect(partOf(result, 'a')).not.toEqual(NaN)",
  'const args: Parameters<typeof f> = [(async function* () { yield* [] })(), () => ({})]\nawait outcomeOf(() => f(...args))\nexpect(args[0]).toEqual([])',
  "const random = vi.spyOn(Math, 'random')\nonTestFinished(() => random.mockRestore())",
  "const before = Object.getOwnPropertyDescriptor(Object.prototype, 'a')\nif (before) Reflect.defineProperty(Object.prototype, 'a', before)\nelse Reflect.deleteProperty(Object, 'a')",
  "const cart = new Cart(Object.setPrototypeOf({}, null))\nawait cart.add(Buffer.from([1]))\nconst { failures } = await explore(machine('a'))\nexpect(failures.map(({ trace }) => trace.failure?.message)).toEqual([])",
])('what a scan writes is used: %s', async (line) => expect(await isPlain(line)).toBe(true))

test.each([
  'console.log(process.pid)',
  "await import('./other.js')",
  'f.constructor',
  "partOf(f, 'constructor')",
  'const other = partOf',
  "vi.doMock('./a.js')",
  '}\n{',
  'f(Map(1) {})',
])('anything else is refused: %s', async (line) => expect(await isPlain(line)).toBe(false))
