// Joins the names of several translation units, as a linker does.
import { inputError } from "../../support/errors.js";
import type { FunctionDeclaration, ObjectDeclaration } from "./ast.js";
import type { TranslationUnit } from "./parse-declarations.js";

type Linked = FunctionDeclaration | ObjectDeclaration;

function definedTwice({ name, location }: Linked, earlier: Linked): Error {
  const { file, line } = earlier.location;
  return inputError(
    "redefinition",
    `'${name}' is already defined, at ${file}:${line}; make one of them static`,
    location,
  );
}

export class Linkage {
  /** Static ones too. */
  readonly defined: FunctionDeclaration[] = [];
  private readonly functions = new Map<string, FunctionDeclaration>();
  private readonly objects = new Map<string, ObjectDeclaration>();

  constructor(units: readonly TranslationUnit[] = []) {
    for (const { functions, globals } of units) {
      for (const declaration of functions.values()) if (declaration.definition) this.addFunction(declaration);
      for (const declaration of globals.values())
        if (declaration.linkage === "external" && declaration.duration === "static") this.addObject(declaration);
    }
  }

  /** The declaration that has the body, if any has. */
  functionOf(declaration: FunctionDeclaration): FunctionDeclaration {
    return (declaration.isStatic ? undefined : this.functions.get(declaration.name)) ?? declaration;
  }

  /** The function that a name means in the body of `user`. */
  mentioned(user: FunctionDeclaration, name: string): FunctionDeclaration | undefined {
    const declaration = user.peers.get(name);
    return declaration ? this.functionOf(declaration) : this.functions.get(name);
  }

  objectOf(declaration: ObjectDeclaration): ObjectDeclaration {
    return (declaration.linkage === "external" ? this.objects.get(declaration.name) : undefined) ?? declaration;
  }

  private addFunction(declaration: FunctionDeclaration): void {
    const earlier = declaration.isStatic ? undefined : this.functions.get(declaration.name);
    if (earlier?.attributes.isWeak) this.defined.splice(this.defined.indexOf(earlier), 1);
    else if (earlier && (earlier.mayRepeat || declaration.mayRepeat || declaration.attributes.isWeak)) return;
    else if (earlier) throw definedTwice(declaration, earlier);
    this.defined.push(declaration);
    if (!declaration.isStatic) this.functions.set(declaration.name, declaration);
  }

  /** Definitions without an initialiser give way, as common symbols do. */
  private addObject(declaration: ObjectDeclaration): void {
    const earlier = this.objects.get(declaration.name);
    if (earlier && declaration.isWeak) return;
    if (earlier?.initializer && !earlier.isWeak && declaration.initializer) throw definedTwice(declaration, earlier);
    if (!earlier || earlier.isWeak || declaration.initializer) this.objects.set(declaration.name, declaration);
  }
}
