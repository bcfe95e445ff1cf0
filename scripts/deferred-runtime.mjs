// What stands in the bundle for the exports of a deferred part. `load` returns the part.

export function forward(load, name) {
  let target;
  // The key names the function. Redefining `name` would cost each one a dictionary.
  return { [name]: (...args) => (target ??= load()[name])(...args) }[name];
}

export function forwardNamespace(load, names) {
  const members = Object.create(null);
  for (const name of names.split(' ')) {
    let member;
    Object.defineProperty(members, name, {
      get: () => (member ??= load()[name]),
      enumerable: true,
    });
  }
  return Object.freeze(members);
}
