import type { ReactNode } from 'react';
import { Card } from './card';
import { CodeBlock } from './code-block';
import { Tabs } from './tabs';

interface Props {
  description?: ReactNode;
  /** An address that works when it is opened. */
  url?: string;
  curl: string;
  typescript: string;
  /** Further snippets by their tab's name, such as HTML. */
  more?: Record<string, string>;
}

/** How an app gets at the thing on this page. */
export function UseIt({ description, url, curl, typescript, more }: Props): ReactNode {
  const tabs = Object.entries({ curl, TypeScript: typescript, ...more }).map(([label, code]) => ({
    value: label,
    label,
    content: <CodeBlock label={`${label} snippet`} code={code} />,
  }));
  return (
    <Card title="Use it" description={description}>
      {url && <CodeBlock label="URL" code={url} href={url} className="mb-2" />}
      <Tabs label="Snippets" tabs={tabs} />
    </Card>
  );
}
