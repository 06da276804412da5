import { withLease } from '@/lib/platform/lease';

export interface Claim {
  release(): Promise<void>;
}

/** Short, so that a node killed while rendering holds nobody up for long. It is renewed. */
const leaseMs = 6000;

/** Null while another node renders it. Without a database, two renders are better than none. */
export function claimRender(key: string): Promise<Claim | null> {
  // The claim outlasts the request, until the derivative is stored, so the lease's work is to wait.
  return new Promise((resolve) => {
    const untilReleased = () =>
      new Promise<void>((end) => resolve({ release: () => (end(), released) }));
    const released: Promise<void> = withLease(`render:${key}`, leaseMs, untilReleased).then(
      () => resolve(null),
      () => resolve({ release: () => Promise.resolve() }),
    );
  });
}
