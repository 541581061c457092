import { useEffect, useState } from 'preact/hooks';
import { call } from '../station.ts';

/** Long enough to finish typing a word. */
const TYPING_PAUSE_MS = 150;

export interface Fetched<Value> {
  /** The last answer stays until the next has come. */
  value: Value | null;
  problem: string | null;
}

/** What a route gives, asked again when the path or `version` changes. */
export function useFetched<Value>(path: string, version: unknown = 0): Fetched<Value> {
  const [fetched, setFetched] = useState<Fetched<Value>>({ value: null, problem: null });
  useEffect(() => {
    let current = true;
    const load = () =>
      call(path)
        .then((response) => response.json())
        .then(
          (value) => current && setFetched({ value, problem: null }),
          (error: Error) => current && setFetched({ value: null, problem: error.message }),
        );
    const timer = setTimeout(load, fetched.value === null ? 0 : TYPING_PAUSE_MS);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [path, version]);
  return fetched;
}
