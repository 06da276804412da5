import sharp, { type Sharp } from 'sharp';

// Every sample picture is drawn here, in a square of 100 units a side, and cut to its proportions.

const times = (count: number, draw: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => draw(index)).join('');

/** Looks scattered, and is the same on every run. */
const scatter = (index: number): number => Math.abs(Math.sin(index * 127.1) * 43_758.5) % 1;

function sky(...colors: string[]): string {
  const stops = colors.map(
    (color, index) => `<stop offset="${index / (colors.length - 1)}" stop-color="${color}"/>`,
  );
  return `<linearGradient id="sky" x2="0" y2="1">${stops.join('')}</linearGradient>
    <rect width="100" height="100" fill="url(#sky)"/>`;
}

function ridges(top: number, height: number, waves: number, colors: string[]): string {
  return times(colors.length, (layer) => {
    const points = times(201, (step) => {
      const x = (step / 200) * waves + layer * 2.3;
      const rise = Math.sin(x) + 0.4 * Math.sin(x * 2.3 + layer) + 0.1 * Math.sin(x * 7.1);
      return `${step / 2},${top + layer * 6.5 - rise * height} `;
    });
    return `<polygon points="0,100 ${points}100,100" fill="${colors[layer]}"/>`;
  });
}

const sun = (x: number, y: number, radius: number, color: string): string =>
  `<g fill="${color}"><circle cx="${x}" cy="${y}" r="${radius * 1.7}" opacity=".18"/>
    <circle cx="${x}" cy="${y}" r="${radius}"/></g>`;

const stars = times(
  120,
  (n) => `<circle cx="${scatter(n) * 100}" cy="${scatter(n + 500) * 55}" r=".12" fill="#fff"/>`,
);

const pines = (count: number, ground: number, size: number, color: string): string =>
  times(count, (n) => {
    const tall = size * (0.6 + scatter(n + ground) * 0.5);
    return `<path transform="translate(${(n + scatter(n)) * (100 / count)} ${ground}) scale(${tall / 10})" fill="${color}"
      d="M0-10l1.2 3H.7L2-4h-.8L2.7-1H.3v9h-.6v-9h-2.4L-1.2-4H-2l1.3-3h-.5z"/>`;
  });

const towers = (count: number, tallest: number, color: string, light: string): string =>
  times(count, (n) => {
    const [wide, top] = [100 / count, 80 - tallest * (0.35 + scatter(n + count) * 0.65)];
    const windows = times(60, (w) =>
      scatter(w + n * 61) > 0.55
        ? `<rect x="${wide * (n + 0.16 + (w % 3) * 0.24)}" y="${top + 1.5 + Math.floor(w / 3) * 2.2}" width="${wide * 0.12}" height=".9" fill="${light}"/>`
        : '',
    );
    return `<rect x="${n * wide}" y="${top}" width="${wide * 0.94}" height="99" fill="${color}"/>${windows}`;
  });

const product = (wall: string, table: string, thing: string): string =>
  `<rect width="100" height="100" fill="${wall}"/><rect y="68" width="100" height="32" fill="${table}"/>
   <ellipse cx="52" cy="77" rx="25" ry="3" opacity=".14"/>${thing}`;

export const scenes = {
  lighthouse: `${sky('#27306b', '#c75c7d', '#ffc58a', '#ffe2b0')}${sun(24, 55, 5, '#fff3d1')}
    <path d="M78 36L0 24v20z" fill="#fff6d6" opacity=".22"/>
    ${ridges(60, 0.4, 30, ['#5b6fa8', '#3f5490', '#2b3d73', '#1c2a55'])}
    <path d="M58 84l7-15 8-6h12l15 5v16z" fill="#171a33"/>
    <path d="M74 64l2-25h4l2 25z" fill="#fbf3ea"/><path d="M74.4 59l.4-5h6.4l.4 5zM75.2 49l.4-5h4.8l.4 5z" fill="#d6453d"/>
    <path d="M76.3 34.5h3.4V38h-3.4z" fill="#ffe58a"/><path d="M75 38h6v1h-6zM75.3 34.5L78 31.5l2.7 3z" fill="#171a33"/>`,
  dunes: `${sky('#58a9d6', '#bfe0e8', '#ffe8c2', '#ffe8c2')}${sun(72, 32, 4, '#fffbe8')}
    ${ridges(52, 3, 5, ['#f3c98b', '#eab069', '#dc9350', '#c4743c', '#a1552f'])}`,
  forest: `${sky('#d9ece4', '#f4f1dc', '#b9d6c6')}${sun(34, 34, 5, '#fffdf0')}
    ${ridges(48, 3.5, 8, ['#b4d0c5', '#93bab0'])}${pines(30, 66, 11, '#62988c')}
    <rect y="66" width="100" height="34" fill="#62988c"/>${pines(18, 76, 17, '#356b63')}
    <rect y="76" width="100" height="24" fill="#356b63"/>${pines(9, 88, 27, '#17403e')}`,
  city: `${sky('#0c1033', '#2b2566', '#8a3f7d', '#e07a6b')}${stars}${sun(20, 30, 3, '#f5f0dc')}
    ${towers(19, 34, '#2b2559', '#6c5fa8')}${towers(12, 26, '#12122e', '#ffd98a')}`,
  peaks: `${sky('#0b1d3a', '#1f5f78', '#7fd1b9', '#d8f3dc')}${stars}${sun(58, 20, 4, '#f2f7ee')}
    ${ridges(54, 7, 9, ['#6fa9b0', '#47808f', '#2d5c72', '#1b3d55', '#0f2539'])}${pines(8, 100, 22, '#071421')}`,
  sailboat: `${sky('#3f9be0', '#bfe5f7', '#f2fbff')}${sun(80, 30, 3.5, '#fff')}
    ${ridges(58, 0.3, 40, ['#39a7c9', '#2289b3', '#176c99', '#10537d'])}
    <path d="M27 36v23H14zM28.5 40L38 59h-9.5z" fill="#fffdf7"/><path d="M27.4 34h.7v27h-.7z" fill="#33303a"/>
    <path d="M14 60.5h25l-4 4H17.5z" fill="#d6453d"/>`,
  mug: product(
    '#f3e3d0',
    '#dcc0a0',
    `<rect x="58" y="46" width="18" height="20" rx="9" fill="none" stroke="#1d6f73" stroke-width="4.5"/>
     <path d="M29 39h36v29a9 9 0 0 1-9 9H38a9 9 0 0 1-9-9z" fill="#258b8f"/><path d="M29 58l9-8 6 5 8-9 13 12v3H29z" fill="#f7f1e5"/>
     <ellipse cx="47" cy="39" rx="18" ry="3" fill="#3b241c" stroke="#f7f1e5"/>
     <path d="M42 32c-4-5 4-7 0-13M52 32c-4-5 4-7 0-13" fill="none" stroke="#fff" stroke-width="1.4" stroke-linecap="round"/>`,
  ),
  tent: product(
    '#dbe7d6',
    '#b5caa9',
    `<path d="M50 28l32 49H18z" fill="#e8792f"/><path d="M50 28l32 49H50z" fill="#d2641f"/><path d="M50 44l11 33H39z" fill="#4a2412"/>
     <path d="M50 28L9 77M50 28l41 49M50 28v-6" stroke="#4a4438" stroke-width=".5"/><path d="M50 21l7 2-7 2z" fill="#258b8f"/>`,
  ),
  lantern: product(
    '#27304f',
    '#1b2139',
    `${sun(50, 54, 15, '#ffd97a55')}<path d="M39 35a11 13 0 0 1 22 0" fill="none" stroke="#c9ced9" stroke-width="1.2"/>
     <rect x="39" y="40" width="22" height="29" rx="5" fill="#ffe3a1"/><path d="M50 48c6 7 4 13 0 13s-6-6 0-13" fill="#ff9d3c"/>
     <path d="M42 33h16l6 8H36zM37 68h26l2 9H35z" fill="#d6453d"/>`,
  ),
};

export function svgOf(scene: string, width: number, height: number): Buffer {
  const size = `width="${width}" height="${height}"`;
  return Buffer.from(
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 100 100" preserveAspectRatio="xMidYMid slice">${scene}</svg>`,
  );
}

export function draw(scene: string, width: number, height: number): Sharp {
  return sharp(svgOf(scene, width, height));
}

/** One moment of a sunrise, from 0 to 1. */
export function sunrise(progress: number): string {
  return `${sky('#35509b', '#f08a6c', '#ffe0a3')}${sun(30 + progress * 30, 62 - progress * 30, 6, '#fff6d8')}
    ${ridges(58, 3, 7, ['#9a6586', '#6a4a75', '#3d325c'])}
    <rect width="100" height="100" fill="#10143a" opacity="${0.55 * (1 - progress)}"/>`;
}
