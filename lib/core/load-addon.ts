/* eslint-disable @typescript-eslint/no-require-imports -- an addon has no other way in */
import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** The files that node-gyp-build would prefer, unless the environment steers it. */
function usualPlaces(): string[] {
  const { env, platform, arch } = process;
  if (env.PREBUILDS_ONLY || env.NDCORE_PREBUILD || env.LIBC) return [];
  const libc = platform === 'linux' && existsSync('/etc/alpine-release') ? 'musl' : 'glibc';
  const prebuilt = `prebuilds/${platform}-${arch}/ndcore`;
  return ['build/Release/ndcore', 'build/Debug/ndcore', `${prebuilt}.${libc}`, prebuilt];
}

// Loading node-gyp-build takes longer than loading the addon, so it is left the unusual cases.
function tryUsualPlaces(root: string): unknown {
  try {
    const file = usualPlaces()
      .map((place) => `${root}/${place}.node`)
      .find(existsSync);
    return file && require(file);
  } catch {
    return undefined;
  }
}

export function loadAddon(): unknown {
  const root = join(__dirname, '..');
  try {
    return tryUsualPlaces(root) ?? (require('node-gyp-build') as (root: string) => unknown)(root);
  } catch (cause) {
    throw new Error(
      `ndcore: no working native addon for ${process.platform}-${process.arch}. ` +
        `Install a C compiler, make and Python, then run "npm rebuild ndcore".`,
      { cause },
    );
  }
}
