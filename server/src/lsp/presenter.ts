import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import { toLspDiagnostic } from '../editor/diagnostics';
import { lenses, outcomeText } from '../editor/lenses';
import { headwayText } from '../report/progress-text';
import type { Report } from '../report/report';
import { statement } from '../report/sections/figures';
import type { Client } from './client';
import type { OpenModel } from './open-model';
import type { Notices, Status } from './protocol';
import { ReportFeed, shownReport } from './report-feed';

type Feature = 'codeLens' | 'inlayHint' | 'semanticTokens';

function statusOf({ uri, shown, activity, wait }: OpenModel): Status {
  if (activity.busy) {
    const headway = wait?.headway && headwayText(wait.headway);
    return { uri, state: 'busy', text: `${activity.busy}…`, milliseconds: wait?.milliseconds, headway };
  }
  if (!shown) {
    const text = { errors: 'Model has errors', unread: 'Not analysed' }[activity.halted as string];
    return { uri, state: 'failed', text: text ?? 'Analysis cancelled' };
  }
  const [optimum] = shown.analysis.plans;
  const text = optimum ? statement('μ_NS', optimum.necessity) : outcomeText(shown.analysis, 'Model');
  return shown.stale
    ? { uri, state: 'stale', text: `${text} (stale)` }
    : { uri, state: optimum ? 'ready' : 'failed', text };
}

/** Changes whenever colours or hints do. They are dear on a large model, and do not change as the loss tightens. */
function paintOf({ current, version }: OpenModel): string | undefined {
  const optimum = current?.plans[0];
  return optimum && JSON.stringify([version, optimum.objective, optimum.necessity, optimum.tolerance, optimum.limit]);
}

/** What the editor has been told about one document. */
interface Told {
  diagnostics?: string;
  lenses?: string;
  paint?: string;
  progress?: Promise<WorkDoneProgressServerReporter | undefined>;
  feed: ReportFeed;
}

/** Tells the editor whatever has changed about a model. */
export class Presenter {
  private readonly told = new Map<string, Told>();

  constructor(
    private readonly connection: Connection,
    private readonly client: Client,
  ) {}

  present(model: OpenModel): void {
    const { uri, version, source, home } = model;
    const told = this.toldOf(uri);
    const changes = (field: 'diagnostics' | 'lenses' | 'paint', now: string | undefined): boolean =>
      told[field] !== (told[field] = now);

    const diagnostics = model.diagnostics.map((one) =>
      this.client.diagnostic(toLspDiagnostic(source, one, { uri, locate: (link) => this.client.locate(home, link) })),
    );
    if (changes('diagnostics', JSON.stringify([version, diagnostics])))
      void this.connection.sendDiagnostics({ uri, version, diagnostics });
    for (const file of model.changedFiles.splice(0)) this.notify('fuzzyLp/fileChanged', { file });
    const status = statusOf(model);
    this.notify('fuzzyLp/status', status);
    // An editor asks by itself when an edit moves a lens.
    const titles = lenses(source, uri, model.shown, model.activity).map(({ command }) => command?.title);
    if (changes('lenses', titles.join('\n'))) this.refresh('codeLens');
    if (changes('paint', paintOf(model))) this.refresh('inlayHint', 'semanticTokens');
    const { busy } = model.activity;
    this.showProgress(told, status.headway ? `${busy}: ${status.headway}` : busy, () => model.cancel());
    if (model.watched) told.feed.update(model);
  }

  /** The report that the page shows, and that its links and tables therefore belong to. */
  reportOn(model: OpenModel): Report {
    return this.told.get(model.uri)?.feed.report ?? shownReport(model);
  }

  /** A page that has just loaded has no body, so even the last one is news to it. */
  restartReport(uri: string): void {
    this.told.get(uri)?.feed.reset();
  }

  forget(uri: string): void {
    const told = this.toldOf(uri);
    this.told.delete(uri);
    told.feed.reset();
    this.showProgress(told, undefined);
    void this.connection.sendDiagnostics({ uri, diagnostics: [] });
  }

  refresh(...features: Feature[]): void {
    for (const feature of features) {
      const support = this.client.capabilities.workspace?.[feature];
      // An editor that is closing may refuse, which is no fault.
      if (support?.refreshSupport) this.connection.sendRequest(`workspace/${feature}/refresh`).catch(() => {});
    }
  }

  private toldOf(uri: string): Told {
    const send = (notice: Notices['fuzzyLp/report']): void => this.notify('fuzzyLp/report', notice);
    if (!this.told.has(uri)) this.told.set(uri, { feed: new ReportFeed(uri, send) });
    return this.told.get(uri)!;
  }

  private notify<Method extends keyof Notices>(method: Method, parameters: Notices[Method]): void {
    void this.connection.sendNotification(method, parameters);
  }

  private async beginProgress(cancel: () => void): Promise<WorkDoneProgressServerReporter> {
    const reporter = await this.connection.window.createWorkDoneProgress();
    reporter.begin('Fuzzy LP', undefined, undefined, true);
    reporter.token.onCancellationRequested(cancel);
    return reporter;
  }

  private showProgress(told: Told, phase: string | undefined, cancel = (): void => {}): void {
    if (phase) told.progress ??= this.beginProgress(cancel).catch(() => undefined);
    void told.progress?.then((reporter) => (phase ? reporter?.report(phase) : reporter?.done()));
    if (!phase) told.progress = undefined;
  }
}
