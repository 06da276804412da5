import { AsyncLocalStorage } from 'node:async_hooks';
import { toImpact, type Finding, type Impact } from './impact-summary';
import { processWide } from './process-wide';

export * from './impact-summary';

interface Collection {
  findings: Finding[];
  approve?(impact: Impact[]): void;
  /** Work that was started during the collection can outlive it. */
  finished: boolean;
}

const collections = processWide('impact', () => new AsyncLocalStorage<Collection>());

function openCollection(): Collection | undefined {
  const collection = collections().getStore();
  return collection?.finished ? undefined : collection;
}

/**
 * Says what the change under way takes with it. Call it in the transaction, before writing.
 * `assess` may only read, and runs only if someone is collecting.
 */
export async function reportImpact(
  assess: () => readonly Finding[] | Promise<readonly Finding[]>,
): Promise<void> {
  const collection = openCollection();
  if (collection) collection.findings.push(...(await assess()));
}

/**
 * Runs `work` and gathers the impact that it reports. `approve` sees the impact before each
 * transaction commits, and rolls it back by throwing.
 */
export async function collectImpact<T>(
  work: () => T | Promise<T>,
  approve?: Collection['approve'],
): Promise<{ value: T; impact: Impact[] }> {
  const collection: Collection = { findings: [], approve, finished: false };
  try {
    const value = await collections().run(collection, work);
    return { value, impact: toImpact(collection.findings) };
  } finally {
    collection.finished = true;
  }
}

/** For `transaction()`, just before it commits. */
export function approveImpact(): void {
  const collection = openCollection();
  collection?.approve?.(toImpact(collection.findings));
}
