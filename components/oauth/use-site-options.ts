import { useViewer } from '@/components/shell/viewer';
import type { Option } from '@/components/ui/input';

/** The sites that the viewer can connect or test for. Blank is no site, which needs all of them. */
export function useSiteOptions(): Option[] {
  const { actor, sites, site } = useViewer();
  const own = sites.map(({ name, label }) => ({ value: name, label }));
  if (site) return own.filter(({ value }) => value === site);
  return actor.sites ? own : [{ value: '', label: 'No site' }, ...own];
}
