const NOTICE = '<!-- Made by `npm run docs`. Do not edit. -->';

/** The fragment that GitHub gives a heading. */
function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_\- ]/gu, '')
    .replaceAll(' ', '-');
}

const code = (text) => `\`${text}\``;
const fenced = (language, text) => `\`\`\`${language}\n${text}\n\`\`\``;

function table(header, rows) {
  const line = (cells) =>
    `| ${cells.map((cell) => String(cell).replaceAll('|', '\\|').replaceAll('\n', ' ')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

/** A generated page of those blocks that are not empty. */
function page(blocks) {
  return `${[NOTICE, ...blocks.flat(Infinity).filter(Boolean)].join('\n\n')}\n`;
}

module.exports = { anchorOf, code, fenced, NOTICE, page, table };
