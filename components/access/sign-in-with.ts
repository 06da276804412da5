import { signIn } from 'next-auth/react';
import { unreachable } from '@/components/ui/api';
import type { ActionResult } from '@/lib/http/action';

/** Signs in through next-auth, and answers as a server action would. */
export async function signInWith(email: string, password: string): Promise<ActionResult<void>> {
  const reply = await signIn('credentials', { email, password, redirect: false }).catch(
    () => undefined,
  );
  if (reply?.ok && !reply.error) return { ok: true, value: undefined };
  const detail = reply?.error ?? unreachable.detail;
  return { ok: false, problem: { ...unreachable, status: 401, code: 'sign_in_failed', detail } };
}
