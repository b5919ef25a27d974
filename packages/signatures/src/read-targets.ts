import type TS from 'typescript-6'
import type { Compiler } from './library-types.ts'
import { readMethods } from './read-methods.ts'
import { ShapeReader } from './read-shape.ts'
import type { Parameter, Signature, Target } from './shape.ts'

/** The functions and classes that a module exports, with their signatures as plain data. */
export function readTargets(compiler: Compiler, file: TS.SourceFile, strictNulls: boolean): Target[] {
  const own = readExports(compiler, file, strictNulls)
  // Beside functions of its own, a module's namespaces are mostly those again, or other entry points.
  return own.length > 0 ? own : readNamespaces(compiler, file, strictNulls)
}

/** The functions behind each `export * as name`, which are called as static methods are. */
function readNamespaces(compiler: Compiler, file: TS.SourceFile, strictNulls: boolean): Target[] {
  const { ts, checker } = compiler
  const module = checker.getSymbolAtLocation(file)
  return (module ? checker.getExportsOfModule(module) : []).flatMap((entry) => {
    const inner =
      entry.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(entry).valueDeclaration : undefined
    if (!inner || !ts.isSourceFile(inner) || entry.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration))
      return []
    return readExports(compiler, inner, strictNulls)
      .filter(({ isClass, member }) => !isClass && !member)
      .map((target) => ({
        ...target,
        name: `${entry.name}.${target.name}`,
        member: { owner: entry.name, name: target.name, isStatic: true, isGetter: false, constructors: [] },
      }))
  })
}

function readExports(compiler: Compiler, file: TS.SourceFile, strictNulls: boolean): Target[] {
  const { ts, checker } = compiler
  // The checker gives no symbol for a CommonJS file, though the binder has made one.
  const module = checker.getSymbolAtLocation(file) ?? (file as { symbol?: TS.Symbol }).symbol
  if (!module) return []
  const whole = module.exports?.get(ts.InternalSymbolName.ExportEquals)
  const exported = whole
    ? [whole, ...checker.getPropertiesOfType(checker.getTypeOfSymbol(whole))]
    : checker.getExportsOfModule(module)
  return exported.flatMap((entry): Target[] => {
    const symbol = entry.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(entry) : entry
    const node = symbol.valueDeclaration
    if (!node || entry.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return []
    const type = checker.getTypeOfSymbol(symbol)
    const unresolved = unresolvedSignature(compiler, node, type)
    const isClass = !unresolved && type.getCallSignatures().length === 0
    const signatures = isClass ? type.getConstructSignatures() : type.getCallSignatures()
    const closed = ts.ModifierFlags.Abstract | ts.ModifierFlags.NonPublicAccessibilityModifier
    const nodes = [node, ...signatures.flatMap((signature) => signature.declaration ?? [])]
    if (signatures.length === 0 && !unresolved) return []
    const isOpen = !nodes.some((one) => ts.getCombinedModifierFlags(one) & closed)
    compiler.sources.add(node.getSourceFile())
    const read = (signature: TS.Signature): Signature => readSignature(compiler, signature, symbol)
    const target: Target = {
      name: entry === whole ? 'default' : entry.name,
      file: node.getSourceFile().fileName,
      declaredAs: symbol.name,
      isClass,
      isModule: entry === whole,
      signatures: unresolved ? [unresolved] : isOpen ? signatures.map(read) : [],
      examples: examplesOf(
        compiler,
        [symbol.getJsDocTags(checker), ...signatures.map((one) => one.getJsDocTags())].flat(),
      ),
      strictNulls,
    }
    const methods = isClass
      ? readMethods(compiler, symbol, target, readSignature.bind(undefined, compiler))
      : []
    return isOpen ? [target, ...methods] : methods
  })
}

/** Stands for the signature of what is likely a function, if its type comes from something that is not installed. */
function unresolvedSignature({ ts, checker }: Compiler, node: TS.Node, type: TS.Type): Signature | undefined {
  if (!(type.flags & ts.TypeFlags.Any) || type === checker.getAnyType()) return undefined
  if (!ts.isVariableDeclaration(node) || !node.type) return undefined
  const { initializer } = node
  if (!(initializer ? ts.isFunctionLike(initializer) : ts.isTypeQueryNode(node.type))) return undefined
  const why = `the type ${node.type.getText()} could not be resolved, so install the package that declares it`
  const shape = { kind: 'opaque', why } as const
  return {
    parameters: [{ name: 'args', shape, optional: false, rest: true, typeText: '', doc: '', loose: false }],
    returns: { kind: 'unknown' },
    returnsText: '',
    isGeneric: false,
    doc: '',
    table: [],
  }
}

const MAX_EXAMPLES = 12

/** Examples are seldom whole programs, so where there are fences only what is inside them is taken. */
function examplesOf({ ts }: Compiler, tags: readonly TS.JSDocTagInfo[]): string[] {
  const texts = tags.filter(({ name }) => name === 'example').map(({ text }) => ts.displayPartsToString(text))
  return [...new Set(texts)].slice(0, MAX_EXAMPLES).map((text) => /```\w*\n(.*?)```/s.exec(text)?.[1] ?? text)
}

function readSignature(compiler: Compiler, signature: TS.Signature, owner: TS.Symbol): Signature {
  const { ts, checker } = compiler
  let reader = new ShapeReader(compiler, 'argument')
  const readAll = (): Parameter[] => {
    reader.chosen = signature.typeParameters ?? []
    return signature.parameters.map((one) => readParameter(compiler, reader, one))
  }
  let parameters = readAll()
  if (reader.keyed.size > 0) {
    // `K extends keyof T` may come after `T`, which must then be given those keys.
    reader = new ShapeReader(compiler, 'argument', reader.keyed)
    parameters = readAll()
  }
  const receiver = signature.thisParameter && checker.getTypeOfSymbol(signature.thisParameter)
  if (receiver && !(receiver.flags & (ts.TypeFlags.Void | ts.TypeFlags.Any | ts.TypeFlags.Unknown))) {
    const shape = { kind: 'opaque', why: 'it must be called as a method' } as const
    parameters.unshift({
      name: 'this',
      shape,
      optional: false,
      rest: false,
      typeText: '',
      doc: '',
      loose: false,
    })
  }
  const node = signature.declaration
  const declared =
    node &&
    (ts.isJSDocSignature(node) ? node.type?.typeExpression?.type : (node.type ?? ts.getJSDocReturnType(node)))

  const results = new ShapeReader(compiler, 'result', undefined, reader.table)
  const tags = [...signature.getJsDocTags(), ...owner.getJsDocTags(checker)].filter(
    (tag) => tag.name !== 'example',
  )
  const doc = [
    ts.displayPartsToString(signature.getDocumentationComment(checker)),
    ts.displayPartsToString(owner.getDocumentationComment(checker)),
    ...tags.map((tag) => `@${tag.name} ${ts.displayPartsToString(tag.text)}`),
  ]
  return {
    parameters,
    returns: declared ? results.read(signature.getReturnType()) : { kind: 'unknown' },
    // As written: printing a recursive conditional type can take the checker all its memory.
    returnsText: declared?.getText().replace(/\s+/g, ' ') ?? '',
    isGeneric: signature.typeParameters !== undefined,
    doc: [...new Set(doc)].join('\n'),
    table: reader.table,
  }
}

function readParameter({ ts, checker }: Compiler, reader: ShapeReader, symbol: TS.Symbol): Parameter {
  const declaration = symbol.valueDeclaration
  const node = declaration && ts.isParameter(declaration) ? declaration : undefined
  const type = checker.getTypeOfSymbol(symbol)
  const written = !node || node.type !== undefined || ts.getJSDocType(node) !== undefined
  const untyped = !written && (type.getNumberIndexType() ?? type).flags & ts.TypeFlags.Any
  const inJavaScript = node && node.flags & ts.NodeFlags.JavaScriptFile
  const bracketed = node && ts.getJSDocParameterTags(node).some((tag) => tag.isBracketed)
  reader.loose = false
  return {
    name:
      node && !ts.isIdentifier(node.name) ? `arg${node.parent.parameters.indexOf(node) + 1}` : symbol.name,
    shape: untyped ? { kind: 'opaque', why: 'it has no type' } : reader.read(type),
    // To the checker, every untyped parameter of a JavaScript function is optional.
    optional: Boolean(
      inJavaScript ? bracketed || node.initializer : node && checker.isOptionalParameter(node),
    ),
    typeText: (node && (node.type ?? ts.getJSDocType(node)))?.getText().replace(/\s+/g, ' ') ?? '',
    rest: node?.dotDotDotToken !== undefined,
    doc: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
    loose: reader.loose,
  }
}
