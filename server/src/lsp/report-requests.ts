import type { Connection } from 'vscode-languageserver';
import type { Analysis } from '../analysis/result';
import { appendFix } from '../compile/name-checks';
import { addCandidate } from '../editor/candidate-text';
import { setLevel } from '../editor/level-edits';
import { pastedCells } from '../editor/pasted-cells';
import { relocate } from '../editor/relocate';
import { renderReport, type Format } from '../host/formats';
import { pageAround } from '../host/page';
import { withLabels } from '../model/labels';
import { answerRows, exportTable } from '../report/table-requests';
import { renderBanner } from '../report/writers/html';
import type { Fix } from '../syntax/diagnostic';
import type { Client } from './client';
import type { OpenModel } from './open-model';
import type { OpenModels } from './open-models';
import type { Presenter } from './presenter';
import type { Requests, VersionedEdits } from './protocol';
import { reportOf } from './report-feed';

type Params<Method extends keyof Requests> = Requests[Method][0] & { uri: string };

const changeOf = ({ source, version }: OpenModel, fix: Fix | undefined): VersionedEdits | null =>
  fix ? { version, edits: fix.edits.map((edit) => source.editOf(edit)) } : null;

/** In a file, a loss that the editor is still tightening is simply one with bounds. */
const atRest = (analysis: Analysis): Analysis =>
  analysis.loss?.progress === 'running' ? { ...analysis, loss: { ...analysis.loss, progress: 'quick' } } : analysis;

/** Null if the user cancels. */
export async function exported(model: OpenModel, format: Format): Promise<string | null> {
  const analysis = await model.finished();
  const content = analysis && renderReport(reportOf(model, atRest(analysis)), format);
  return typeof content === 'string' ? content : (content?.toString('base64') ?? null);
}

export function serveReports(connection: Connection, models: OpenModels, presenter: Presenter, client: Client): void {
  function on<Method extends keyof Requests>(
    method: Method,
    answer: (model: OpenModel, params: Params<Method>) => Requests[Method][1] | Promise<Requests[Method][1]>,
  ): void {
    connection.onRequest(method, (params: Params<Method>): unknown => {
      const model = models.get(params.uri);
      return model ? answer(model, params) : null;
    });
  }

  connection.onRequest('fuzzyLp/reportPage', () => pageAround('Fuzzy LP report', renderBanner('Analysing…')));
  on('fuzzyLp/watchReport', (_, { uri, watching, from, questions = [] }) => {
    if (from) models.move(from, uri);
    const model = models.get(uri)!;
    presenter.restartReport(uri);
    const isNew = !model.watched;
    model.watch(watching);
    if (isNew) for (const question of questions) model.ask(question);
  });
  on('fuzzyLp/compute', (model, params) => {
    const { part, cut, relative } = params as Extract<typeof params, { part: unknown }>;
    const question =
      'sweep' in params
        ? { sweep: params.sweep }
        : { part, ...(cut !== undefined && { cut }), ...(relative && { relative }) };
    model.ask(params.asShown ? model.schedule.following(question) : question);
  });
  on('fuzzyLp/cancel', (model) => model.cancel());
  on('fuzzyLp/goOn', (model) => model.goOn());
  on('fuzzyLp/export', (model, { format }) => exported(model, format));
  on('fuzzyLp/exportTable', (model, { id }) => exportTable(presenter.reportOn(model), id) ?? null);
  on('fuzzyLp/rows', (model, { query }) => answerRows(presenter.reportOn(model), query));
  on('fuzzyLp/locate', (model, { span }) =>
    model.source.rangeOf(relocate(span, presenter.reportOn(model).text, model.source.text)),
  );
  on('fuzzyLp/locateFile', ({ home }, { link }) => client.locate(home, link) ?? null);
  on('fuzzyLp/addCandidate', (model, { which }) => {
    // The plan that the user has clicked on, though a running search may have found another since.
    const { analysis, text } = presenter.reportOn(model);
    return changeOf(
      model,
      model.current && text === model.source.text ? addCandidate(model.source, analysis, which) : undefined,
    );
  });
  on('fuzzyLp/setLevel', (model, { choice }) => {
    const { analysis, text } = presenter.reportOn(model);
    return changeOf(
      model,
      model.current && text === model.source.text ? setLevel(model.source, analysis, choice) : undefined,
    );
  });
  on('fuzzyLp/addLine', (model, { line }) => changeOf(model, appendFix(line, model.source.text, line)));
  on('fuzzyLp/pastedCells', (model, { span }) => changeOf(model, pastedCells(model.source, span)));
  on('fuzzyLp/prices', async (model) => {
    await model.settled();
    const { coefficients = [], labels } = model.shown?.analysis ?? {};
    return coefficients.flatMap(({ name, centre, idle }) =>
      idle ? [] : { name, title: withLabels(name, labels), centre },
    );
  });
}
