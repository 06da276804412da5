import { saveStyle, scaled, unseen, urlsOf, withKey, type Arena } from '@/bench/arena';
import { change, ms, percent, type Row } from '@/bench/report';
import { download, inTurn, mean, timed } from '@/bench/timing';

/** Each file's caption is its own, so it has to be laid out and drawn anew. */
function captioned({ width = 800, size = 32 } = {}): object[] {
  const file = 'module://backlot/watermark.png';
  return [
    ...scaled(width),
    { type: 'overlay', file, anchor: 'right-bottom', x: 16, y: 16, width: '20%', opacity: 70 },
    { type: 'text', text: 'Photo [file:name]', size, color: '#ffffff', x: '20', y: 'bottom-20' },
  ];
}

export async function decorated(arena: Arena): Promise<Row[]> {
  const server = await arena.backlot();
  await saveStyle(server, 'plain', scaled(800));
  await saveStyle(server, 'captioned', captioned());

  const results: Record<'plain' | 'captioned' | 'text' | 'width', number>[] = [];
  for (const photo of arena.photos) {
    const firstRequest = (style: string) => async () => {
      const [url = ''] = await urlsOf(server, photo, [style]);
      return (await timed(() => download(url)))[0];
    };
    const previewAfter = (changed: Parameters<typeof captioned>[0]) => async () => {
      const { uri } = await server.upload(unseen(photo), 'sample.jpg');
      const url = `${server.url}/api/v1/style-preview`;
      const preview = (effects: object[]) =>
        download({ url, headers: withKey, body: { sample: uri, effects } });
      await preview(captioned());
      const [time, reply] = await timed(() => preview(captioned(changed)));
      if (!JSON.parse(String(reply)).image) throw new Error(`The preview failed: ${reply}`);
      return time;
    };
    results.push(
      await inTurn(arena.rounds, {
        plain: firstRequest('plain'),
        captioned: firstRequest('captioned'),
        text: previewAfter({ size: 40 }),
        width: previewAfter({ width: 840 }),
      }),
    );
  }

  const timeOf = (name: keyof (typeof results)[number]) => mean(results.map((each) => each[name]));
  const [plain, full] = [timeOf('plain'), timeOf('captioned')];
  const previewRow = (field: string, time: number): Row => ({
    work: `Preview after changing the ${field}`,
    backlot: ms(time),
    against: `first request: ${ms(full)}`,
    result: percent(time / full),
    target: 'at most 33%',
    met: time <= full / 3,
  });
  return [
    {
      work: '800 px with a caption and a watermark',
      backlot: ms(full),
      against: `without: ${ms(plain)}`,
      result: change(full / plain),
      target: 'at most +20%',
      met: full <= 1.2 * plain,
    },
    previewRow("caption's size", timeOf('text')),
    previewRow("image's width", timeOf('width')),
  ];
}
