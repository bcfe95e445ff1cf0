// What stands in the bundle for the exports of a deferred part. `load` returns the part.

export function forward(load, name) {
  let target;
  const forwarder = (...args) => (target ??= load()[name])(...args);
  return Object.defineProperty(forwarder, 'name', { value: name });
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
