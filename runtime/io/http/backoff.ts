/** The wait before the retry with this number, from 1. */
export function backoffMilliseconds(strategy: string, base: number, retry: number): number {
  return strategy === 'linear' ? base : (base / 1000) ** retry * 1000;
}
