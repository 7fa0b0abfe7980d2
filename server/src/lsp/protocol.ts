import type { Location, Range, TextEdit } from 'vscode-languageserver';
import type { Format } from '../host/formats';
import type { FileLink, LevelChoice, RowQuery, RowsAnswer } from '../report/blocks';
import type { PlanSource } from '../report/offered-plans';
import type { Span } from '../syntax/diagnostic';
import type { Question } from './questions';

// What the extension and the server say to each other beyond the standard protocol.

export interface Status {
  uri: string;
  state: 'busy' | 'ready' | 'stale' | 'failed';
  text: string;
  /** While it is busy: for how long it has been, and how far a long solve has come. */
  milliseconds?: number;
  headway?: string;
}

/** From the server. */
export interface Notices {
  'fuzzyLp/status': Status;
  /** A file that a model reads has changed. */
  'fuzzyLp/fileChanged': { file: string };
  /** The body of a watched report, whenever it changes, and the questions that it answers. */
  'fuzzyLp/report': { uri: string; body: string; questions: Question[] };
}

/** Edits for one version of the document. */
export interface VersionedEdits {
  version: number;
  edits: TextEdit[];
}

/** To the server: the parameters besides the document's `uri`, and the result. That is null for a closed document. */
export interface Requests {
  /** The page into which the bodies go. */
  'fuzzyLp/reportPage': [object, string];
  /** `from` is the document that the report was about until a save-as or a rename. */
  'fuzzyLp/watchReport': [{ watching: boolean; from?: string; questions?: Question[] }, void];
  /** With `asShown`, what the question leaves unsaid is as in the report, and not as in the settings. */
  'fuzzyLp/compute': [Question & { asShown?: boolean }, void];
  'fuzzyLp/cancel': [object, void];
  'fuzzyLp/goOn': [object, void];
  /** Null when the analysis was cancelled. */
  /** A workbook comes in base64. */
  'fuzzyLp/export': [{ format: Format }, string | null];
  'fuzzyLp/exportTable': [{ id: string }, string | null];
  'fuzzyLp/rows': [{ query: RowQuery }, RowsAnswer | null];
  /** Where a span of the report's text is now. */
  'fuzzyLp/locate': [{ span: Span }, Range | null];
  'fuzzyLp/locateFile': [{ link: FileLink }, Location | null];
  'fuzzyLp/addCandidate': [{ which: PlanSource }, VersionedEdits | null];
  'fuzzyLp/addLine': [{ line: string }, VersionedEdits | null];
  'fuzzyLp/setLevel': [{ choice: LevelChoice }, VersionedEdits | null];
  /** The edit that makes an inline table of what was pasted, if that is cells after a `table` line. */
  'fuzzyLp/pastedCells': [{ span: Span }, VersionedEdits | null];
  /** The uncertain coefficients that can be swept. */
  'fuzzyLp/prices': [object, { name: string; title: string; centre: number }[] | null];
}
