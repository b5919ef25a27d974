import type TS from 'typescript-6'
import { type Compiler, PLATFORM_FILE } from './library-types.ts'
import type { Member, Signature, Target } from './shape.ts'

const inPackage = (file: string): boolean => file.includes('/node_modules/')

/**
 * The public methods and getters of an exported class, each as a target named `Class.method`.
 *
 * @param owner The class as a target. It has no signatures if it is abstract or its constructor is private.
 */
export function readMethods(
  { ts, checker, sources }: Compiler,
  symbol: TS.Symbol,
  owner: Target,
  read: (signature: TS.Signature, method: TS.Symbol) => Signature,
): Target[] {
  const isCallable = (node: TS.Declaration): boolean =>
    ts.isMethodDeclaration(node) ||
    ts.isMethodSignature(node) ||
    ts.isGetAccessor(node) ||
    (ts.isPropertyDeclaration(node) && node.initializer !== undefined && ts.isArrowFunction(node.initializer))
  const isOffered = (node: TS.Declaration): boolean => {
    const { fileName } = node.getSourceFile()
    // What is inherited from Node or from a dependency is not this class's to answer for.
    if (PLATFORM_FILE.test(fileName) || inPackage(fileName) !== inPackage(owner.file)) return false
    if (ts.getJSDocTags(node).some(({ tagName }) => /^(internal|private|protected)$/.test(tagName.text)))
      return false
    return !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier)
  }
  const membersOf = (type: TS.Type | undefined, isStatic: boolean): Target[] =>
    (type ? checker.getPropertiesOfType(type) : []).flatMap((method): Target[] => {
      const node = method.declarations?.find(isCallable)
      const isNamed = /^(?!__[@#])[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(String(method.escapedName))
      if (!node || !isNamed || !isOffered(node) || method.flags & ts.SymbolFlags.Optional) return []
      const isGetter = ts.isGetAccessor(node)
      const signatures = isGetter
        ? [checker.getSignatureFromDeclaration(node) ?? []].flat()
        : checker.getTypeOfSymbol(method).getCallSignatures()
      if (signatures.length === 0 || (isStatic && isGetter)) return []
      sources.add(node.getSourceFile())
      const constructors = isStatic ? [] : owner.signatures
      const member: Member = { owner: owner.name, name: method.name, isStatic, isGetter, constructors }
      return [
        {
          ...owner,
          name: `${owner.name}.${method.name}`,
          declaredAs: `${owner.declaredAs}.${method.name}`,
          isClass: false,
          examples: [],
          signatures: signatures
            .map((signature) => read(signature, method))
            .map((one) => ({ ...one, parameters: one.parameters.filter(({ name }) => name !== 'this') })),
          member,
        },
      ]
    })
  const type = checker.getTypeOfSymbol(symbol)
  const instance =
    symbol.flags & ts.SymbolFlags.Class
      ? checker.getDeclaredTypeOfSymbol(symbol)
      : type.getConstructSignatures()[0]?.getReturnType()
  // An abstract class has no objects of its own, and its methods are scanned on the classes that extend it.
  const isAbstract = symbol.declarations?.some(
    (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract,
  )
  const all = [...membersOf(isAbstract ? undefined : instance, false), ...membersOf(type, true)]
  return all.filter(({ name }, index) => all.findIndex((other) => other.name === name) === index)
}
