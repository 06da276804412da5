import type { Option } from '@/components/ui/input';
import type { Actor } from '@/lib/access/actor';
import { listConfig } from '@/lib/config/read-config';
import { styleKind } from '@/lib/images/styles/style-kind';

export function styleOptions(actor: Actor): Option[] {
  return listConfig(styleKind, actor)
    .map(({ name, data }) => ({ value: name, label: data.label }))
    .sort((a, b) => a.label.localeCompare(b.label, 'en', { numeric: true }));
}
