// A grid of panels as SVG. Each panel has a bar for each contender, and a scale of its own.
'use strict';

/** @typedef {{ label: string, ours: boolean }} Row */
/** @typedef {{ heading: string, values: (number | undefined)[] }} Panel with a value for each row that was run */

const [MARGIN, PANELS, ROW, HEADING] = [150, 690, 20, 44];

/** Two digits are all that the noise supports. @param {number} x */
const rounded = (x) => Number(x.toPrecision(2)).toLocaleString('en-US');

/** @param {Row[]} rows @param {Panel[][]} lines of equally many panels @returns {string} */
function drawBars(rows, lines) {
  const [panel, height] = [PANELS / lines[0].length, HEADING + rows.length * ROW];
  const parts = lines.flatMap((panels, line) =>
    panels.flatMap(({ heading, values }, column) => {
      const [left, top] = [MARGIN + column * panel, line * height + HEADING];
      const most = Math.max(...values.map((value) => value ?? 0), 1);
      const bars = rows.map(({ label, ours }, i) => {
        const value = values[i];
        const [y, width] = [top + i * ROW, Math.round(((value ?? 0) / most) * (panel - 60))];
        const name = column === 0 ? `<text x="${MARGIN - 8}" y="${y + 12}" text-anchor="end">${label}</text>` : '';
        const bar = `<rect x="${left}" y="${y}" width="${width}" height="${ROW - 5}" fill="${ours ? '#0b6bcb' : '#9aa4ae'}"/>`;
        return `${name}${bar}<text x="${left + width + 5}" y="${y + 12}">${value === undefined ? 'not run' : rounded(value)}</text>`;
      });
      return [`<text x="${left}" y="${top - 10}" font-weight="bold">${heading}</text>`, ...bars];
    }),
  );
  const box = `viewBox="0 0 ${MARGIN + PANELS} ${lines.length * height + 16}"`;
  const root = `<svg xmlns="http://www.w3.org/2000/svg" ${box} font-family="sans-serif" font-size="12" fill="#1c2127">`;
  return [root, '<rect width="100%" height="100%" fill="#fff"/>', ...parts, '</svg>\n'].join('\n');
}

module.exports = { drawBars };
