'use client';

import { useEffect, useState, type ReactNode } from 'react';
import type { Impact } from '@/lib/platform/impact';
import { Button } from './button';
import { Dialog } from './dialog';
import { ImpactList } from './impact-list';

interface Question {
  impact: readonly Impact[];
  answer(agrees: boolean): void;
}

let show: ((question: Question) => void) | undefined;

/** Shows an impact, and resolves to whether the person wants the change all the same. */
export function askAboutImpact(impact: readonly Impact[]): Promise<boolean> {
  return new Promise((answer) => (show ? show({ impact, answer }) : answer(false)));
}

/** The dialog of `askAboutImpact`. It stands once in the page, and takes questions in turn. */
export function ImpactQuestions(): ReactNode {
  const [questions, setQuestions] = useState<Question[]>([]);
  useEffect(() => {
    show = (question) => setQuestions((waiting) => [...waiting, question]);
    return () => void (show = undefined);
  }, []);
  const [question] = questions;
  if (!question) return null;
  const answer = (agrees: boolean): void => {
    setQuestions((waiting) => waiting.slice(1));
    question.answer(agrees);
  };
  return (
    <Dialog
      open
      onOpenChange={() => answer(false)}
      title="This change does more"
      description="Nothing has changed yet. If you go ahead, this happens too:"
    >
      <ImpactList impact={question.impact} />
      <div className="mt-4 flex justify-end gap-2">
        <Button onClick={() => answer(false)}>Cancel</Button>
        <Button variant="danger" onClick={() => answer(true)}>
          Go ahead
        </Button>
      </div>
    </Dialog>
  );
}
