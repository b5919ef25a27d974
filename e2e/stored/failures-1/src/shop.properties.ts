import { nat } from 'fast-check'
    import { defineProperties } from 'ordeal/core'
    export default defineProperties({ title: 'Shop', properties: [
      { id: 'digit', functionName: 'clamp', arbitrary: nat(20), run: ({ fn, input }) => ({ pass: fn(input) < 10 }) },
    ] })