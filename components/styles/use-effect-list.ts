import { useRef, useState } from 'react';
import { useFormHistory } from '@/components/ui/form';
import type { EffectData } from '@/lib/images/effects/field-hint';

/** An effect with a key that follows it as it moves. */
export interface Row {
  key: number;
  effect: EffectData;
}

interface View {
  keys: number[];
  selected: number | undefined;
}

export interface EffectList {
  rows: Row[];
  selected: Row | undefined;
  select(key: number): void;
  add(effect: EffectData, index?: number): void;
  /** A field given as undefined is removed. */
  change(key: number, fields: Partial<EffectData>): void;
  move(from: number, to: number): void;
  remove(key: number): void;
  undo?: () => void;
  redo?: () => void;
}

/** Edits of one field that follow each other this closely are undone together. */
const burstMs = 1000;

const editOf = (what: string) => ({ what, at: Date.now() });

/** The editing of a style's effects, with a selection and undo. The form owns the effects and their history. */
export function useEffectList(
  effects: EffectData[],
  onChange: (effects: EffectData[]) => void,
): EffectList {
  const [{ keys, selected: selectedKey }, setView] = useState<View>({
    keys: [],
    selected: undefined,
  });
  const history = useFormHistory<View>();
  const lastEdit = useRef({ what: '', at: 0 });

  // The form can replace the list, as when changes are discarded.
  const keyAt = (index: number) => (keys.length === effects.length ? keys[index] : index) ?? index;
  const rows = effects.map((effect, index) => ({ key: keyAt(index), effect }));
  const selected = rows.find(({ key }) => key === selectedKey) ?? rows[0];
  const view: View = { keys: rows.map(({ key }) => key), selected: selected?.key };

  function edit(next: { rows: Row[]; selected?: number }, what = ''): void {
    const last = lastEdit.current;
    lastEdit.current = editOf(what);
    const continues = what && what === last.what && lastEdit.current.at - last.at < burstMs;
    if (!continues || !history.undo) history.checkpoint('effects', view);
    setView({ keys: next.rows.map(({ key }) => key), selected: next.selected ?? view.selected });
    onChange(next.rows.map(({ effect }) => effect));
  }

  function stepper(step: typeof history.undo): (() => void) | undefined {
    if (!step) return undefined;
    return () => {
      lastEdit.current.what = '';
      setView(step(view));
    };
  }

  return {
    rows,
    selected,
    select: (key) => setView({ keys, selected: key }),
    add(effect, index = rows.length) {
      const key = Math.max(-1, ...rows.map((row) => row.key)) + 1;
      edit({ rows: rows.toSpliced(index, 0, { key, effect }), selected: key });
    },
    change(key, fields) {
      const changed = ({ effect }: Row): Row => {
        const entries = Object.entries({ ...effect, ...fields });
        const kept = entries.filter(([, value]) => value !== undefined);
        return { key, effect: { ...Object.fromEntries(kept), type: effect.type } };
      };
      const what = `${key} ${Object.keys(fields).join()}`;
      edit({ rows: rows.map((row) => (row.key === key ? changed(row) : row)) }, what);
    },
    move(from, to) {
      edit({ rows: rows.toSpliced(from, 1).toSpliced(to, 0, ...rows.slice(from, from + 1)) });
    },
    remove(key) {
      const index = rows.findIndex((row) => row.key === key);
      const neighbour = rows[index + 1] ?? rows[index - 1];
      edit({
        rows: rows.toSpliced(index, 1),
        selected: key === selected?.key ? neighbour?.key : selected?.key,
      });
    },
    undo: stepper(history.undo),
    redo: stepper(history.redo),
  };
}
