// Writes types for a reader. The declarations compute each result's dtype with type parameters and
// conditions; here a parameter becomes its constraint, and a computed dtype is left out.
const ts = require('typescript');

const { ElementFlags, SymbolFlags, TypeFlags } = ts;

/** Conditional types that stand for one JavaScript value. */
const ELEMENT_TYPES = ['Element', 'Reduced', 'AsBigInt'];

/** Whether the library declares a symbol, rather than JavaScript or Node. */
function isOurs(symbol) {
  const file = symbol?.declarations?.[0]?.getSourceFile();
  return file !== undefined && !file.isDeclarationFile;
}

/** A member's name as it is written, such as `[Symbol.iterator]`. */
function memberName(symbol) {
  return symbol.name.startsWith('__@') ? symbol.declarations[0].name.getText() : symbol.name;
}

const isClass = (type) => Boolean(type.symbol?.flags & SymbolFlags.Class);

// `Integer` must not merge with other unions of numbers and bigints, which take fractions.
const keepsItsName = ({ aliasSymbol }) => [...ELEMENT_TYPES, 'Integer'].includes(aliasSymbol?.name);

function joinUnion(parts) {
  const texts = new Set(parts.map((text) => (/^(true|false)$/.test(text) ? 'boolean' : text)));
  if (texts.size > 1) texts.delete('unknown');
  if (texts.delete('null')) texts.add('null');
  const wrap = (text) => (texts.size > 1 && /^\(.*\) => /.test(text) ? `(${text})` : text);
  return [...texts].map(wrap).join(' | ');
}

class TypeText {
  /** `aliases` are the symbols of the unions that are written by name. */
  constructor(checker, aliases) {
    this.checker = checker;
    /** The types being written, which a recursive one meets again. */
    this.open = [];
    this.aliases = aliases
      .map((symbol) => {
        const type = checker.getDeclaredTypeOfSymbol(symbol);
        return {
          name: symbol.name,
          members: this.alternatives(checker.getBaseConstraintOfType(type) ?? type),
        };
      })
      .sort((a, b) => b.members.length - a.members.length);
  }

  /** The types that a value may have, without `undefined`. */
  alternatives(type) {
    if (keepsItsName(type)) return [type];
    if (type.flags & (TypeFlags.Undefined | TypeFlags.Never)) return [];
    if (type.isUnion()) {
      const parts = type.origin?.isUnion() ? type.origin.types : type.types;
      return [...new Set(parts.flatMap((one) => this.alternatives(one)))];
    }
    if (type.isIntersection()) {
      const main = type.types.find((part) => !this.isRecord(part));
      return main ? this.alternatives(main) : [type];
    }
    if (!(type.flags & TypeFlags.InstantiableNonPrimitive)) return [type];
    const bound = this.checker.getBaseConstraintOfType(type) ?? type.getDefault();
    return bound ? this.alternatives(bound) : [type];
  }

  /** Whether a type is only a set of properties, as options are. */
  isRecord(type) {
    if (type.isIntersection()) return type.types.every((part) => this.isRecord(part));
    if (!(type.flags & TypeFlags.Object) || this.checker.isArrayLikeType(type)) return false;
    if (isClass(type) || type.getCallSignatures().length > 0) return false;
    return isOurs(type.symbol) || !(type.symbol?.flags & SymbolFlags.Interface);
  }

  isInAlias(type) {
    return this.aliases.some(({ members }) => members.includes(type));
  }

  /** The union of one or several types. The alias `except` is spelled out. */
  of(types, except) {
    const all = [...new Set([types].flat().flatMap((type) => this.alternatives(type)))];
    const named = [];
    for (const alias of this.aliases) {
      if (alias.name === except || !alias.members.every((one) => all.includes(one))) continue;
      if (!named.some((wider) => alias.members.every((one) => this.covers(wider.members, one))))
        named.push(alias);
    }
    const rest = all.filter(
      (type) =>
        !named.some(({ members }) => this.covers(members, type)) &&
        !this.covers(
          all.filter((other) => other !== type && isWide(other)),
          type,
        ),
    );
    return joinUnion([...named.map(({ name }) => name), ...this.withoutDTypes(rest)]);
  }

  /** Classes are compared by name, which is much quicker than by their members. */
  covers(types, type) {
    return types.some((wider) => {
      if (wider === type) return true;
      if (isClass(wider) || isClass(type)) return wider.symbol === type.symbol;
      const isSimple = type.flags & TypeFlags.StringLike || this.checker.isArrayType(type);
      return isSimple && !this.isRecord(wider) && this.checker.isTypeAssignableTo(type, wider);
    });
  }

  /** Beside a plain `NDArray`, one of a certain dtype adds nothing. */
  withoutDTypes(types) {
    const texts = types.map((type) => this.single(type));
    return texts.filter((text) => !(/^\w+<'/.test(text) && texts.includes(text.split('<')[0])));
  }

  single(type) {
    if (this.open.includes(type)) return type.aliasSymbol?.name ?? '…';
    this.open.push(type);
    const text = this.spell(type);
    this.open.pop();
    return text;
  }

  spell(type) {
    const { checker } = this;
    if (keepsItsName(type)) return type.aliasSymbol.name === 'Integer' ? 'Integer' : 'Element';
    if (type.isStringLiteral())
      return type.value === "'" ? `"'"` : `'${JSON.stringify(type.value).slice(1, -1)}'`;
    if (type.flags & TypeFlags.TemplateLiteral) return `'${type.texts.join('…')}'`;
    if (checker.isTupleType(type)) return this.tuple(type);
    if (checker.isArrayType(type)) return this.list(checker.getTypeArguments(type)[0]);
    if (!(type.flags & (TypeFlags.Object | TypeFlags.Intersection)))
      return checker.typeToString(type);
    const isNamed = type.symbol?.flags & (SymbolFlags.Class | SymbolFlags.Interface);
    return isNamed ? this.named(type) : this.anonymous(type);
  }

  list(items) {
    if (items.aliasSymbol?.name === 'Nested') return 'Nested[]';
    const text = this.of(items);
    return / \| |=>/.test(text.replace(/<.*>|\[.+\]/g, '')) ? `(${text})[]` : `${text}[]`;
  }

  tuple(type) {
    const { elementFlags, labeledElementDeclarations: labels } = type.target;
    const items = this.checker.getTypeArguments(type).map((item, i) => {
      if (elementFlags[i] & ElementFlags.Rest) return `...${this.list(item)}`;
      if (elementFlags[i] & ElementFlags.Variadic) return `...${this.of(item)}`;
      const mark = elementFlags[i] & ElementFlags.Optional ? '?' : '';
      return labels?.[i] ? `${labels[i].name.getText()}${mark}: ${this.of(item)}` : this.of(item);
    });
    return `[${items.join(', ')}]`;
  }

  named(type) {
    const { name } = type.symbol;
    const parameters = type.target ? this.checker.getTypeArguments(type) : [];
    if (name === 'Overrider') return 'MaskedArray'; // the only one that a user can hold
    if (isOurs(type.symbol))
      return parameters[0]?.isStringLiteral() ? `${name}<'${parameters[0].value}'>` : name;
    if (!/Promise|Map|Itera|Generator|ArrayLike/.test(name)) return name;
    const shown = parameters.slice(0, name.endsWith('Map') ? 2 : 1);
    return `${name}<${shown.map((one) => this.of(one)).join(', ')}>`;
  }

  anonymous(type) {
    const { checker } = this;
    const [call] = type.getCallSignatures();
    if (call) {
      const parameters = call.parameters.map((symbol) => {
        const dots = symbol.valueDeclaration?.dotDotDotToken ? '...' : '';
        return `${dots}${symbol.name}: ${this.of(checker.getTypeOfSymbol(symbol))}`;
      });
      return `(${parameters.join(', ')}) => ${this.of(call.getReturnType())}`;
    }
    const [index] = checker.getIndexInfosOfType(type);
    // A type that maps a list of arguments has the members of a list.
    if (index && type.getProperty('length')) return this.list(index.type);
    if (index) return `Record<${this.of(index.keyType)}, ${this.of(index.type)}>`;
    return `{ ${type.getProperties().map(memberName).join(', ')} }`;
  }
}

const isWide = (type) => Boolean(type.flags & TypeFlags.String);

module.exports = { isOurs, memberName, TypeText };
