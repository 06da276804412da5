import { acquireLease } from '@/lib/platform/lease';

export interface Claim {
  release(): Promise<void>;
}

/** Short, so that a node killed while rendering holds nobody up for long. It is renewed. */
const leaseMs = 6000;

/** Null while another node renders it. Without a database, two renders are better than none. */
export async function claimRender(key: string): Promise<Claim | null> {
  const lease = await acquireLease(`render:${key}`, leaseMs).catch(() => undefined);
  if (lease === null) return null;
  const renewal = setInterval(() => void lease?.extend().catch(() => false), leaseMs / 3);
  return {
    async release() {
      clearInterval(renewal);
      await lease?.release();
    },
  };
}
