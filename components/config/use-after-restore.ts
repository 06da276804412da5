import { useQueryClient } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import type { RestoreOutcome } from '@/lib/config/history/restore-entry';

/** Gives the function that shows the stored state after an undo or a restore, on whatever page. */
export function useAfterRestore(): (outcome: RestoreOutcome) => void {
  const router = useRouter();
  const queries = useQueryClient();
  return ({ name, removed }) => {
    void queries.invalidateQueries();
    const { pathname } = location;
    const ending = name.split('/').slice(-2).map(encodeURIComponent).join('/');
    // The page of a thing that is gone leads to the list that it was in.
    if (removed && pathname.endsWith(`/${ending}`))
      router.replace(pathname.split('/', 3).join('/'));
    router.refresh();
  };
}
