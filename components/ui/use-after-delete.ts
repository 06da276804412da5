import { useRouter } from 'next/navigation';

/**
 * What to call once something is deleted. With `thenHref` that page takes the present one's place in
 * the history. Back would show pages from the router's cache, so that is emptied too.
 */
export function useAfterDelete(thenHref?: string): () => void {
  const router = useRouter();
  return () => {
    if (thenHref) router.replace(thenHref);
    router.refresh();
  };
}
