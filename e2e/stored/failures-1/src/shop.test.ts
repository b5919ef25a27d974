import { nat } from 'fast-check'
    import { chaosTest, machine, property, simulate } from 'ordeal/test'
    import { expect, test } from 'vitest'
    import { add, clamp, pay } from './shop.js'
    test('pays once', () => expect(Array.from({ length: 50 }, pay)).not.toContain(2))
    property('one digit', [nat(20)], (n) => clamp(n) < 10)
    chaosTest(machine('counter').setup(() => ({ n: 0 })).rule('add', [nat(20)], (s, n) => void (s.n = clamp(s.n + n))).invariant('small', (s) => s.n < 10))
    simulate('adds twice', async (sim) => {
      let n = 0
      const db = sim.io({ get: async () => n, set: async (to: number) => void (n = to), bump: async () => void n++ })
      await Promise.all([sim.spawn('a', () => add(db)), sim.spawn('b', () => add(db))])
      expect(n).toBe(2)
    })