'use client';

import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { findLanguages, languageName } from '@/components/realms/language-name';
import { IconButton } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Input, Select, Textarea } from '@/components/ui/input';
import { Popover } from '@/components/ui/popover';
import { SearchList } from '@/components/ui/search-list';
import { Segmented } from '@/components/ui/segmented';
import { textIn, type Texts, type Translations } from '@/lib/media/media-file';
import { mergeTranslations } from '@/lib/media/merge-texts';
import { languageFallbacks } from '@/lib/realms/language';

export type TranslatedTexts = Required<Texts> & { translations: Translations };

interface Props {
  value: TranslatedTexts;
  onChange(value: TranslatedTexts): void;
  /** The sites' languages. Any other can be added. */
  languages: string[];
  /** What applies where these texts are blank. */
  fallback?: TranslatedTexts;
  readOnly?: boolean;
}

const common = 'ar de en es fr hi it ja ko nl pl pt pt-BR ru sv tr uk zh'.split(' ');
const nameOf = (tag: string): string => languageName(tag) ?? tag;
const untranslated = '-';

function AddLanguage({ onAdd }: { onAdd(tag: string): void }): ReactNode {
  const [open, setOpen] = useState(false);
  const choice = (tag: string) => ({ value: tag, label: nameOf(tag), hint: tag });
  const trigger = (
    <IconButton label="Add a language">
      <Plus />
    </IconButton>
  );
  return (
    <Popover label="Languages" trigger={trigger} open={open} onOpenChange={setOpen} className="p-0">
      <SearchList
        label="Find a language, or type its tag"
        choices={common.map(choice)}
        extra={(search) =>
          findLanguages(search)
            .filter((tag) => !common.includes(tag))
            .map(choice)
        }
        onChoose={(tag) => {
          setOpen(false);
          onAdd(tag);
        }}
      />
    </Popover>
  );
}

/** An alt and a title, one language at a time. A blank field shows what stands in for it. */
export function TextsInput({ value, onChange, languages, fallback, readOnly }: Props): ReactNode {
  const [language, setLanguage] = useState(untranslated);
  const tags = new Set([untranslated, ...languages, ...Object.keys(value.translations), language]);
  const options = [...tags].map((tag) => ({
    value: tag,
    label: tag === untranslated ? 'Default' : nameOf(tag),
  }));
  const isDefault = language === untranslated;
  const chain = isDefault ? [] : languageFallbacks(language);

  const bind = (which: keyof Texts) => ({
    readOnly,
    maxLength: 2000,
    dir: 'auto',
    value: (isDefault ? value : value.translations[language])?.[which] ?? '',
    placeholder: textIn(value, which, chain) || textIn(fallback ?? {}, which, chain),
    onChange({ target: { value: text } }: { target: { value: string } }) {
      if (isDefault) return onChange({ ...value, [which]: text });
      const translations = mergeTranslations(value.translations, { [language]: { [which]: text } });
      onChange({ ...value, translations });
    },
  });

  return (
    <div className="space-y-3">
      <div className="flex items-center gap-1">
        {options.length <= 4 ? (
          <Segmented label="Language" options={options} value={language} onChange={setLanguage} />
        ) : (
          <Select
            aria-label="Language"
            options={options}
            value={language}
            onChange={(event) => setLanguage(event.target.value)}
          />
        )}
        {!readOnly && <AddLanguage onAdd={setLanguage} />}
      </div>
      <Field label="Alt text">{(control) => <Textarea {...control} {...bind('alt')} />}</Field>
      <Field label="Title">{(control) => <Input {...control} {...bind('title')} />}</Field>
    </div>
  );
}
