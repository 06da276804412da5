import { useRef, useState } from 'react';

/** State whose updates run at once and return the result, also from a handler that has awaited. */
export function useCurrentState<State>(
  initial: () => State,
): [State, (change: (current: State) => State) => State] {
  const [state, setState] = useState(initial);
  const current = useRef(state);
  function update(change: (current: State) => State): State {
    current.current = change(current.current);
    setState(current.current);
    return current.current;
  }
  return [state, update];
}
