const { soak } = require('./soak/soak');

test('the example service answers good requests rightly, among malformed and aborted ones', async () => {
  await expect(soak(600)).resolves.toHaveLength(50);
}, 60_000);
