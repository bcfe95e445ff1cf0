const np = require('ndcore');

// The warnings quote cells, so a server that reads uploads meets ever new ones.
test('only the last 1,000 warnings are remembered', () => {
  const emitted = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  const read = (i) => np.readCsv(Buffer.from(`a\ncell ${i}\n`), { header: true, dtype: 'U1' });
  for (let i = 0; i < 1000; i++) read(i);
  read(0);
  expect(emitted).toHaveBeenCalledTimes(1000);
  read(1000);
  read(0);
  expect(emitted).toHaveBeenCalledTimes(1002);
});
