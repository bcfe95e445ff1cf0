const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const np = require('ndcore');

module.exports = {
  'a save replaces a file, by path or URL, and leaves nothing else'({ folder }) {
    const file = path.join(folder, 'größe 数.npy');
    // Large files are reserved, read by several threads and freed in the background.
    const large = np.arange(7e5);
    for (const a of [large, large.get('::-1'), np.array([10, 13, 26], 'uint8')]) {
      np.save(pathToFileURL(file), a);
      assert.ok(np.arrayEqual(np.load(file), a));
    }
    assert.deepEqual(fs.readdirSync(folder), ['größe 数.npy']);
  },

  'a path may be relative, and longer than 260 characters'({ folder }) {
    const deep = path.join(path.relative('.', folder), ...new Array(4).fill('x'.repeat(70)));
    fs.mkdirSync(deep, { recursive: true });
    np.savez(path.join(deep, 'a'), { x: [1, 2] });
    assert.equal(np.load(path.join(deep, 'a.npz')).get('x').sum(), 3);
  },

  "a failed save keeps the earlier file, and errors have the system's code"({ folder }) {
    const file = path.join(folder, 'a.txt');
    np.savetxt(file, [1], { fmt: '%d' });
    assert.throws(() => np.savetxt(file, ['数'], { fmt: '%s', encoding: 'latin1' }), np.ValueError);
    assert.deepEqual([fs.readFileSync(file, 'utf8'), fs.readdirSync(folder)], ['1\n', ['a.txt']]);
    const absent = path.join(folder, 'absent', 'a.npy');
    assert.throws(() => np.load(absent), { code: 'ENOENT', message: /^load: '.*a\.npy': ENOENT/ });
    assert.throws(() => np.save(absent, [1]), { code: 'ENOENT', message: /^save: '.*a\.npy'/ });
  },

  'archives are written, and notice damage and replacement'({ folder }) {
    const file = path.join(folder, 'a.npz');
    const arrays = { 温度: np.arange(3e5), none: np.zeros(0) };
    for (const save of [np.savezCompressed, np.savez]) {
      save(file, arrays);
      for (const [name, a] of Object.entries(arrays))
        assert.ok(np.arrayEqual(np.load(file).get(name), a));
    }
    const [archive, bytes] = [np.load(file), fs.readFileSync(file)];
    bytes[1000] ^= 1;
    assert.throws(() => np.load(bytes).get('温度'), /checksum/);
    np.savez(file, { other: [1] });
    assert.throws(() => archive.get('温度'), /has changed/);
  },

  async 'a file is read in chunks, and raw from an offset'({ folder }) {
    const file = path.join(folder, 'a.npy');
    np.save(file, np.arange(10).reshape([5, 2]));
    const sums = [];
    for await (const chunk of np.loadChunks(file, { rows: 2 })) sums.push(chunk.sum());
    assert.deepEqual(sums, [6, 22, 17]);
    assert.deepEqual(np.fromfile(file, { dtype: 'int64', offset: 128 + 64 }).toArray(), [8, 9]);
  },

  'a table that is shared among threads survives CSV and gzip'({ folder }) {
    const table = np.zeros(8000, [
      ['day', 'M8[D]'],
      ['x', 'f8'],
      ['who', 'U5'],
    ]);
    table.field('day').set('...', np.arange(8000).astype('M8[D]'));
    table.field('x').set('...', np.random.defaultRng(4).random(8000));
    table.field('who').fill('é,\n"😀');
    for (const name of ['a.csv', 'a.csv.gz']) {
      np.writeCsv(path.join(folder, name), table);
      assert.ok(np.arrayEqual(np.readCsv(path.join(folder, name)), table));
    }
  },

  // Each runtime has decoders of its own. The bytes are from Python's codecs.
  'text is read and written in other encodings'({ folder }) {
    const file = path.join(folder, 'a.txt');
    for (const [encoding, word, hex, isWritten] of [
      ['cp1252', '€uro–é', '8075726f96e90a', true],
      ['cp1250', 'Łódź', 'a3f3649f0a', true],
      ['cp1251', 'Київ', 'cae8bfe20a', true],
      ['utf_16_be', '数😀', '6570d83dde00000a', true],
      ['shift_jis', '東京', '938c8b9e0a'],
      ['gbk', '北京', 'b1b1bea90a'],
      ['big5', '臺北', 'bb4fa55f0a'],
      ['euc_kr', '서울', 'bcadbfef0a'],
    ]) {
      const bytes = Buffer.from(hex, 'hex');
      assert.equal(np.loadtxt(bytes, { dtype: 'U', encoding }).item(), word);
      if (!isWritten) continue;
      np.savetxt(file, [word], { fmt: '%s', encoding });
      assert.equal(fs.readFileSync(file, 'hex'), hex);
    }
    const guessed = np.readCsv(Buffer.from('ville;prix\r\nOrl\xe9ans \x80;1,5\r\n', 'latin1'));
    assert.deepEqual(guessed.toArray(), [{ ville: 'Orléans €', prix: 1.5 }]);
  },
};
