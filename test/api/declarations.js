// The public types as text: each export, and every declaration that those refer to.
const path = require('node:path');
const ts = require('typescript');

const printer = ts.createPrinter({ removeComments: true });

function textOf(node) {
  const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  // Where something is declared is not part of the interface.
  return text.replace(/^(export )?(declare )?/, '').replace(/import\("[^"]*"\)\./g, '');
}

function isTopLevel(node) {
  const { parent } = ts.isVariableDeclaration(node) ? node.parent.parent : node;
  return parent !== undefined && (ts.isSourceFile(parent) || ts.isModuleBlock(parent));
}

class Surface {
  #seen = new Set();
  #pending = [];

  constructor(entry) {
    const options = { module: 'nodenext', types: [], noLib: true };
    const program = ts.createProgram([entry], ts.convertCompilerOptionsFromJson(options).options);
    this.folder = path.dirname(entry);
    this.checker = program.getTypeChecker();
    this.root = this.checker.getSymbolAtLocation(program.getSourceFile(entry));
  }

  #resolve(symbol) {
    return symbol.flags & ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  #isOurs(node) {
    return isTopLevel(node) && path.resolve(node.getSourceFile().fileName).startsWith(this.folder);
  }

  #noteReferences(node) {
    const found = ts.isIdentifier(node) && this.checker.getSymbolAtLocation(node);
    const symbol = found && this.#resolve(found);
    if (symbol && symbol.declarations?.some((one) => this.#isOurs(one))) this.#pending.push(symbol);
    ts.forEachChild(node, (child) => this.#noteReferences(child));
  }

  // Overloads keep their order, which matters. The parts of a class come from many files.
  #describe(symbol) {
    this.#seen.add(symbol);
    symbol.declarations.forEach((node) => this.#noteReferences(node));
    const texts = symbol.declarations.map(textOf);
    return (symbol.flags & ts.SymbolFlags.Class ? texts.sort() : texts).join('\n');
  }

  exportsOf(module, prefix) {
    const symbols = this.checker.getExportsOfModule(module);
    return symbols
      .toSorted((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((exported) => {
        const [name, symbol] = [`${prefix}.${exported.name}`, this.#resolve(exported)];
        if (symbol.declarations.some(ts.isSourceFile)) return this.exportsOf(symbol, name);
        return `# ${name}\n${this.#seen.has(symbol) ? `is ${symbol.name}` : this.#describe(symbol)}`;
      });
  }

  referredTo() {
    const texts = [];
    for (let symbol; (symbol = this.#pending.pop());) {
      if (!this.#seen.has(symbol)) texts.push(`# ${symbol.name}\n${this.#describe(symbol)}`);
    }
    return texts.sort();
  }
}

function describeDeclarations(entry) {
  const surface = new Surface(entry);
  const exported = surface.exportsOf(surface.root, 'np');
  return { exported: exported.join('\n'), referredTo: surface.referredTo().join('\n') };
}

module.exports = { describeDeclarations };
