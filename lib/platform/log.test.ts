import { afterEach, expect, it, vi } from 'vitest';
import { log, requestIds } from './log';

afterEach(() => vi.restoreAllMocks());

function written(write: () => void): string {
  const stream = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  write();
  return String(stream.mock.calls[0][0]);
}

it('keeps what libraries put in their errors out of the log', () => {
  const cause = new Error('No route to postgresql://backlot:hidden@db/main');
  const message = 'GET "/a.png?itok=hidden&v=hidden" with Bearer hidden.hidden.hidden failed';
  const err = Object.assign(new Error(message, { cause }), { options: { password: 'hidden' } });
  const line = written(() => log().error({ err }, `blk_${'hidden'.repeat(7)}`));
  expect(line).not.toContain('hidden');
  expect(JSON.parse(line).err).toMatchObject({
    message: 'GET "/a.png?itok=[redacted]&v=[redacted]" with Bearer [redacted] failed',
    cause: { message: 'No route to postgresql://backlot:[redacted]@db/main' },
  });
});

it("keeps a user's line break inside one line, which carries the request's id", () => {
  const line = written(() => requestIds().run('request-1', () => log().error('a\n{"b":1}')));
  expect(line.trim().split('\n')).toHaveLength(1);
  expect(JSON.parse(line)).toMatchObject({ requestId: 'request-1', msg: 'a\n{"b":1}' });
});
