import type { OptimumTask } from '../plan/optimum';

export type StoredTask = Omit<OptimumTask, 'model'>;

/** Where optimal bases outlast the process. What it gives is only a start: the gate proves or repairs it. */
export interface BasisStore {
  /** The basis of this very task, which `isOwn`; or else of the latest one whose entries stand in the same places. */
  find(task: StoredTask): { basis: Int32Array; isOwn: boolean } | undefined;
  /** `seconds` is what the solve took. */
  keep(task: StoredTask, basis: Int32Array, seconds: number): void;
}
