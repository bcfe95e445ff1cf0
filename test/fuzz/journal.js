// What a child leaves in its folder, written so that it outlasts a crash: the case that it is on,
// and a list of events.
const fs = require('node:fs');
const path = require('node:path');

function openJournal(folder) {
  const [present, events] = ['present', 'events'].map((name) =>
    fs.openSync(path.join(folder, name), 'w'),
  );
  return {
    // The line end cuts off what is left of a longer record.
    setPresent: (state) => fs.writeSync(present, `${JSON.stringify(state)}\n`, 0),
    add: (event) => fs.writeSync(events, `${JSON.stringify(event)}\n`),
  };
}

function linesOf(folder, name) {
  const file = path.join(folder, name);
  return fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split('\n').slice(0, -1) : [];
}

const presentLine = (folder) => linesOf(folder, 'present')[0];
const eventsOf = (folder) => linesOf(folder, 'events').map((line) => JSON.parse(line));

module.exports = { eventsOf, openJournal, presentLine };
