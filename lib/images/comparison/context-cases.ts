import { setImmediate as letOthersRun } from 'node:timers/promises';
import { canUseSite, type Actor } from '@/lib/access/actor';
import type { EffectData } from '@/lib/images/effects/field-hint';
import { requiredVariables, usedVariables } from '@/lib/images/styles/style-variables';
import { layersFor, listSites, type RealmContext } from '@/lib/realms/context';
import { declaredLanguages } from '@/lib/realms/context-choices';
import { contextOfKey, layerAddress } from '@/lib/realms/keys';
import { candidatesFor } from '@/lib/realms/stack';
import { layersOfRealm, layersOfSite } from '@/lib/realms/stored-layers';
import { realmState } from '@/lib/realms/state';
import type { ComparisonCase } from './comparison-schema';

interface Question {
  /** The saved and the unsaved effects. */
  effects: readonly EffectData[];
  /** Its other realms apply to every case. */
  context: RealmContext;
  /** Those into which the sample's texts are translated. */
  languages: readonly string[];
  /** Words that the site's name or label, or the language, must hold. */
  search: string;
}

/** The languages for which a site has values of its own. */
function languagesOfLayers(site: string): string[] {
  return layersOfSite(site).flatMap(({ name }) => {
    const { realm, key } = layerAddress(name);
    return contextOfKey(realmState().realms.get(realm)?.axes ?? [], key).language ?? [];
  });
}

/** Each site in the languages that it lists. One that lists none gets all that could matter. */
function allCases(actor: Actor, { context, languages }: Question): ComparisonCase[] {
  const { site: _site, language: _language, ...others } = context;
  const shared = layersOfRealm('language').map(({ name }) => layerAddress(name).key);
  const common = [...shared, ...languages].sort();
  const inEach = (label: string, base: RealmContext, tags: (string | undefined)[]) =>
    [...new Set(tags)].map((language) => ({
      label,
      context: { ...others, ...base, ...(language && { language }) },
    }));
  const ofSites = listSites()
    .filter(({ name }) => canUseSite(actor, name))
    .flatMap((site) => {
      const tags = site.languages?.length
        ? declaredLanguages(site)
        : [site.defaultLanguage, ...common, ...languagesOfLayers(site.name)];
      return inEach(site.label, { site: site.name }, tags);
    });
  return [...ofSites, ...inEach('No site', {}, [undefined, ...common])];
}

/** Up to this many cases keep the order of their sites, since all of them are seen anyway. */
const fewCases = 24;
/** Requests wait while cases are rated, so they get their turn after this many. */
const casesAtOnce = 250;

/**
 * The sites and languages to compare a style in. Of many, the likeliest to go wrong come first:
 * those that lack a value which the style needs, then those with the longest values.
 */
export async function contextCases(actor: Actor, question: Question): Promise<ComparisonCase[]> {
  const words = question.search.toLowerCase().split(/\s+/);
  const [used, required] = [usedVariables(question.effects), requiredVariables(question.effects)];
  const drawn = used.filter((name) => !required.includes(name));
  const all = allCases(actor, question);
  const hasSites = all.some(({ context }) => context.site);
  const rated = [];
  for (const [index, each] of all.entries()) {
    if (index % casesAtOnce === 0) await letOthersRun();
    const { site = '', language = '' } = each.context;
    const name = `${each.label} ${site} ${language}`.toLowerCase();
    if (!words.every((word) => name.includes(word))) continue;
    const layers = used.length > 0 ? layersFor(each.context) : [];
    const textOf = (variable: string) => String(candidatesFor(layers, variable)[0]?.value ?? '');
    const lacks = required.some((variable) => textOf(variable) === '');
    // A style whose watermark only sites set is not meant to run without one.
    if (lacks && hasSites && !site) continue;
    rated.push({ each, lacks, length: drawn.map(textOf).join('').length });
  }
  if (rated.length > fewCases) {
    rated.sort((a, b) => Number(b.lacks) - Number(a.lacks) || b.length - a.length);
  }
  return rated.map(({ each }) => each);
}
