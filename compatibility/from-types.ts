import { join } from "node:path";
import ts from "typescript";
import { packageRoot } from "@/db/package-root";
import { type Alternative, lazily, type Member, required, type Shape, type Signature } from "./shape";

const primitives: [ts.TypeFlags, string][] = [
  [ts.TypeFlags.Any | ts.TypeFlags.Unknown, "any"],
  [ts.TypeFlags.StringLike, "string"],
  [ts.TypeFlags.NumberLike, "number"],
  [ts.TypeFlags.BigIntLike, "bigint"],
  [ts.TypeFlags.BooleanLike, "boolean"],
  [ts.TypeFlags.ESSymbolLike, "symbol"],
  [ts.TypeFlags.VoidLike, "undefined"],
  [ts.TypeFlags.Null, "null"],
  [ts.TypeFlags.NonPrimitive, "object"],
];

const isForeign = (symbol: ts.Symbol | undefined) =>
  symbol?.declarations?.every((node) => node.getSourceFile().fileName.includes("/node_modules/")) ?? false;

const isPrivate = (node: ts.Declaration | undefined) =>
  node !== undefined &&
  (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) !== 0;

/** The compiler starts the name of a property with `__@` if its key is a symbol. */
const isHidden = ({ name, valueDeclaration }: ts.Symbol) =>
  /^(#|__@)/.test(name) || isPrivate(valueDeclaration);

/** What a file adds to global interfaces, such as `HTMLElementTagNameMap "espalier-select"`. */
const globalsIn = (source: ts.SourceFile) =>
  source.statements
    .filter(ts.isModuleDeclaration)
    .flatMap(({ body }) =>
      body && ts.isModuleBlock(body) ? body.statements.filter(ts.isInterfaceDeclaration) : [],
    )
    .flatMap(({ name, members }) =>
      members.map((member) => `${name.text} ${member.name?.getText(source) ?? ""}`),
    );

/** Reads TypeScript files with the project's settings, and gives the shapes of what each of them exports. */
export function readModules(files: string[]) {
  const settings = ts.readConfigFile(join(packageRoot, "tsconfig.json"), (file) => ts.sys.readFile(file));
  const { options } = ts.parseJsonConfigFileContent(settings.config, ts.sys, packageRoot);
  const program = ts.createProgram(files, { ...options, incremental: false });
  const checker = program.getTypeChecker();
  const shapes = new Map<ts.Type, Shape>();
  /** The shapes of optional members, without the `undefined` that only says that they are optional. */
  const optionalShapes = new Map<Shape, Shape>();

  function shapeOf(type: ts.Type): Shape {
    const shape = shapes.get(type) ?? lazily(() => alternativesOf(type));
    shapes.set(type, shape);
    return shape;
  }

  function alternativesOf(type: ts.Type): Alternative[] {
    // What the compiler could not resolve acts as `any`, and would let every change pass.
    if (type.flags & ts.TypeFlags.Any && (type as { intrinsicName?: string }).intrinsicName !== "any")
      throw new Error(`The type ${checker.typeToString(type)} cannot be resolved`);
    if (type.flags & ts.TypeFlags.Never) return [];
    if (type.isUnion()) return type.types.flatMap((part) => shapeOf(part)());
    const [, kind] = primitives.find(([flags]) => type.flags & flags) ?? [];
    if (kind)
      return [{ kind, literal: type.flags & ts.TypeFlags.Literal ? checker.typeToString(type) : undefined }];
    if (type.flags & ts.TypeFlags.Instantiable || type.isIntersection()) {
      // A type parameter stands for whatever its constraint allows.
      const constraint = checker.getBaseConstraintOfType(type) ?? checker.getUnknownType();
      if (constraint !== type) return shapeOf(constraint)();
    }
    return [objectOf(type)];
  }

  function objectOf(type: ts.Type): Alternative {
    const symbol = type.getSymbol();
    const isNamed = ((symbol?.flags ?? 0) & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) !== 0;
    const typeArguments = (name: (index: number) => string) => {
      const types = checker.getTypeArguments(type as ts.TypeReference) as ts.Type[] | undefined;
      return new Map((types ?? []).map((argument, index) => [name(index), required(shapeOf(argument))]));
    };
    if (checker.isArrayType(type)) {
      const conditions = symbol?.name === "ReadonlyArray" ? [] : ["arrays that can be changed"];
      return { kind: "array", conditions, members: typeArguments(() => "[item]") };
    }
    if (checker.isTupleType(type)) return { kind: "tuple", members: typeArguments((index) => `[${index}]`) };
    // Another package answers for the members of its own classes and interfaces.
    if (symbol && isNamed && isForeign(symbol)) {
      const isGeneric = (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
      return { kind: symbol.name, members: isGeneric ? typeArguments((index) => `<${index}>`) : undefined };
    }

    const members = new Map<string, Member>();
    for (const property of checker.getPropertiesOfType(type)) {
      if (isHidden(property) || (isNamed && isForeign(property))) continue;
      members.set(property.name, memberOf(property, !(property.flags & ts.SymbolFlags.Optional)));
      const setter = property.declarations?.find(ts.isSetAccessor);
      const signature = setter && checker.getSignatureFromDeclaration(setter);
      if (signature)
        members.set(
          `set ${property.name}`,
          required(lazily(() => [{ kind: "object", signatures: [signatureOf(signature)] }])),
        );
    }
    for (const { keyType, type: values } of checker.getIndexInfosOfType(type))
      members.set(`[${checker.typeToString(keyType)}]`, { shape: shapeOf(values), required: false });
    const signatures = [...type.getCallSignatures(), ...type.getConstructSignatures()]
      .filter(({ declaration }) => !isPrivate(declaration))
      .map(signatureOf);
    const isInstance = ((symbol?.flags ?? 0) & ts.SymbolFlags.Class) !== 0 && !members.has("prototype");
    return { kind: "object", members, signatures, isInstance };
  }

  function memberOf(symbol: ts.Symbol, isRequired: boolean): Member {
    const shape = shapeOf(checker.getTypeOfSymbol(symbol));
    if (isRequired) return required(shape);
    const defined =
      optionalShapes.get(shape) ?? lazily(() => shape().filter(({ kind }) => kind !== "undefined"));
    optionalShapes.set(shape, defined);
    return { shape: defined, required: false };
  }

  function signatureOf(signature: ts.Signature): Signature {
    const parameters = signature.parameters.map((parameter, index) => {
      const node = parameter.valueDeclaration;
      const isRest = node && ts.isParameter(node) && node.dotDotDotToken;
      const isOptional = node && ts.isParameter(node) && checker.isOptionalParameter(node);
      const name = isRest ? `arguments from ${index + 1}` : `argument ${index + 1}`;
      return [name, memberOf(parameter, !isOptional && !isRest)] as const;
    });
    return { parameters: new Map(parameters), result: shapeOf(signature.getReturnType()) };
  }

  /** The values and the types that a file exports, each as one object. */
  return (file: string): { values: Shape; types: Shape } => {
    const source = program.getSourceFile(file);
    const fileSymbol = source && checker.getSymbolAtLocation(source);
    if (!source || !fileSymbol) throw new Error(`${file} is not a module`);
    const values = new Map<string, Member>();
    const types = new Map<string, Member>();
    for (const exported of checker.getExportsOfModule(fileSymbol)) {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
      const isTypeOnly = exported.declarations?.some(ts.isTypeOnlyExportDeclaration);
      if (symbol.flags & ts.SymbolFlags.Value && !isTypeOnly)
        values.set(exported.name, required(shapeOf(checker.getTypeOfSymbol(symbol))));
      if (symbol.flags & ts.SymbolFlags.Type)
        types.set(exported.name, required(shapeOf(checker.getDeclaredTypeOfSymbol(symbol))));
    }
    for (const name of globalsIn(source)) types.set(name, required(shapeOf(checker.getAnyType())));
    return {
      values: () => [{ kind: "object", members: values }],
      types: () => [{ kind: "object", members: types }],
    };
  };
}
