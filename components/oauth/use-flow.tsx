'use client';

import { useQuery } from '@tanstack/react-query';
import { ExternalLink } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import type { z } from 'zod';
import { Alert } from '@/components/ui/alert';
import { unwrap } from '@/components/ui/api';
import { ButtonAnchor } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/code-block';
import { Dialog } from '@/components/ui/dialog';
import { Spinner } from '@/components/ui/spinner';
import { useNow } from '@/components/ui/time';
import { useAction } from '@/components/ui/use-action';
import type { Action } from '@/lib/http/action';
import type { checkProgress, connect, Progress } from '@/lib/oauth/connect';
import { formatCountdown } from './countdown';

export type FlowInput = z.input<typeof checkProgress.input>;

export interface FlowActions {
  connect: Action<z.input<typeof connect.input>, Progress>;
  checkProgress: Action<FlowInput, Progress>;
}

type Code = Extract<Progress, { step: 'code' }>;

function DeviceCode({ code, problem }: { code: Code; problem?: string }): ReactNode {
  const now = useNow(1000);
  return (
    <div className="flex flex-col items-center gap-4">
      <p className="bg-canvas flex items-center gap-2 rounded-lg border py-3 pr-2 pl-5">
        <code className="font-mono text-2xl tracking-widest wrap-anywhere">{code.userCode}</code>
        <CopyButton text={code.userCode} label="Copy the code" />
      </p>
      <ButtonAnchor variant="primary" href={code.url} target="_blank" rel="noreferrer">
        Open {new URL(code.url).host} <ExternalLink />
      </ButtonAnchor>
      <p className="text-muted text-center wrap-anywhere">
        On another device, go to <span className="text-ink">{code.verificationUri}</span>
      </p>
      {problem && <Alert tone="danger">{problem}</Alert>}
      <p className="text-muted flex items-center gap-2 tabular-nums">
        <Spinner /> Waiting for approval
        {now && `, ${formatCountdown(Date.parse(code.expiresAt) - now)} left`}
      </p>
    </div>
  );
}

interface Flow {
  start(input: FlowInput): Promise<void>;
  /** Takes the next step after a call of `connect` that was made elsewhere. */
  follow(input: FlowInput, progress: Progress): void;
  busy: boolean;
  /** Render it: it shows a device code while one is pending. */
  dialog: ReactNode;
}

/** Takes an administrator through a client's flow, and back to `returnTo` if it leaves Backlot. */
export function useFlow(
  actions: FlowActions,
  returnTo: string,
  onDone?: (failure?: string) => void,
): Flow {
  const router = useRouter();
  const connecting = useAction(actions.connect);
  const [pending, setPending] = useState<{ input: FlowInput; code: Code }>();

  function follow(input: FlowInput, progress: Progress): void {
    if (progress.step === 'redirect') return window.location.assign(progress.url);
    if (progress.step === 'code') return setPending({ input, code: progress });
    setPending(undefined);
    onDone?.(progress.failure);
  }

  const poll = useQuery({
    queryKey: ['oauth-device', pending],
    async queryFn({ signal }) {
      const progress = pending && (await unwrap(actions.checkProgress(pending.input)));
      if (pending && progress?.step === 'done' && !signal.aborted) {
        follow(pending.input, progress);
        router.refresh();
      }
      return null;
    },
    enabled: pending !== undefined,
    refetchInterval: 1000,
    // The person approves in another tab.
    refetchIntervalInBackground: true,
    gcTime: 0,
  });

  return {
    follow,
    busy: connecting.busy,
    async start(input) {
      const result = await connecting.run({ ...input, returnTo, origin: window.location.origin });
      if (result.ok) follow(input, result.value);
    },
    dialog: pending && (
      <Dialog
        open
        size="sm"
        onOpenChange={() => setPending(undefined)}
        title="Approve this code"
        description="Open the provider’s page, and confirm the code there."
      >
        <DeviceCode code={pending.code} problem={poll.error?.message} />
      </Dialog>
    ),
  };
}
