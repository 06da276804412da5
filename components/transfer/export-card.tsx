import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { ButtonAnchor } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { CodeBlock } from '@/components/ui/code-block';
import { formatCount } from '@/components/ui/format';
import { curlLine } from '@/components/ui/snippets';

interface Props {
  url: string;
  kinds: { noun: string; count: number; isWhole: boolean }[];
}

export function ExportCard({ url, kinds }: Props): ReactNode {
  const extent = kinds.every(({ isWhole }) => isWhole) ? 'All configuration' : 'What you may read';
  return (
    <Card
      title="Export"
      description={`${extent}, as one YAML file without secrets.`}
      actions={
        <ButtonAnchor href="/api/v1/export" download>
          <Download />
          Download
        </ButtonAnchor>
      }
    >
      <div className="mb-3 flex flex-wrap gap-1.5">
        {kinds.map(
          ({ noun, count }) => count > 0 && <Badge key={noun}>{formatCount(count, noun)}</Badge>,
        )}
      </div>
      <CodeBlock label="curl snippet" code={curlLine(`${url}/api/v1/export`)} />
    </Card>
  );
}
