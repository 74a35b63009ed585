import { useEffect, useState } from 'preact/hooks';

export interface Query<T> {
  /** The last answer, which stays while the next is on its way. */
  data?: T;
  error?: Error;
  isLoading: boolean;
}

/** Asks again whenever `inputs` change, after `delay` milliseconds of calm. An answer to an old question is dropped. */
export function useQuery<T>(ask: () => Promise<T> | T, inputs: unknown[], delay = 0): Query<T> {
  const [query, setQuery] = useState<Query<T>>({ isLoading: true });
  useEffect(() => {
    let isCurrent = true;
    setQuery(({ data }) => ({ data, isLoading: true }));
    const timer = setTimeout(() => {
      Promise.resolve()
        .then(ask)
        .then(
          (data) => isCurrent && setQuery({ data, isLoading: false }),
          (error: unknown) => isCurrent && setQuery({ error: error as Error, isLoading: false }),
        );
    }, delay);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, inputs);
  return query;
}
