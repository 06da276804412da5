import { requireUseSite, type Grant } from '@/lib/access/actor';
import type { Json } from '@/lib/platform/schemas';
import { patternsMatching } from './hosts';
import { normalizeAxisKey } from './keys';
import { languageFallbacks } from './language';
import type { Named, Site, Values, Variable } from './schemas';
import {
  activeLayers,
  candidatesFor,
  keyOf,
  mergeLayers,
  type Layer,
  type RealmContext,
} from './stack';
import { realmState, type RealmState } from './state';

export type { RealmContext };

/** A query string, or the same as an object, such as an OpenFeature evaluation context. */
export type ContextSource = URLSearchParams | Readonly<Record<string, unknown>>;

function fieldOf(source: ContextSource, name: string): string | undefined {
  if (source instanceof URLSearchParams) return source.get(name) ?? undefined;
  const value = Object.hasOwn(source, name) ? source[name] : undefined;
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : undefined;
}

/** The site that serves a host, and the pattern that says so; no pattern for the default site. */
export function matchHost(host: string): { site: string; pattern?: string } | undefined {
  const { siteByPattern, defaultSite } = realmState();
  const pattern = patternsMatching(host).find((each) => siteByPattern.has(each));
  const site = pattern === undefined ? defaultSite : siteByPattern.get(pattern);
  return site === undefined ? undefined : { site, pattern };
}

/** The site that a context's `host` chooses, unless the context names one itself. */
export function hostMatchOf(source: ContextSource): ReturnType<typeof matchHost> {
  const host = fieldOf(source, 'site')?.trim() ? undefined : fieldOf(source, 'host')?.trim();
  return host ? matchHost(host) : undefined;
}

/**
 * Reads a context: realms by name, and `host` where `site` is not given. Whatever is no realm, or
 * could be no key, is dropped. A site's default language is applied later, at each use, so that a
 * URL signed for the site outlives a change of it.
 */
export function contextFromQuery(source: ContextSource): RealmContext {
  const context: Record<string, string> = {};
  for (const axis of realmState().axes) {
    const typed = fieldOf(source, axis);
    const key = typed && normalizeAxisKey(axis, typed);
    if (key) context[axis] = key;
  }
  const site = hostMatchOf(source)?.site;
  return site ? { ...context, site } : context;
}

/** The same text for every spelling of one context, so it can be signed. Empty for no context. */
export function contextToQuery(context: RealmContext): string {
  const query = new URLSearchParams(contextFromQuery(context));
  query.sort();
  return query.toString();
}

export function findSite(name: string | null | undefined): Named<Site> | undefined {
  return name == null ? undefined : realmState().sites.get(name);
}

/** Every site, in name order, without any check of access. */
export function listSites(): Named<Site>[] {
  return [...realmState().sites.values()];
}

/** Every variable, without its default: that is a global value, which not everyone may read. */
export function listVariables(): Omit<Named<Variable>, 'default'>[] {
  return [...realmState().variables.values()].map(({ default: _default, ...rest }) => rest);
}

/** The context with its site's default language, where it has none of its own. */
export function effectiveContext(context: RealmContext, state = realmState()): RealmContext {
  const language = state.sites.get(keyOf(context, 'site') ?? '')?.defaultLanguage;
  return language && !keyOf(context, 'language') ? { ...context, language } : context;
}

/** The languages to look for a translation in: the asked one, its parents, then the site's. */
export function languageChain(context: RealmContext): string[] {
  const tags = [keyOf(context, 'language'), findSite(keyOf(context, 'site'))?.defaultLanguage];
  return [...new Set(tags.flatMap((tag) => languageFallbacks(tag ?? '')))];
}

/** The layers that a context switches on, the strongest first. */
export function layersFor(context: RealmContext, state: RealmState = realmState()): Layer<Json>[] {
  const effective = effectiveContext(context, state);
  const { site, ...withoutSite } = effective;
  // A site that the config file no longer declares may have left layers behind.
  const known = site === undefined || state.sites.has(site) ? effective : withoutSite;
  return activeLayers(state.stack, known, state.findLayer);
}

/** Every variable's value. Read it with `valueIn`: a variable may be called `constructor`. */
export function valuesFor(context: RealmContext): Values {
  return Object.fromEntries(mergeLayers(layersFor(context)));
}

/** Undefined when there is no such variable. */
export function valueFor(context: RealmContext, name: string): Json | undefined {
  return candidatesFor(layersFor(context), name)[0]?.value;
}

/** Refuses a context that names a site outside the actor's. One without a site is open to all. */
export function assertContextInScope(actor: Grant, context: RealmContext): void {
  requireUseSite(actor, keyOf(context, 'site') ?? null);
}
