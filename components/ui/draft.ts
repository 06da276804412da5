/** Values as the server has them, with whatever identifies that state. */
export interface Stored<Values, Version> {
  values: Values;
  version: Version;
}

/** What Undo or Redo puts back: some fields, and the editor's selection at the time. */
interface Step<Values> {
  fields: Partial<Values>;
  view: unknown;
}

/** A save under way. The server refuses it unless `version` is the stored one. */
export interface Submission<Values, Version> extends Stored<Values, Version> {
  /** What the page had when it was sent. */
  latest: Stored<Values, Version>;
}

/**
 * The state of a form: the version that it loaded, and the edits on top. Edits are never moved onto
 * a version that the person has not seen, so a save cannot overwrite one without a conflict.
 */
export interface Draft<Values, Version = number | undefined> {
  base: Stored<Values, Version>;
  /** What the form shows. */
  values: Values;
  /** What the page last received. */
  latest: Stored<Values, Version>;
  /** The version that the person chose to overwrite, after seeing the conflict. */
  overwrites?: Version;
  saving?: Submission<Values, Version>;
  undo: readonly Step<Values>[];
  redo: readonly Step<Values>[];
}

const maxUndoSteps = 100;

/** Compares as JSON would, but in any order of keys. */
export function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return Object.is(a, b);
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  const [left, right] = [new Map(Object.entries(a)), new Map(Object.entries(b))];
  return [...left.keys(), ...right.keys()].every((key) => isSame(left.get(key), right.get(key)));
}

/** Shows a stored version, with no edits and nothing to undo. */
export function load<Values, Version>(stored: Stored<Values, Version>): Draft<Values, Version> {
  return { base: stored, values: stored.values, latest: stored, undo: [], redo: [] };
}

export function edit<Values, Version>(
  draft: Draft<Values, Version>,
  values: Values,
): Draft<Values, Version> {
  return { ...draft, values };
}

/** Whether the form holds anything that is neither stored nor on its way there. */
export function hasEdits<Values, Version>(draft: Draft<Values, Version>): boolean {
  return !isSame(draft.values, (draft.saving ?? draft.base).values);
}

/** Whether the page has received another version than the one that a save would replace. */
export function hasConflict<Values, Version>(draft: Draft<Values, Version>): boolean {
  return !isSame(draft.latest.version, draft.overwrites ?? draft.base.version);
}

/**
 * The page was refreshed. A form without edits loads what came, and one with edits keeps its base.
 * `sharesVersion` is for a form whose version also counts changes that it neither shows nor writes.
 */
export function receive<Values, Version>(
  before: Draft<Values, Version>,
  latest: Stored<Values, Version>,
  sharesVersion = false,
): Draft<Values, Version> {
  const draft = { ...before, latest };
  if (draft.saving) return draft;
  const isBase =
    isSame(latest.version, draft.base.version) ||
    (sharesVersion && isSame(latest.values, draft.base.values));
  if (hasEdits(draft)) return isBase ? { ...draft, base: latest } : draft;
  // The server may have tidied what it was sent, such as by trimming it.
  return isBase ? { ...draft, base: latest, values: latest.values } : load(latest);
}

/** The person has been shown the conflict with `version`, and wants their own values instead. */
export function overwrite<Values, Version>(
  draft: Draft<Values, Version>,
  version: Version,
): Draft<Values, Version> {
  return { ...draft, overwrites: version };
}

export function submissionOf<Values, Version>(
  draft: Draft<Values, Version>,
): Submission<Values, Version> {
  const { values, latest, base, overwrites } = draft;
  return { values, latest, version: overwrites ?? base.version };
}

export function startSave<Values, Version>(
  draft: Draft<Values, Version>,
  saving: Submission<Values, Version>,
): Draft<Values, Version> {
  return { ...draft, saving };
}

/** The save was refused or cancelled, so the edits stay. */
export function cancelSave<Values, Version>(
  draft: Draft<Values, Version>,
  submission: Submission<Values, Version>,
): Draft<Values, Version> {
  return draft.saving === submission ? { ...draft, saving: undefined } : draft;
}

/**
 * The server stored the submission as `version`. What was typed meanwhile stays as an edit of it.
 * The version must be the save's own answer: the refresh that follows may bring someone else's.
 */
export function finishSave<Values, Version>(
  draft: Draft<Values, Version>,
  submission: Submission<Values, Version>,
  version: Version,
): Draft<Values, Version> {
  // A load has replaced the draft that was sent.
  if (draft.saving !== submission) return draft;
  const { latest } = draft;
  const base = { values: submission.values, version };
  const saved = { ...draft, base, saving: undefined, overwrites: undefined };
  const isSaved = version !== undefined && isSame(latest.version, version);
  const isLater = latest !== submission.latest && !isSame(latest.version, submission.version);
  return isSaved || isLater ? receive(saved, latest) : saved;
}

function stepOf<Values>(values: Values, names: (keyof Values)[], view: unknown): Step<Values> {
  const fields: Partial<Values> = {};
  for (const name of names) fields[name] = values[name];
  return { fields, view };
}

/** Makes the coming edit of these fields a step that can be undone. */
export function checkpoint<Values, Version>(
  draft: Draft<Values, Version>,
  names: (keyof Values)[],
  view?: unknown,
): Draft<Values, Version> {
  const undo = [...draft.undo, stepOf(draft.values, names, view)].slice(-maxUndoSteps);
  return { ...draft, undo, redo: [] };
}

/** Undoes or redoes one step. `view` is kept for the way back. */
export function takeStep<Values, Version>(
  draft: Draft<Values, Version>,
  direction: 'undo' | 'redo',
  view?: unknown,
): Draft<Values, Version> {
  const step = draft[direction].at(-1);
  if (!step) return draft;
  const opposite = direction === 'undo' ? 'redo' : 'undo';
  const back = stepOf(draft.values, Object.keys(step.fields) as (keyof Values)[], view);
  return {
    ...draft,
    values: { ...draft.values, ...step.fields },
    [direction]: draft[direction].slice(0, -1),
    [opposite]: [...draft[opposite], back],
  };
}
