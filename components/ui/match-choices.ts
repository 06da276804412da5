interface Searchable {
  label: string;
  hint?: string;
  group?: string;
}

const fold = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** The choices that hold every word. Enter takes the first, so matches in the label lead. */
export function matchChoices<Choice extends Searchable>(
  choices: readonly Choice[],
  search: string,
): Choice[] {
  const phrase = fold(search).trim();
  const words = phrase.split(/\s+/);
  const holdsAll = (text: string): boolean => words.every((word) => text.includes(word));
  const [starting, containing, others]: [Choice[], Choice[], Choice[]] = [[], [], []];
  for (const choice of choices) {
    const label = fold(choice.label);
    if (label.startsWith(phrase)) starting.push(choice);
    else if (holdsAll(label)) containing.push(choice);
    else if (holdsAll(fold(`${label} ${choice.hint ?? ''} ${choice.group ?? ''}`)))
      others.push(choice);
  }
  return [...starting, ...containing, ...others];
}
