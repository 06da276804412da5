import { LRUCache } from 'lru-cache';
import { onChange } from './changes';
import { openTransaction } from './database/db';
import { processWide } from './process-wide';

interface Options<Value> {
  /** Announcing a subject of this topic forgets the key of that name. */
  topic: string;
  /** Tells apart several lookups on one topic. */
  name?: string;
  max: number;
  load(key: string): Promise<Value>;
}

/** A database lookup for a hot path: answered from memory until its subject is announced. */
export function remembered<Value>(options: Options<Value>): (key: string) => Promise<Value> {
  // Holding promises means that a load overtaken by a change is forgotten with the rest.
  const memory = processWide(`remembered.${options.name ?? options.topic}`, () => {
    const cache = new LRUCache<string, Promise<Value>>({ max: options.max });
    onChange(options.topic, (subjects) => {
      if (subjects === 'all') cache.clear();
      else for (const subject of subjects) cache.delete(subject);
    });
    return cache;
  });

  return (key) => {
    // A transaction must see its own writes, and nobody else may.
    if (openTransaction()) return options.load(key);
    const cache = memory();
    const known = cache.get(key);
    if (known) return known;
    const loading = options.load(key);
    cache.set(key, loading);
    loading.catch(() => cache.peek(key) === loading && cache.delete(key));
    return loading;
  };
}
