// Builds zip archives, faulty ones too, from the format's specification.
const zlib = require('node:zlib');

/** Little-endian integers from pairs of a width in bytes and a value. */
function pack(...pairs) {
  return Buffer.concat(
    pairs.map(([width, value]) => {
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(BigInt(value));
      return bytes.subarray(0, width);
    }),
  );
}

/** Each member has `name` and `contents`, and may override any field that follows from them. */
function zip(members, comment = Buffer.alloc(0)) {
  const [body, directory] = [[], []];
  let position = 0;
  for (const { name, contents, method = 0, flags = 0, extra = pack(), ...given } of members) {
    const { data = method === 8 ? zlib.deflateRawSync(contents) : contents } = given;
    const { crc = zlib.crc32(contents), size = contents.length } = given;
    const { compressedSize = data.length, offset = position } = given;
    const rawName = Buffer.from(name);
    // prettier-ignore
    const common = pack(
      [2, 20], [2, flags], [2, method], [4, 0], [4, crc], [4, compressedSize], [4, size],
      [2, rawName.length], [2, extra.length],
    );
    const local = Buffer.concat([pack([4, 0x04034b50]), common, rawName, extra, data]);
    body.push(local);
    position += local.length;
    const rest = pack([6, 0], [4, 0], [4, offset]);
    directory.push(pack([4, 0x02014b50], [2, 20]), common, rest, rawName, extra);
  }
  const listing = Buffer.concat(directory);
  // prettier-ignore
  const end = pack(
    [4, 0x06054b50], [4, 0], [2, members.length], [2, members.length], [4, listing.length],
    [4, position], [2, comment.length],
  );
  return Buffer.concat([...body, listing, end, comment]);
}

module.exports = { pack, zip };
