/* eslint-disable @typescript-eslint/no-require-imports -- an addon has no other way in */
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

function usesMusl(): boolean {
  if (!existsSync(`/lib/ld-musl-${process.arch === 'x64' ? 'x86_64' : 'aarch64'}.so.1`))
    return false;
  // A glibc system may have musl installed too. musl's file goes by many names, so this looks for glibc's.
  try {
    return !/\/libc(\.so\.6|-2\.\d+\.so)/.test(readFileSync('/proc/self/maps', 'latin1'));
  } catch {
    return true;
  }
}

function cure(): string {
  if (process.env.NDCORE_ADDON) return 'Correct or unset NDCORE_ADDON.';
  if (process.arch !== 'x64' && process.arch !== 'arm64') return 'Use Node for x64 or arm64.';
  const reinstall = 'Reinstall ndcore, and keep it out of any bundle';
  if (process.platform === 'win32')
    return process.arch === 'x64' ? `${reinstall}.` : 'Use Node for x64, which Windows emulates.';
  return `${reinstall}. To compile it, install GCC or Clang, make and Python, and run "npm rebuild ndcore".`;
}

/** A build from source comes first, since it exists only where someone wanted it. */
export function loadAddon(): unknown {
  const { env, platform, arch } = process;
  const libc = platform !== 'linux' ? '' : usesMusl() ? 'musl' : 'glibc';
  const prebuilt = `prebuilds/${platform}-${arch}/ndcore${libc && '.'}${libc}.node`;
  const files = env.NDCORE_ADDON
    ? [resolve(env.NDCORE_ADDON)]
    : ['build/Release/ndcore.node', prebuilt].map((file) => join(__dirname, '..', file));
  let reason = `${files.at(-1)} does not exist`;
  for (const file of files) {
    try {
      if (existsSync(file)) return require(file);
    } catch (error) {
      reason = (error as Error).message.trim();
    }
  }
  const system = `${platform}-${arch}${libc && ` with ${libc}`}`;
  const failure = new Error(`ndcore cannot load its addon on ${system}: ${reason}\n${cure()}`);
  throw Object.assign(failure, { code: 'ERR_NDCORE_ADDON' });
}
