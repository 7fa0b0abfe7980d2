import type { LibraryQuestion } from './answer';
import type { Options } from './api';

// What the library and its worker say to each other.

export interface LibraryJob extends Pick<Options, 'files' | 'folder'> {
  model: string;
  question: LibraryQuestion;
}

/** The JSON ends a job. */
export type LibraryEvent = { phase: string } | { json: string };
