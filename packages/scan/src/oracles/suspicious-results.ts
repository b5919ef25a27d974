import { show } from '@ordeal/core'
import { resolve } from '@ordeal/signatures'
import { valuesIn } from '../inputs/extremes.ts'
import type { Oracle } from './oracle.ts'

function keysToNaN(value: unknown, depth = 0): string[] | undefined {
  if (Number.isNaN(value)) return []
  if (Object(value) !== value || depth > 4) return undefined
  for (const key of Object.keys(value as object).slice(0, 50)) {
    const inner = keysToNaN(Object.getOwnPropertyDescriptor(value, key)?.value, depth + 1)
    if (inner) return [key, ...inner]
  }
  return undefined
}

/** NaN that the function made itself, and does not speak of. */
export const notANumber: Oracle = {
  name: 'nan',
  judge({ ending, args, extreme, loose, signature }) {
    if (ending.kind !== 'returned' || loose || /\bNaN\b/.test(signature.doc)) return undefined
    if (!valuesIn(ending.yielded ?? ending.value).some(Number.isNaN) || extreme) return undefined
    const what = `returns ${Number.isNaN(ending.value) ? 'NaN' : 'a value that holds NaN'}`
    // NaN is a usual answer to text that is not a number or a date.
    // It is not where the return type has another way to say so.
    const hasNone = /\b(null|undefined)\b/.test(signature.returnsText)
    const onlyIfRare = !hasNone && valuesIn(args).some((value) => typeof value === 'string')
    const keys = keysToNaN(ending.yielded ?? ending.value)
    return {
      key: `${onlyIfRare}`,
      onlyIfRare,
      strength: 'candidate',
      what,
      doubt: 'the type number allows NaN, so this may be intended',
      plausibility: 0.6,
      symptom: keys && { kind: 'result', keys, value: Number.NaN },
    }
  },
}

/** A function that is named for a change to its first argument. */
const NAMES_CHANGE =
  /Or(Set|Insert|Add|Create)|(^|\.)(set|add|put|push|insert|append|assign|remove|delete|update|fill|swap|pull|take|move|write|apply|register|extend)(?![a-z])|Mut$|InPlace/
/** A parameter that is named for taking changes. */
const TAKES_CHANGES = /^(out|dest|target|acc|cache|memo|seen|visited|state|store|ctx|buf)|(context|state)$/i
const SAYS_SO = /\b(mutat|modif|in[- ]place|remov|delet|append|insert|push|pop|consum|updat)/i

/** An argument that is changed by a function which looks as if it only computes a result. */
export const changedArgument: Oracle = {
  name: 'changed_argument',
  judge({ ending, args, shown, signature, target }) {
    if (ending.kind !== 'returned' || ending.value === undefined || SAYS_SO.test(signature.doc))
      return undefined
    if (resolve(signature.returns, signature.table).kind === 'void') return undefined
    const index = args.findIndex((arg, at) => arg !== ending.value && show(arg) !== shown[at])
    if (index < 0) return undefined
    const name = (signature.parameters[index] ?? signature.parameters.at(-1))?.name
    const what = `changes its argument \`${name}\` to ${show(args[index])}`
    const hasOnlyGrown =
      Array.isArray(args[index]) && show(args[index]).startsWith(`${shown[index]?.slice(0, -1)}`)
    const mayCollect = index > 0 && hasOnlyGrown
    const isNamed = (index === 0 && NAMES_CHANGE.test(target.name)) || TAKES_CHANGES.test(name ?? '')
    const doubt = isNamed
      ? 'a name suggests that this is meant'
      : mayCollect
        ? 'the list may be there to collect results'
        : 'its doc comment does not say so'
    return {
      key: `${name}`,
      variant: name,
      strength: 'candidate',
      what,
      doubt,
      plausibility: isNamed || mayCollect ? 0.15 : 0.55,
      symptom: { kind: 'argument', index },
    }
  },
}
