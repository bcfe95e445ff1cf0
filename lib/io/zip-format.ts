// What the zip reader and writer share. The records are those of PKWARE's APPNOTE.TXT.

export const LOCAL_HEADER = { signature: 0x04034b50, bytes: 30 };
export const DESCRIPTOR = { signature: 0x08074b50 };
export const DIRECTORY_HEADER = { signature: 0x02014b50, bytes: 46 };
export const END = { signature: 0x06054b50, bytes: 22 };
export const END64 = { signature: 0x06064b50, bytes: 56 };
export const END64_LOCATOR = { signature: 0x07064b50, bytes: 20 };

export const METHOD = { stored: 0, deflated: 8 };
export const FLAG = { encrypted: 1 << 0, descriptor: 1 << 3, utf8: 1 << 11 };
export const EXTRA = { zip64: 0x0001, unicodeName: 0x7075 };

/** A field that holds its largest value leaves the true one to a zip64 record. */
export const MAX_16 = 0xffff;
export const MAX_32 = 0xffffffff;

/** The directory is read whole. This is room for about four million members. */
export const MAX_DIRECTORY_BYTES = 256 << 20;

/** A member, as the directory at the end of an archive describes it. */
export interface Entry {
  /** The name's bytes, a character each. */
  readonly rawName: string;
  readonly flags: number;
  readonly method: number;
  readonly crc: number;
  readonly compressedSize: number;
  readonly size: number;
  /** Where its local header starts. */
  readonly offset: number;
}

/** Whether a file that starts with these bytes is an archive. An empty one has only its end. */
export function isZipStart(start: Buffer): boolean {
  return (
    start.length >= 4 && [LOCAL_HEADER.signature, END.signature].includes(start.readUInt32LE())
  );
}

/** What stands for the function's name in errors about one member. */
export function inMember(fn: string, name: string): string {
  const shown = name.length > 80 ? `${name.slice(0, 80)}...` : name;
  return `${fn} (member '${shown.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, '\ufffd')}')`;
}
