// Finds what the TSDoc lacks.
const { qualify } = require('./reference');

/**
 * Every export and every method needs a description, and so does a class's property. A function or
 * class needs an example too, except for a method that says "see" or "as" of something that has one.
 */
function findGaps(entries) {
  const everything = entries.flatMap((entry) => [entry, ...(entry.members ?? [])]);
  const byName = new Map(
    everything.flatMap((one) => [one.name, ...(one.aliases ?? [])].map((name) => [name, one])),
  );
  function refersToExample({ description }, seen = []) {
    return [...description.matchAll(/\b(?:see|as)\s`([\w.[\]]+)`/gi)]
      .map(([, name]) => byName.get(qualify(name)))
      .filter((target) => target && !seen.includes(target))
      .some((target) => target.example !== '' || refersToExample(target, [...seen, target]));
  }

  const gaps = [];
  const report = ({ name, file }, what) => gaps.push(`lib/${file}: ${name} has no ${what}`);
  for (const entry of entries) {
    if (!entry.description) report(entry, 'description');
    if (!entry.example && entry.kind !== 'type') report(entry, 'example');
    for (const member of entry.members ?? []) {
      const isMethod = member.kind === 'function';
      if (!member.description && (isMethod || entry.kind === 'class'))
        report(member, 'description');
      if (isMethod && !member.example && !refersToExample(member)) report(member, 'example');
    }
  }
  return gaps;
}

module.exports = { findGaps };
