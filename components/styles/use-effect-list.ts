import { useRef, useState } from 'react';
import type { EffectData } from '@/lib/images/effects/field-hint';

/** An effect with a key that follows it as it moves. */
export interface Row {
  key: number;
  effect: EffectData;
}

interface Moment {
  rows: Row[];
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

/** The editing of a style's effects, with a selection and undo. The form owns the effects. */
export function useEffectList(
  effects: EffectData[],
  onChange: (effects: EffectData[]) => void,
): EffectList {
  const [{ keys, selected: selectedKey }, setView] = useState({
    keys: [] as number[],
    selected: undefined as number | undefined,
  });
  const [{ past, future }, setHistory] = useState({ past: [] as Moment[], future: [] as Moment[] });
  const lastEdit = useRef({ what: '', at: 0 });

  // The form can replace the list, as when changes are discarded.
  const keyAt = (index: number) => (keys.length === effects.length ? keys[index] : index) ?? index;
  const rows = effects.map((effect, index) => ({ key: keyAt(index), effect }));
  const selected = rows.find(({ key }) => key === selectedKey) ?? rows[0];
  const now: Moment = { rows, selected: selected?.key };

  function show(moment: Moment): void {
    setView({ keys: moment.rows.map(({ key }) => key), selected: moment.selected });
    onChange(moment.rows.map(({ effect }) => effect));
  }

  function edit(next: Partial<Moment>, what = ''): void {
    const continues =
      what && what === lastEdit.current.what && Date.now() - lastEdit.current.at < burstMs;
    lastEdit.current = { what, at: Date.now() };
    setHistory({ past: continues ? past : [...past.slice(-99), now], future: [] });
    show({ ...now, ...next });
  }

  function travel(to: Moment, history: { past: Moment[]; future: Moment[] }): void {
    lastEdit.current.what = '';
    setHistory(history);
    show(to);
  }

  const [before, after] = [past.at(-1), future.at(-1)];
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
    undo: before && (() => travel(before, { past: past.slice(0, -1), future: [...future, now] })),
    redo: after && (() => travel(after, { past: [...past, now], future: future.slice(0, -1) })),
  };
}
