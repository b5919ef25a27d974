import { expect, test } from 'vitest'
    import { firstLine } from './shop.js'
    test('reads', async () => expect(await firstLine('package.json')).toContain('module'))