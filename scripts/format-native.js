// Formats the C and C++ sources with clang-format 14, or with --check fails if any would change.
const { execFileSync, spawnSync } = require('node:child_process');
const { existsSync } = require('node:fs');

const list = ['ls-files', '--cached', '--others', '--exclude-standard', '*.c', '*.cc', '*.h'];
const files = execFileSync('git', list, { encoding: 'utf8' }).split('\n').filter(existsSync);
const mode = process.argv.includes('--check') ? ['--dry-run', '--Werror'] : ['-i'];
const { status, error } = spawnSync('clang-format-14', [...mode, ...files], { stdio: 'inherit' });
if (error) console.error(`Could not run clang-format-14: ${error.message}`);
process.exit(status ?? 1);
