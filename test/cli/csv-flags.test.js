const { workspace } = require('./run');

const { run, output, failure } = workspace();
const rows = (text, ...flags) => JSON.parse(output(['show', '-', '--json', ...flags], text));

test('an ambiguous date names the flags that settle it', () => {
  const text = 'day,n\n03/04/2020,1\n';
  expect(failure(['info', '-'], text)).toMatch(/pass --day-first or --month-first/);
  expect(rows(text, '--day-first')[0].day).toBe('2020-04-03');
  expect(rows(text, '--month-first')[0].day).toBe('2020-03-04');
  expect(failure(['info', '-', '--day-first', '--month-first'], text, 2)).toMatch(/contradict/);
});

test('a doubtful guess is a note that names its flag', () => {
  const { err } = run(['info', '-'], Buffer.from('a,b\n\xcf\xf0\xe8\xe2\xe5\xf2,1\n', 'latin1'));
  expect(err).toMatch(/^ndcore: .*--encoding.*\n$/);
});

test.each([
  ['a  b\n1 2\n', ['-d', 'space'], { a: 1, b: 2 }],
  ['a,b\n"x,2\n', ['--quotechar', 'none'], { a: '"x', b: 2 }],
  ['a,b\n1,2%c\n', ['--comments', '%'], { a: 1, b: 2 }],
  [Buffer.from('a,b\n\xe9,1\n', 'latin1'), ['--encoding', 'windows-1251'], { a: 'й', b: 1 }],
  ['x,y\na,b\n1,2\n3,4\n', ['--skiprows', '1', '--max-rows', '1', '--header'], { a: 1, b: 2 }],
  ['a,b\n', ['--no-header', '--names', 'x,y'], { x: 'a', y: 'b' }],
  ['a,b,c\n1,2,3\n', ['--usecols', 'c,0', '--dtype', 'c=U1'], { c: '3', a: 1 }],
  ['a;b\n1.234;1,234\n', ['--decimal', ',', '--thousands', '.'], { a: 1234, b: 1.234 }],
  ['a,b\n-99,2\n', ['--missing-values', '-99'], { a: null, b: 2 }],
])('%j with %j', (text, flags, row) => {
  expect(rows(text, ...flags)).toEqual([row]);
});
