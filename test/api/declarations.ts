// What a user's compiler can see of Haggle, read from the built declaration files.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SyntaxKind } from "typescript/ast";
import { API, ModuleKind, SymbolFlags } from "typescript/sync";

const ROOT = join(import.meta.dirname, "../..");

/** `haggle`, and the packages that install alone. */
const PROMISED = ["apps/cli", "packages/preferences", "packages/inventory"];

const STATEMENTS = [
  ...["ClassDeclaration", "InterfaceDeclaration", "TypeAliasDeclaration"],
  ...["FunctionDeclaration", "VariableDeclaration", "ModuleDeclaration"],
].map((name) => SyntaxKind[name]);

export function entryPoints() {
  return PROMISED.flatMap((folder) => {
    const { name, exports } = JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));
    return Object.entries(exports)
      .filter(([path]) => !path.startsWith("./internal"))
      .map(([path, { types }]) => ({
        name: name + path.slice(1),
        file: join(ROOT, folder, types),
      }));
  });
}

/** The exports of each entry point, and every declaration of ours that they lead to. */
export function readSurface() {
  const entries = entryPoints();
  const api = new API({ cwd: ROOT });
  try {
    const files = entries.map(({ file }) => file);
    const program = api.createProgram(files, { module: ModuleKind.NodeNext, strict: true });
    const reader = new Reader(program);
    const exports = entries.map(({ name, file }) => ({ name, names: reader.exportsOf(file) }));
    return { exports, declarations: [...reader.declarations.values()].flat() };
  } finally {
    api.close();
  }
}

class Reader {
  declarations = new Map();

  constructor(program) {
    this.program = program;
    this.checker = program.getProject().checker;
  }

  exportsOf(file) {
    return this.#membersOf(this.checker.getSymbolAtLocation(this.program.getSourceFile(file)));
  }

  #membersOf(module, prefix = "") {
    return this.checker.getExportsOfModule(module).flatMap((symbol) => {
      const target = this.#resolve(symbol);
      const name = prefix + symbol.name;
      if (target.declarations[0].kind === SyntaxKind.SourceFile)
        return this.#membersOf(target, `${name}.`);
      const [declared] = this.#visit(target);
      const isValue = (target.flags & SymbolFlags.Value) !== 0;
      return [{ name, isValue, declared }];
    });
  }

  #resolve(symbol) {
    return symbol.flags & SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  #visit(symbol) {
    if (this.declarations.has(symbol.id)) return this.declarations.get(symbol.id);
    const ours = symbol.declarations.filter(
      ({ kind, path }) =>
        STATEMENTS.includes(kind) && !path.includes("/node_modules/") && path.includes("/dist/"),
    );
    const nodes = ours.map((handle) => handle.resolve());
    const found = nodes.map((node) => describe(symbol.name, node));
    this.declarations.set(symbol.id, found);
    for (const used of this.checker.getSymbolAtLocation(nodes.flatMap(identifiersIn)))
      if (used) this.#visit(this.#resolve(used));
    return found;
  }
}

function identifiersIn(node) {
  if (isInternal(node)) return [];
  const found = node.kind === SyntaxKind.Identifier ? [node] : [];
  node.forEachChild((child) => void found.push(...identifiersIn(child)));
  return found;
}

/** Members that are tagged so, or whose key is a symbol of ours, serve only Haggle's own packages. */
function isInternal(node) {
  if (!node.parent?.members) return false;
  const text = node.getSourceFile().text.slice(node.pos, node.end);
  return /^\s*(\/\*\*((?!\*\/).)*(@internal|\*\/\s*(\w+ )*\[[A-Z_]+\])|(\w+ )*\[[A-Z_]+\])/s.test(
    text,
  );
}

function describe(name, node) {
  const statement = node.kind === SyntaxKind.VariableDeclaration ? node.parent.parent : node;
  const { text, fileName } = node.getSourceFile();
  const lines = [...(node.members ?? [])]
    .filter(isInternal)
    .reduce((kept, { pos, end }) => kept.replace(text.slice(pos, end), ""), statement.getText())
    .replace(/^(export )?(default )?(declare )?/, "")
    .replace(/\/\*\*.*?\*\//gs, "")
    .replace(/import\("[^"]*"\)\./g, "")
    .split("\n")
    .filter((line) => /\w/.test(line) && !/^\s*(#private|private (?!constructor))/.test(line));
  return {
    name,
    owner: /([^/]+)\/dist\//.exec(fileName)[1],
    file: fileName.slice(ROOT.length + 1),
    documented: text.slice(statement.pos, statement.getStart()).includes("/**"),
    lines: lines.map((line) => line.replaceAll("    ", "  ").replace(/ \{$|;$/, "")),
  };
}
