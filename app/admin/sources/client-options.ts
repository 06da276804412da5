import type { Option } from '@/components/ui/input';
import type { Actor } from '@/lib/access/actor';
import { snapshot } from '@/lib/config/snapshot';
import { canLendToken } from '@/lib/media/remote/source-kind';
import { clientKind } from '@/lib/oauth/clients/kinds';

export function clientOptions(actor: Actor): Option[] {
  return [...snapshot(clientKind).values()]
    .filter(({ name }) => canLendToken(actor, name))
    .map(({ name, data }) => ({ value: name, label: data.label }));
}
