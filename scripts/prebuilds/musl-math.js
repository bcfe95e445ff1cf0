// musl's math functions, compiled for Windows from the sources in Zig's distribution. MinGW's own give
// wrong sines of large numbers, lose digits near 1 and among subnormals, and miss floating-point flags.
const fs = require('node:fs');
const path = require('node:path');
const { runSteps, writeIfChanged } = require('./steps');
const { zig } = require('./zig');

const NOTICE = 'prebuilds/win32-x64/musl-copyright.txt';

const words = (text) => text.trim().split(/\s+/);

const IN_BOTH_PRECISIONS = words(`
  sin cos tan sincos asin acos sinh cosh tanh asinh acosh atanh exp expm1 log pow hypot
  ldexp scalbn nextafter __sin __cos __tan __rem_pio2 __math_invalid`);

// MinGW keeps the long double functions that are little more than one x87 instruction.
const FILES = [
  ...IN_BOTH_PRECISIONS.flatMap((name) => [name, `${name}l`]),
  ...words(`
    atan atan2 exp2 log2 log10 log1p log1pf hypotf nextafterf exp_data log_data log2_data pow_data
    __expo2 __invtrigl __polevll __rem_pio2_large __math_divzero __math_oflow __math_uflow __math_xflow`),
];

// In place of the parts of musl that MinGW's headers lack.
const HEADERS = {
  'endian.h': '#define __LITTLE_ENDIAN 1234\n#define __BYTE_ORDER 1234\n',
  'features.h': '#define hidden\n',
  'fp_arch.h': '#include <features.h>\n',
};

/** Resolves to the object files, and puts musl's licence where it ships with the binary. */
async function muslMath(compiler, folder) {
  const sources = path.join(path.dirname(zig()), 'lib/libc/musl/src');
  const own = `${folder}/musl`;
  for (const [name, text] of Object.entries(HEADERS)) writeIfChanged(`${own}/${name}`, text);
  writeIfChanged(`${own}/libm.h`, `#include "${sources}/internal/libm.h"\n`);
  const flags = [
    ...['-std=gnu99', '-O2', '-w', '-frounding-math', '-ffp-contract=off', '-fno-math-errno'],
    ...['-D__CRT__NO_INLINE', `-I${own}`],
  ];
  const steps = FILES.map((name) => {
    const [source, output] = [`${sources}/math/${name}.c`, `${own}/${name}.o`];
    return { command: [compiler, ...flags, '-c', source, '-o', output], output, inputs: [source] };
  });
  await runSteps(steps);
  writeIfChanged(NOTICE, fs.readFileSync(path.join(sources, '../COPYRIGHT'), 'utf8'));
  return steps.map(({ output }) => output);
}

module.exports = { muslMath };
