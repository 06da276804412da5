// Draws the images behind module://backlot/. Run `node scripts/draw-samples.mjs` after changing it.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createCanvas, GlobalFonts } from '@napi-rs/canvas';
import sharp from 'sharp';

const folder = fileURLToPath(new URL('../assets/images/', import.meta.url));
const [width, height, shore] = [2400, 1600, 1080];

let seed = 11;
/** Repeatable, so that running this again changes nothing. */
function random() {
  seed = (seed * 48271) % 2147483647;
  return seed / 2147483647;
}

/** @type {(count: number, draw: (index: number) => string) => string} */
const times = (count, draw) => Array.from({ length: count }, (_, index) => draw(index)).join('');

/** @type {(id: string, ...colors: string[]) => string} */
function gradient(id, ...colors) {
  const stop = (/** @type {number} */ index) =>
    `<stop offset="${index / (colors.length - 1)}" stop-color="${colors[index]}"/>`;
  return `<linearGradient id="${id}" x2="0" y2="1">${times(colors.length, stop)}</linearGradient>`;
}

/** @type {(heights: number[], roughness: number, fill: string) => string} */
function ridge(heights, roughness, fill) {
  for (let spread = roughness; heights.length < 400; spread *= 0.55) {
    heights = heights.flatMap((value, index, all) => {
      const next = all[index + 1];
      return next === undefined ? [value] : [value, (value + next) / 2 + (random() - 0.5) * spread];
    });
  }
  const points = heights.map(
    (value, index) => `${(index * width) / (heights.length - 1)},${shore - Math.max(0, value)}`,
  );
  return `<polygon points="0,${shore} ${points.join(' ')} ${width},${shore}" fill="url(#${fill})"/>`;
}

/** @type {(x: number, y: number, size: number, fill: string) => string} */
function pine(x, y, size, fill) {
  const tier = (/** @type {number} */ index) => {
    const [top, reach] = [y - size * (1 - index * 0.1), size * (0.045 + index * 0.022)];
    return `M${x},${top}q${reach * 0.3},${size * 0.15} ${reach},${size * 0.21}q${-reach},${-size * 0.03} ${-2 * reach},0q${reach * 0.7},${-size * 0.06} ${reach},${-size * 0.21}`;
  };
  const trunk = `M${x - size / 70},${y - size / 4}h${size / 35}V${y + size / 20}h${-size / 35}z`;
  return `<path d="${times(8, tier)}${trunk}" fill="${fill}"/>`;
}

/** @type {(x: number, y: number, scale: number, colors: string[]) => string} */
function balloon(x, y, scale, colors) {
  const envelope = (/** @type {number} */ share, /** @type {string | undefined} */ fill) =>
    `<path transform="scale(${share} 1)" fill="${fill}" d="M0,-100C62,-100 100,-56 100,-4C100,50 44,92 22,128H-22C-44,92 -100,50 -100,-4C-100,-56 -62,-100 0,-100z"/>`;
  const gores = times(4, (index) => envelope([1, 0.82, 0.54, 0.19][index] ?? 1, colors[index]));
  return `<g transform="translate(${x} ${y}) scale(${scale})">${gores}${envelope(1, 'url(#shade)')}
    <path d="M-20,128l7,28M20,128l-7,28M-6,128l2,28M6,128l-2,28" stroke="#3a2440" stroke-width="1.4"/>
    <ellipse cy="138" rx="3.5" ry="8" fill="#ffe9a3"/>
    <path d="M-16,155h32l-3,22h-26z" fill="#5b3432"/><path d="M-23,124h46v7h-46z" fill="#432a4d"/></g>`;
}

function landscape() {
  const stars = times(140, () => {
    const y = random() ** 2 * 420;
    return `<circle cx="${random() * width}" cy="${y}" r="${1 + random() * 1.6}" fill="#fff" opacity="${(1 - y / 420) * 0.8}"/>`;
  });
  const clouds = times(16, () => {
    const [x, y] = [random() * width, 330 + random() * 380];
    return `<ellipse cx="${x}" cy="${y}" rx="${160 + random() * 260}" ry="${8 + random() * 16}" fill="#ffd9c2" opacity=".3"/>`;
  });
  const forest = times(330, (index) => {
    const x = index * 7.3 + random() * 6;
    return pine(x, shore, (14 + Math.abs(x - 900) / 17) * (0.6 + random() * 0.6), '#1c2c52');
  });
  const ripples = times(220, () => {
    const depth = random() ** 1.6;
    const isGlint = random() < 0.55;
    const x = isGlint ? 860 + (random() - 0.5) * (130 + depth * 420) : random() * width;
    const length = 20 + random() * (50 + depth * 170);
    return `<rect x="${x - length / 2}" y="${shore + 12 + depth * 500}" width="${length}" height="${1.5 + depth * 3.5}" rx="2" fill="#ffe7bd" opacity="${isGlint ? 0.55 - depth * 0.35 : 0.1}"/>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><defs>
    ${gradient('sky', '#16265c', '#3f4a94', '#b1669f', '#fb9678', '#ffd98a', '#ffe9b0')}
    ${gradient('far', '#a86a9f', '#f7b391')}${gradient('middle', '#64498d', '#c9819a')}
    ${gradient('near', '#2f3470', '#6d5590')}${gradient('water', '#4a3a9a11', '#4a2f8a66', '#141f5cee')}
    <radialGradient id="glow"><stop stop-color="#fff3c4"/><stop offset=".25" stop-color="#ffd68a" stop-opacity=".55"/><stop offset="1" stop-color="#ffb070" stop-opacity="0"/></radialGradient>
    <linearGradient id="shade"><stop stop-color="#ffe2a8" stop-opacity=".4"/><stop offset=".4" stop-color="#803050" stop-opacity="0"/><stop offset="1" stop-color="#1c1450" stop-opacity=".6"/></linearGradient>
    <filter id="soft" x="-20%" y="-20%" width="140%" height="140%"><feGaussianBlur stdDeviation="26 7"/></filter>
    <filter id="wet"><feGaussianBlur stdDeviation="9 2.5"/></filter>
    <g id="land"><rect width="${width}" height="${shore}" fill="url(#sky)"/>${stars}
      <circle cx="860" cy="760" r="620" fill="url(#glow)"/><g filter="url(#soft)">${clouds}</g>
      <circle cx="860" cy="760" r="104" fill="#fff8dc"/>
      ${ridge([400, 520, 330, 210, 340, 300, 470, 380, 450], 150, 'far')}
      ${ridge([430, 300, 190, 110, 170, 260, 230, 400, 300], 120, 'middle')}
      ${ridge([250, 180, 70, 10, 30, 90, 150, 190, 290], 70, 'near')}${forest}</g></defs>
    <rect width="${width}" height="${height}" fill="#35548c"/>
    <g filter="url(#wet)"><use href="#land" transform="translate(-34 ${shore * 1.8}) scale(1.04 -.8)"/></g>
    <rect y="${shore}" width="${width}" height="${height - shore}" fill="url(#water)"/>${ripples}
    <use href="#land"/>
    ${balloon(1640, 400, 1.9, ['#e8383d', '#fff1d6', '#12a5a0', '#ffc226'])}
    ${balloon(1230, 560, 0.62, ['#2d7fe0', '#fff1d6', '#2d7fe0', '#fff1d6'])}
    ${balloon(2060, 300, 0.36, ['#ffc226', '#f0682c', '#ffc226', '#f0682c'])}
    <path d="M0,1400C200,1390 420,1480 720,1600H0z" fill="#0a1730"/>
    ${pine(110, 1420, 720, '#0a1730')}${pine(290, 1460, 500, '#0a1730')}${pine(430, 1510, 300, '#0a1730')}</svg>`;
}

function watermark() {
  const font = new URL(import.meta.resolve('dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf'));
  GlobalFonts.register(readFileSync(font), 'Wordmark');
  const canvas = createCanvas(640, 180);
  const pen = canvas.getContext('2d');
  pen.fillStyle = 'rgb(12 16 36 / 0.55)';
  pen.roundRect(0, 0, 640, 180, 44);
  pen.fill();
  Object.assign(pen, { fillStyle: '#fff', font: '116px Wordmark', textAlign: 'center' });
  pen.fillText('Backlot', 320, 132);
  return canvas.toBuffer('image/png');
}

const mask = `<svg xmlns="http://www.w3.org/2000/svg" width="1200" height="800">
  <ellipse cx="600" cy="400" rx="598" ry="398" fill="#fff"/></svg>`;

await sharp(Buffer.from(landscape()))
  .jpeg({ quality: 90, chromaSubsampling: '4:4:4' })
  .toFile(`${folder}sample.jpg`);
await sharp(watermark()).png({ palette: true }).toFile(`${folder}watermark.png`);
await sharp(Buffer.from(mask)).png({ palette: true }).toFile(`${folder}mask.png`);
