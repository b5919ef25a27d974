import type { Parameter, Signature } from '@ordeal/signatures'

/** The name of a type that somebody declared, as against `string` or a built-in class. */
const NAMED_TYPE = /^(?!(Date|RegExp|Error|URL|Function|PropertyKey)$)[A-Z]\w*[a-z]\w*$/

/** Whether a function of the same module is declared to return just the type that a parameter names. */
export function isMaker({ returnsText, isGeneric }: Signature, { typeText }: Parameter): boolean {
  return returnsText === typeText && !isGeneric && NAMED_TYPE.test(typeText)
}
