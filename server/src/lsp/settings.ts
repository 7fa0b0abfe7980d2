import { DEFAULT_MOST_RIVALS, DEFAULT_TIME_LIMIT } from '../analysis/defaults';

export interface EditorSettings {
  timeLimit: number;
  cut: number;
  mostRivals: number;
  inlayHints: boolean;
  /** The folder for the bases of long solves. It is no setting of the user's: the editor names it at the start. */
  storage?: string;
}

/** Reads the `fuzzyLp` section of an editor's settings. What is missing or out of range keeps its default. */
export function readSettings(section: unknown): EditorSettings {
  const values = (section ?? {}) as Record<string, unknown>;
  const number = (name: string, fallback: number, most = Infinity): number => {
    const value = values[name];
    return typeof value === 'number' && value >= 0 && value <= most ? value : fallback;
  };
  return {
    timeLimit: number('timeLimit', DEFAULT_TIME_LIMIT),
    cut: number('regretCut', 0, 1),
    mostRivals: Math.floor(number('maxRivals', DEFAULT_MOST_RIVALS)),
    inlayHints: values.inlayHints !== false,
  };
}
