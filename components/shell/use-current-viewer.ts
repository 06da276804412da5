import { usePathname, useRouter } from 'next/navigation';
import { useEffect, useEffectEvent, useRef } from 'react';
import { api } from '@/components/ui/api';
import { isSame } from '@/components/ui/draft';
import { hasUnsavedChanges } from '@/components/ui/unsaved-changes';
import { useViewer } from './viewer';

/**
 * Next keeps the layout from page to page, and with it the viewer's sites and permissions. This
 * compares them with the server's on each new page and on return to the window.
 */
export function useCurrentViewer(): void {
  const viewer = useViewer();
  const router = useRouter();
  const pathname = usePathname();
  const checked = useRef(pathname);

  const onAnswer = useEffectEvent((current: unknown) => {
    // The refreshed page may be a 403 or a 404, which would take the edits with it.
    if (!isSame(current, viewer) && !hasUnsavedChanges()) router.refresh();
  });

  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    // If it fails, so will the next page, which can explain.
    const check = (): void => void api('/admin/viewer', { signal }).then(onAnswer, () => undefined);
    if (checked.current !== pathname) check();
    checked.current = pathname;
    window.addEventListener('focus', check, { signal });
    return () => controller.abort();
  }, [pathname]);
}
