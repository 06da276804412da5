import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as model from './draft';
import type { Draft, Stored, Submission } from './draft';

/** Each edit adds a mark of its own, so a lost change is a mark that has gone missing. */
interface Values {
  marks: string[];
}
type Version = Stored<Values, number>;
type Model = typeof model;

/** A document with its history. Version 0 is its definition in code, which a revert returns to. */
class Store {
  readonly history: Version[] = [{ values: { marks: [] }, version: 0 }];
  current = this.history[0]!;

  write(values: Values): Version {
    if (model.isSame(values, this.current.values)) return this.current;
    this.current = { values, version: this.history.length };
    this.history.push(this.current);
    return this.current;
  }
}

/** A person at a form. A save is sent, handled and answered in three steps, so it can be slow. */
class Editor {
  draft: Draft<Values, number>;
  sent?: { submission: Submission<Values, number>; reply?: { saved?: Version; stored: Version } };
  conflict?: Version;
  /** Refreshes that the server has rendered and that have not arrived yet. */
  readonly refreshes: Version[] = [];
  /** What they may remove: what the form has shown since it loaded, or what a conflict was about. */
  private mayRemove = new Set<string>();
  private mayRemoveWhenSent = new Set<string>();
  private typed = 0;

  constructor(
    readonly name: string,
    readonly rules: Model,
    readonly store: Store,
  ) {
    this.draft = rules.load(store.current);
  }

  /** Removing a mark on purpose is an edit, unlike a load or an undo that drops someone else's. */
  private change(marks: string[]): void {
    for (const mark of [...this.draft.values.marks, ...marks]) {
      if (mark.startsWith(this.name) || !marks.includes(mark)) this.mayRemove.add(mark);
    }
    this.draft = this.rules.edit(this.rules.checkpoint(this.draft, ['marks']), { marks });
  }

  add(): void {
    this.change([...this.draft.values.marks, `${this.name}${++this.typed}`]);
  }

  remove(): void {
    this.change(this.draft.values.marks.slice(1));
  }

  undo(): void {
    this.draft = this.rules.takeStep(this.draft, 'undo');
  }

  redo(): void {
    this.draft = this.rules.takeStep(this.draft, 'redo');
  }

  send(): void {
    if (this.sent) return;
    this.conflict = undefined;
    this.sent = { submission: this.rules.submissionOf(this.draft) };
    this.mayRemoveWhenSent = new Set(this.mayRemove);
    this.draft = this.rules.startSave(this.draft, this.sent.submission);
  }

  handle(): void {
    if (!this.sent || this.sent.reply) return;
    const { values, version } = this.sent.submission;
    const stored = this.store.current;
    if (version !== stored.version) return void (this.sent.reply = { stored });
    const lost = stored.values.marks.filter(
      (mark) => !values.marks.includes(mark) && !this.mayRemoveWhenSent.has(mark),
    );
    if (lost.length > 0) throw new Error(`Overwrote ${lost.join()} without a conflict.`);
    this.sent.reply = { stored, saved: this.store.write(values) };
  }

  answer(): void {
    if (!this.sent?.reply) return;
    const { submission, reply } = this.sent;
    const before = this.draft;
    this.sent = undefined;
    if (reply.saved) this.draft = this.rules.finishSave(before, submission, reply.saved.version);
    else this.draft = this.rules.cancelSave(before, submission);
    if (!reply.saved) this.conflict = reply.stored;
    if (before.saving && !model.isSame(before.values, submission.values)) {
      expect(this.draft.values, 'typed during a save').toEqual(before.values);
    }
  }

  save(): void {
    this.send();
    this.handle();
    this.answer();
  }

  saveOverTheirs(): void {
    if (!this.conflict) return;
    for (const mark of this.conflict.values.marks) this.mayRemove.add(mark);
    this.draft = this.rules.overwrite(this.draft, this.conflict.version);
    this.send();
  }

  render(): void {
    this.refreshes.push(this.store.current);
  }

  arrive(): void {
    const [before, latest] = [this.draft, this.refreshes.shift()];
    if (!latest) return;
    this.draft = this.rules.receive(before, latest);
    if (model.hasEdits(before)) expect(this.draft.values, 'edits').toEqual(before.values);
  }

  refresh(): void {
    this.render();
    while (this.refreshes.length > 0) this.arrive();
  }

  discard(): void {
    this.conflict = undefined;
    this.mayRemove = new Set([...this.mayRemove].filter((mark) => mark.startsWith(this.name)));
    this.draft = this.rules.load(this.draft.latest);
  }

  loadTheirs(): void {
    this.discard();
    this.refresh();
    expect(this.draft.values).toEqual(this.store.current.values);
  }

  restore(): void {
    this.store.write(this.store.history.at(-2)?.values ?? { marks: [] });
    this.loadTheirs();
  }

  revert(): void {
    this.store.current = this.store.history[0]!;
    this.loadTheirs();
  }
}

const edits = ['add', 'add', 'add', 'remove', 'undo', 'undo', 'redo'] as const;
const saves = ['save', 'save', 'save', 'send', 'handle', 'answer', 'saveOverTheirs'] as const;
const loads = [
  'render',
  'arrive',
  'refresh',
  'discard',
  'loadTheirs',
  'restore',
  'revert',
] as const;

function losesNoSavedChange(rules: Model): void {
  const step = fc.tuple(fc.constantFrom('A', 'B'), fc.constantFrom(...edits, ...saves, ...loads));
  const property = fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
    const store = new Store();
    const editors = { A: new Editor('A', rules, store), B: new Editor('B', rules, store) };
    for (const [name, act] of steps) editors[name][act]();
  });
  fc.assert(property, { seed: 412, numRuns: 10_000, includeErrorInReport: true });
}

test('no saved change is overwritten without a conflict, and no edit is dropped', () => {
  losesNoSavedChange(model);
});

describe('the property notices a model in which', () => {
  const faults: Record<string, Partial<Model>> = {
    'the first refresh after a save moves the base under the edits': {
      finishSave: (draft, submission) => {
        const base = { ...draft.base, values: submission.values, isOurs: true };
        return draft.saving === submission ? { ...draft, base, saving: undefined } : draft;
      },
      receive: (draft, latest) =>
        'isOurs' in draft.base && model.hasEdits(draft)
          ? { ...draft, latest, base: latest }
          : model.receive(draft, latest),
    },
    'undo outlasts a load': {
      receive: (draft, latest) => ({ ...model.receive(draft, latest), undo: draft.undo }),
    },
  };
  test.each(Object.entries(faults))('%s', (_name, fault) => {
    expect(() => losesNoSavedChange({ ...model, ...fault })).toThrow('without a conflict');
  });
});

describe('a draft', () => {
  const first = { values: { label: 'One' }, version: 1 };
  const typed = (label: string) =>
    model.edit(model.checkpoint(model.load(first), ['label']), { label });

  test('shows its save as the server tidied it, and can still be undone', () => {
    const draft = typed(' Two ');
    const submission = model.submissionOf(draft);
    const saved = model.finishSave(model.startSave(draft, submission), submission, 2);
    const shown = model.receive(saved, { values: { label: 'Two' }, version: 2 });
    expect(shown.values).toEqual({ label: 'Two' });
    expect(model.takeStep(shown, 'undo').values).toEqual(first.values);
  });

  test('conflicts with a version that changed a value it hides, unless it shares its version', () => {
    const next = { ...first, version: 2 };
    expect(model.submissionOf(model.receive(typed('Two'), next)).version).toBe(1);
    expect(model.submissionOf(model.receive(typed('Two'), next, true)).version).toBe(2);
  });
});
