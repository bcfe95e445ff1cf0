// A process that waits between requests, so that several sides can be timed alternately.
const { spawn } = require('node:child_process');
const readline = require('node:readline');

/** Each request is a line of JSON, `[method, args]`, and each reply another. */
function startPeer(name, command, args, env) {
  const child = spawn(command, args, { env, stdio: ['pipe', 'pipe', 'inherit'] });
  let cause;
  for (const source of [child, child.stdin]) source.on('error', (error) => (cause ??= error));
  const replies = readline.createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async ask(method, ...args) {
      child.stdin.write(`${JSON.stringify([method, args])}\n`);
      const { value, done } = await replies.next();
      if (done) throw new Error(`${name} (${command}) stopped during '${method}'`, { cause });
      return JSON.parse(value);
    },
    stop: () => child.stdin.end(),
  };
}

module.exports = { startPeer };
