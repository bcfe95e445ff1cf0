// The compression libraries, which load only once an archive needs them.
/* eslint-disable @typescript-eslint/no-require-imports */

let nodeZlib: typeof import('node:zlib') | undefined;

export function zlib(): typeof import('node:zlib') {
  return (nodeZlib ??= require('node:zlib') as typeof import('node:zlib'));
}

/** Slower than Node's zlib, but it can inflate piece by piece without the event loop. */
export function fflate(): typeof import('fflate') {
  return require('fflate') as typeof import('fflate');
}

/** Continues the checksum `crc` over more bytes. */
export function crc32(bytes: Uint8Array, crc: number): number {
  // Given no memory at all, zlib starts afresh.
  return bytes.length === 0 ? crc : zlib().crc32(bytes, crc);
}
