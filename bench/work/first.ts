import { saveStyle, scaled, urlsOf, type Arena } from '@/bench/arena';
import { change, ms, times, type Row } from '@/bench/report';
import { download, inTurn, mean, timed } from '@/bench/timing';

export async function first(arena: Arena): Promise<Row[]> {
  const server = await arena.backlot();
  const rows: Row[] = [];
  for (const [format, label] of Object.entries({ jpeg: 'JPEG', webp: 'WebP' })) {
    await saveStyle(server, 'first', scaled(800, format));
    const results = [];
    for (const photo of arena.photos) {
      const bytes = { ours: 0, theirs: 0 };
      const fetchFirst = async (who: keyof typeof bytes, [url = '']: string[]) => {
        const [time, image] = await timed(() => download(url));
        bytes[who] = image.length;
        return time;
      };
      const time = await inTurn(arena.rounds, {
        ours: async () => fetchFirst('ours', await urlsOf(server, photo, ['first'])),
        theirs: async () => fetchFirst('theirs', await arena.ipxUrls(photo, [800], format)),
      });
      results.push({ ...time, growth: bytes.ours / bytes.theirs });
    }
    const ours = mean(results.map((result) => result.ours));
    const theirs = mean(results.map((result) => result.theirs));
    const growth = Math.max(...results.map((result) => result.growth));
    rows.push({
      work: `First request, 800 px ${label}`,
      backlot: ms(ours),
      against: `IPX: ${ms(theirs)}`,
      result: `${times(theirs / ours)} as quick; bytes at worst ${change(growth)}`,
      target: 'no slower; at most +5%',
      met: ours <= theirs && growth <= 1.05,
    });
  }
  return rows;
}
