'use client';

import { Plus } from 'lucide-react';
import Link from 'next/link';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { languageName, toLanguageTag } from '@/components/realms/language-name';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { Popover } from '@/components/ui/popover';
import { confirmLeaving } from '@/components/ui/unsaved-changes';
import { normalizeLanguage } from '@/lib/realms/language';

export interface LanguageTab {
  href: string;
  label: string;
  overrides: number;
  current: boolean;
}

function OtherLanguage(): ReactNode {
  const router = useRouter();
  const [open, setOpen] = useState(false);
  const [typed, setTyped] = useState('');
  const [error, setError] = useState<string>();
  const tag = normalizeLanguage(toLanguageTag(typed));
  const trigger = (
    <Button size="sm" variant="ghost" className="my-1.5">
      <Plus /> Language
    </Button>
  );
  return (
    <Popover label="Another language" trigger={trigger} open={open} onOpenChange={setOpen}>
      <form
        className="space-y-3"
        onSubmit={(event) => {
          event.preventDefault();
          setError(tag ? undefined : 'Must be a language tag such as es or pt-BR.');
          if (!tag || !confirmLeaving()) return;
          setOpen(false);
          router.push(`?language=${tag}`, { scroll: false });
        }}
      >
        <Field
          label="Language tag"
          error={error}
          hint={(tag && languageName(tag)) ?? 'Such as es or pt-BR.'}
        >
          {(control) => (
            <Input {...control} value={typed} onChange={(event) => setTyped(event.target.value)} />
          )}
        </Field>
        <Button type="submit" variant="primary">
          Open its settings
        </Button>
      </form>
    </Popover>
  );
}

/** Switches a site's settings form between its own layer and its union with a language. */
export function LanguageSwitcher({ tabs }: { tabs: readonly LanguageTab[] }): ReactNode {
  return (
    <nav aria-label="Languages" className="flex flex-wrap items-center gap-x-4 border-b px-4">
      {tabs.map(({ href, label, overrides, current }) => (
        <Link
          key={href}
          href={href}
          scroll={false}
          prefetch={false}
          aria-current={current && 'page'}
          className="text-muted hover:text-ink aria-[current=page]:border-ink aria-[current=page]:text-ink -mb-px flex h-10 items-center gap-1.5 border-b-2 border-transparent font-medium"
        >
          {label}
          {overrides > 0 && <Badge title="Overrides">{overrides}</Badge>}
        </Link>
      ))}
      <OtherLanguage />
    </nav>
  );
}
