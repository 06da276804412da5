import type { ReactNode } from 'react';
import { Entrance } from '@/components/shell/entrance';
import { ButtonLink } from '@/components/ui/button';

export default function NotFound(): ReactNode {
  return (
    <Entrance title="Not found" description="There is no page at this address.">
      <ButtonLink href="/admin">Go to the home page</ButtonLink>
    </Entrance>
  );
}
