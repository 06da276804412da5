'use client';

import { Play } from 'lucide-react';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Select } from '@/components/ui/input';
import { Time } from '@/components/ui/time';
import type { TestResult } from '@/lib/oauth/connect';
import { isInteractive, type Flow } from '@/lib/oauth/protocol/settings';
import { ExchangeList } from './exchange-list';
import { useFlow, type FlowActions } from './use-flow';
import { useSiteOptions } from './use-site-options';
import { clientHref } from './wording';

interface Props {
  client: string;
  site?: string;
  flow: Flow;
  /** The last test for this site. */
  result: TestResult | null;
  actions: FlowActions;
}

function Result({ result }: { result: TestResult }): ReactNode {
  const { kind, detail, reading, at, isOutdated } = result;
  const failed = kind === 'failed';
  return (
    <div className="space-y-4">
      {isOutdated ? (
        <Alert tone="warning" title="Not tested since the settings changed">
          The last test {failed ? 'failed' : 'passed'} <Time value={at} />, with earlier settings or
          secrets. Run it again.
        </Alert>
      ) : (
        <Alert
          tone={failed ? 'danger' : reading ? 'warning' : 'success'}
          title={failed ? reading : 'It works'}
        >
          {detail} {!failed && reading} Tested <Time value={at} />.
        </Alert>
      )}
      <ExchangeList exchanges={result.exchanges ?? []} />
    </div>
  );
}

export function TestPanel({ client, site, flow, result, actions }: Props): ReactNode {
  const router = useRouter();
  const sites = useSiteOptions();
  const hrefFor = (name?: string): string =>
    `${clientHref(client)}/test${name ? `?site=${name}` : ''}`;
  const { start, busy, dialog } = useFlow(actions, hrefFor(site));
  const person = isInteractive(flow) ? ' You will be asked to allow access at the provider.' : '';
  return (
    <>
      <Card
        title="Test"
        description={`Runs the whole flow with the saved settings, and keeps no token.${person}`}
        actions={
          <>
            {sites.length > 1 && (
              <Select
                aria-label="Site to test"
                className="w-40"
                options={sites}
                value={site ?? ''}
                onChange={(event) => router.replace(hrefFor(event.target.value))}
              />
            )}
            <Button
              variant="primary"
              busy={busy}
              onClick={() => void start({ client, site, test: true })}
            >
              <Play /> Run the test
            </Button>
          </>
        }
      >
        {result && <Result result={result} />}
      </Card>
      {dialog}
    </>
  );
}
