// Stands between the library and its addon, whichever binary that is. It must load first.
const tap = {
  addon: undefined,
  /** The library's frame, and the names of its operations. */
  frame: undefined,
  operations: [],
  /** Gets each operation's name and buffers, just before it runs. */
  listener: undefined,
};

function tapped(addon) {
  function connect(frame, ...rest) {
    const operations = addon.connect(frame, ...rest);
    Object.assign(tap, { frame, operations: Object.keys(operations) });
    const overheard =
      (name) =>
      (...buffers) => {
        tap.listener?.(name, buffers);
        return operations[name](...buffers);
      };
    return Object.fromEntries(tap.operations.map((name) => [name, overheard(name)]));
  }
  const members = Object.getOwnPropertyNames(addon).map((name) => [name, addon[name]]);
  return { ...Object.fromEntries(members), connect };
}

const { dlopen } = process;
process.dlopen = (module, ...rest) => {
  dlopen(module, ...rest);
  tap.addon = module.exports;
  module.exports = tapped(module.exports);
};
require('ndcore');
process.dlopen = dlopen;

module.exports = tap;
