import { heaviestFirst, type Realm } from '@/lib/realms/stack';

const list = (realms: Realm[]): string => realms.map(({ name }) => `“${name}”`).join(', ');

/** How a realm fares against those of the same weight; undefined when there is none. */
export function describeTie(realm: Realm, stack: readonly Realm[]): string | undefined {
  const tied = stack.filter(({ name, weight }) => weight === realm.weight && name !== realm.name);
  if (tied.length === 0) return undefined;
  const above = tied.filter((other) => heaviestFirst(other, realm) < 0);
  const below = tied.filter((other) => !above.includes(other));
  const outcomes = [
    ...(below.length > 0 ? [`beats ${list(below)}`] : []),
    ...(above.length > 0 ? [`loses to ${list(above)}`] : []),
  ];
  return `A tie at ${realm.weight}: it ${outcomes.join(' and ')}, because the name that sorts later wins.`;
}
