// Writes the entries of read-api.js as the pages of docs/api/.
const fs = require('node:fs');
const path = require('node:path');
const { anchorOf, code, fenced, page, table } = require('./markdown');
const { SUBJECTS, subjectOf } = require('./subjects');

const INTRODUCTION = `Every export, from its TSDoc. The signatures are simplified: the declarations that come with the
package also work out [each result's dtype](../dtypes.md#in-typescript).

- \`{…}\` is the object of options, which are listed under the signature. A type beside it is that of the
  first option, which [may stand bare](../from-numpy.md#spelling).
- \`Element\` is a JavaScript value. A reduction [gives one](../arrays.md#getting-values-out) unless it has
  \`axis\`, \`keepdims\` or \`out\`.
- A ufunc or gufunc also has the [members of \`Ufunc\`](ufuncs.md#type-npufunc) that suit it.
- In an example, a comment after an expression is its value.`;

const byName = (a, b) => a.name.localeCompare(b.name, 'en');
const hasOwnSection = ({ kind, example }) => kind === 'function' || Boolean(example);

// A class or type may differ from a function only in case, which an anchor does not keep.
function headingOf({ kind, name }) {
  return kind === 'class' || kind === 'type' ? `${kind} ${name}` : name;
}

/** Where each name is described, as `page.md#anchor`. */
function locate(entries) {
  const places = new Map();
  for (const entry of entries) {
    const at = (one) => `${subjectOf(entry).page}.md#${anchorOf(headingOf(one))}`;
    for (const name of [entry.name, ...entry.aliases]) places.set(name, at(entry));
    for (const member of entry.members ?? [])
      places.set(member.name, at(hasOwnSection(member) ? member : entry));
  }
  return places;
}

/** The entry that a name in a description stands for, if it is written with its namespace. */
function qualify(name) {
  return /^(ma|lab|linalg|random)\./.test(name) ? `np.${name}` : name;
}

class PageWriter {
  constructor(subject, places) {
    this.file = `${subject.page}.md`;
    this.places = places;
    /** The first function with each list of options, to which later ones refer. */
    this.optionOwners = new Map();
  }

  link(name, label = name) {
    return `[${code(label)}](${this.places.get(name).replace(this.file, '')})`;
  }

  prose(text) {
    return text.replace(/`([\w.[\]]+)`/g, (whole, name) =>
      this.places.has(qualify(name)) ? this.link(qualify(name), name) : whole,
    );
  }

  options({ name, options }) {
    if (options.length === 0) return '';
    const typed = (option) => code(`${option.name}: ${option.type}`);
    const plain = options.filter(({ description }) => !description).map(typed);
    const explained = options
      .filter(({ description }) => description)
      .map(
        (option) => `- ${typed(option)}. ${this.prose(option.description).replaceAll('\n', ' ')}`,
      );
    const text =
      explained.length === 0
        ? `Options: ${plain.join(', ')}.`
        : ['Options:\n', ...(plain.length ? [`- ${plain.join(', ')}`] : []), ...explained].join(
            '\n',
          );
    const owner = this.optionOwners.get(text);
    if (owner && text.length > 80) return `Options as for ${this.link(owner)}.`;
    if (!owner) this.optionOwners.set(text, name);
    return text;
  }

  signature({ name, forms, type, definition }) {
    if (forms) return fenced('ts', forms.map((form) => `${name}${form}`).join('\n'));
    if (definition) return fenced('ts', `${name} = ${definition}`);
    return type ? fenced('ts', `${name}: ${type}`) : '';
  }

  properties(members) {
    if (members.length === 0) return '';
    const row = ({ key, type, description }) => [code(key), code(type), this.prose(description)];
    return table(['Property', 'Type', 'Meaning'], members.map(row));
  }

  section(entry, level) {
    const { aliases = [], family } = entry;
    // The options of a function are explained under that function.
    const isOptions = entry.kind === 'type' && /(Options|Settings)$/.test(entry.name);
    const members = isOptions ? [] : (entry.members ?? []);
    const memberNames = isOptions ? entry.members.map(({ key }) => key) : entry.memberNames;
    const notes = [
      family && `A ${family}.`,
      aliases.length > 0 && `Also ${aliases.map(code).join(', ')}.`,
    ];
    return [
      `${'#'.repeat(level)} ${headingOf(entry)}`,
      this.signature(entry),
      [this.prose(entry.description), ...notes].filter(Boolean).join(' '),
      memberNames?.length > 0 && `Members: ${memberNames.map(code).join(', ')}.`,
      entry.options && this.options(entry),
      entry.example && fenced('js', entry.example),
      this.properties(members.filter((member) => !hasOwnSection(member))),
      members
        .filter(hasOwnSection)
        .sort(byName)
        .map((member) => this.section(member, level + 1)),
    ];
  }
}

function guideLink(name) {
  const text = fs.readFileSync(path.join(__dirname, `../../docs/${name}.md`), 'utf8');
  return `[${/^# (.*)/m.exec(text)[1]}](../${name}.md)`;
}

/** Values come before types. */
function entriesOf(subject, entries) {
  const own = entries.filter((entry) => subjectOf(entry) === subject).sort(byName);
  return [
    ...own.filter(({ kind }) => kind !== 'type'),
    ...own.filter(({ kind }) => kind === 'type'),
  ];
}

function subjectPage(subject, entries, places) {
  const writer = new PageWriter(subject, places);
  const guides = subject.guides.map(guideLink).join(', ');
  return page([
    `# ${subject.title}`,
    `Part of the [API reference](README.md).${guides && ` In the manual: ${guides}.`}`,
    entriesOf(subject, entries).map((entry) => writer.section(entry, 2)),
  ]);
}

function indexPage(entries, places) {
  const sections = SUBJECTS.map((subject) => {
    const prefix = subject.namespace ?? 'np.';
    const names = entriesOf(subject, entries).flatMap(({ name, aliases, members }) =>
      name === 'np.NDArray' ? members.map((one) => one.name).sort() : [name, ...aliases],
    );
    const short = (name) => name.replace(prefix, '').replace(/^NDArray\.?/, '');
    const links = names.map((name) => `[${code(short(name))}](${places.get(name)})`);
    return [`## [${subject.title}](${subject.page}.md)`, links.join('\n')];
  });
  return page(['# API reference', INTRODUCTION, sections]);
}

/** The text of each page, by its path. */
function referencePages(entries) {
  const places = locate(entries);
  const pages = SUBJECTS.map((subject) => [subject.page, subjectPage(subject, entries, places)]);
  pages.push(['README', indexPage(entries, places)]);
  return Object.fromEntries(pages.map(([name, text]) => [`docs/api/${name}.md`, text]));
}

module.exports = { qualify, referencePages };
