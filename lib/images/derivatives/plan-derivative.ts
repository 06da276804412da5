import { fingerprintOf } from '@/lib/images/fingerprint';
import { planStyle, type Plan } from '@/lib/images/plan';
import { loadServedScene } from '@/lib/images/scene';
import { findLibraryStyle } from '@/lib/images/styles/library-styles';
import { findStyle, requireStyle } from '@/lib/images/styles/style-kind';
import { completeContext } from '@/lib/images/styles/style-variables';
import type { Address } from './address';
import { noteFailure } from './failures';

export interface PlannedDerivative {
  address: Address;
  plan: Plan;
  fingerprint: string;
}

/** Works out a derivative's size and fingerprint, without rendering and without a check of access. */
export async function planDerivative(address: Address): Promise<PlannedDerivative> {
  const style = findLibraryStyle(address.style) ?? requireStyle(address.style);
  const scene = await loadServedScene(address.subject, address.context);
  try {
    const plan = await planStyle(style, scene, { findStyle });
    return { address, plan, fingerprint: fingerprintOf(plan) };
  } catch (error) {
    // A style whose watermark only sites set is sound, although it cannot run without a site.
    const { context } = address;
    const needsSite = !context.site && completeContext(style.effects, context) !== context;
    if (!needsSite) await noteFailure(address, error);
    throw error;
  }
}
