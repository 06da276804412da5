import { cookies, headers } from 'next/headers';
import { forbidden, notFound, redirect } from 'next/navigation';
import { cache, type ReactNode } from 'react';
import { canUseSite, requirePermission, type Actor } from '@/lib/access/actor';
import { siteDirectory } from '@/lib/access/grants';
import type { Requirement } from '@/lib/access/permissions';
import { isBacklotError } from '@/lib/platform/errors';
import { actorOfCookie } from './session-cookie';

export interface PageProps {
  params: Promise<Partial<Record<string, string | string[]>>>;
  searchParams: Promise<Partial<Record<string, string | string[]>>>;
}

export interface PageCall {
  actor: Actor;
  /** A decoded path parameter. */
  param(name: string): string;
  /** The query string, without its blank values. */
  query: Partial<Record<string, string>>;
  /** The site chosen in the switcher, or null for all that the actor has. A filter, not a check. */
  site: string | null;
}

/** The signed-in user. Anyone else is sent to sign in, and then back. */
export const pageActor = cache(async (): Promise<Actor> => {
  const requestHeaders = await headers();
  const actor = await actorOfCookie(requestHeaders);
  if (actor) return actor;
  const returnTo = requestHeaders.get('x-request-path') ?? '/admin';
  redirect(`/login?${new URLSearchParams({ returnTo })}`);
});

export async function chosenSite(actor: Actor): Promise<string | null> {
  const site = (await cookies()).get('backlot.site')?.value;
  if (site && siteDirectory().has(site) && canUseSite(actor, site)) return site;
  return actor.sites?.length === 1 ? (actor.sites[0] ?? null) : null;
}

export async function readQuery(props: PageProps): Promise<PageCall['query']> {
  const entries = Object.entries(await props.searchParams);
  return Object.fromEntries(
    entries.map(([name, value]) => [name, [value].flat()[0]] as const).filter(([, value]) => value),
  );
}

/** Guards an admin page, and turns what its use cases refuse into the 403 or the 404 page. */
export function adminPage(
  permission: Requirement,
  render: (call: PageCall) => ReactNode | Promise<ReactNode>,
): (props: PageProps) => Promise<ReactNode> {
  return async function AdminPage(props) {
    const actor = await pageActor();
    const params = await props.params;
    try {
      requirePermission(actor, permission);
      return await render({
        actor,
        // Pages, unlike route handlers, get their parameters still encoded.
        param: (name) => decodeURIComponent([params[name] ?? []].flat().join('/')),
        query: await readQuery(props),
        site: await chosenSite(actor),
      });
    } catch (error) {
      if (!isBacklotError(error)) throw error;
      if (error.kind === 'forbidden') forbidden();
      if (error.kind === 'not_found' || error.kind === 'invalid') notFound();
      throw error;
    }
  };
}
