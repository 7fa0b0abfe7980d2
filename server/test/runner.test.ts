import { EventEmitter } from 'node:events';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { SourceText } from '../src/editor/source';
import { SUPERSEDED } from '../src/lsp/jobs';
import { keepsRows } from '../src/lsp/kept-rows';
import { Runner } from '../src/lsp/runner';

const HEADWAY = { kind: 'headway', headway: { stage: 'crossover' } };

/** A runner whose first job has begun, in a worker that says what the test tells it to. */
function started() {
  const [jobs, heard] = [[], []];
  const worker = Object.assign(new EventEmitter(), { postMessage: (job) => jobs.push(job), terminate: vi.fn() });
  const runner = new Runner('', () => worker);
  const run = (text, buildsOn = false) =>
    runner.run(
      { text, options: {} },
      ({ kind }) => heard.push(`${text} ${kind}`),
      () => buildsOn,
    );
  const sayAfter = (seconds, event) => {
    vi.advanceTimersByTime(1000 * seconds);
    worker.emit('message', event);
  };
  run('first');
  return { runner, jobs, heard, run, sayAfter, ended: worker.terminate };
}

describe('a worker', () => {
  beforeEach(() => void vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] }));
  afterEach(() => void vi.useRealTimers());

  it('may read for long, and is then silent for twice as long before it is replaced', () => {
    const { run, sayAfter, ended } = started();
    run('second');
    sayAfter(100, { kind: 'compiled' });
    sayAfter(199, { kind: 'phase', phase: 'Solving' });
    vi.advanceTimersByTime(390_000);
    expect(ended).not.toHaveBeenCalled();
    vi.advanceTimersByTime(10_000);
    expect(ended).toHaveBeenCalled();
  });

  it('ends a first solve within two seconds of a cancel, even where the solver does not listen', () => {
    const { runner, heard, sayAfter } = started();
    sayAfter(20, { kind: 'compiled' });
    runner.cancel();
    sayAfter(1, HEADWAY);
    vi.advanceTimersByTime(500);
    expect(heard.at(-1)).toBe('first cancelled');
  });

  it('finishes a long solve that the next job builds on, which hears how far it has come', () => {
    const { run, jobs, heard, sayAfter, ended } = started();
    sayAfter(1, { kind: 'compiled' });
    sayAfter(1, HEADWAY);
    run('second', true);
    sayAfter(60, HEADWAY);
    expect([jobs[0].stop[0], heard.at(-1)]).toEqual([0, 'second headway']);
    sayAfter(60, { kind: 'phase', phase: 'Measuring robustness' });
    expect(jobs[0].stop[0]).toBe(SUPERSEDED);
    sayAfter(1, { kind: 'cancelled' });
    expect(jobs.map(({ text }) => text)).toEqual(['first', 'second']);
    expect(ended).not.toHaveBeenCalled();
  });

  it('stops one that is of no use to the next job', () => {
    const { run, jobs, sayAfter } = started();
    sayAfter(1, HEADWAY);
    run('second');
    expect(jobs[0].stop[0]).toBe(SUPERSEDED);
  });
});

it.each([
  ['# why\nimport "a.mod"\nprice ~ ± 9%\nfee ~ ± 1%', true],
  ['import "a.mod"\nprice ~ ± 5%\nfee', true],
  ['import "b.mod"\nprice ~ ± 5%', false],
  ['import "a.mod"\nprice ~ ± 5%\nx + y <= 4', false],
])('an edit to %j keeps the rows: %s', (text, keeps) =>
  expect(keepsRows(new SourceText('import "a.mod"\nprice ~ ± 5%'), new SourceText(text))).toBe(keeps),
);
