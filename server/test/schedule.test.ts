import { expect, it } from 'vitest';
import { topicOf } from '../src/lsp/questions';
import { Schedule } from '../src/lsp/schedule';
import { seeded, seeds } from './support/random';

const [RIVALS, REGRET, HALF_REGRET] = [{ part: 'rivals' }, { part: 'regret' }, { part: 'regret', cut: 0.5 }];
const QUESTIONS = [RIVALS, REGRET, HALF_REGRET, { part: 'ranges' }, { sweep: { name: 'a' } }, { sweep: { name: 'b' } }];
const STATES = ['waiting', 'running', 'done', 'out-of-time', 'cancelled', 'replaced'];
const NEXT_STAGE = { measuring: 'searching', searching: 'tightening', tightening: 'over' };

/** A schedule, and a worker that does one stage of its job at each `step`. */
function desk() {
  const answers = new Map();
  const world = { jobs: [], stops: 0, isBroken: false, answers };
  world.schedule = new Schedule({
    start: (questions) => world.jobs.push({ questions, stage: 'measuring' }),
    stop: () => (world.stops++, (world.jobs.at(-1).isStopped = true)),
  });
  world.analysis = () => {
    const analysis = { sweeps: [] };
    for (const { question, progress } of answers.values())
      if (question.sweep) analysis.sweeps.push({ ...question.sweep, progress });
      else analysis[question.part] = { progress };
    return world.isBroken ? undefined : analysis;
  };
  world.step = (outcome = 'done', milliseconds = 0) => {
    const job = world.jobs.at(-1);
    if (job.stage === 'over') return false;
    job.stage = job.isStopped || world.isBroken ? 'over' : NEXT_STAGE[job.stage];
    const progress = job.isStopped ? 'cancelled' : job.stage === 'searching' ? 'running' : outcome;
    for (const question of world.isBroken || job.isAnswered ? [] : job.questions)
      answers.set(topicOf(question), { question, progress });
    job.isAnswered = progress !== 'running';
    world.schedule.advance(job.stage, world.analysis(), milliseconds);
    return true;
  };
  world.finish = (...given) => {
    for (let steps = 0; world.step(...given); steps++) expect(steps).toBeLessThan(20);
  };
  world.stateOf = (question) => STATES.find((state) => world.schedule.questionsThatAre(state).includes(question));
  world.schedule.edit();
  return world;
}

it('a second question waits for the first, and the loss gives way to it', () => {
  const { schedule, jobs, step, stateOf } = desk();
  schedule.ask(REGRET);
  expect([jobs.length, stateOf(REGRET)]).toEqual([1, 'waiting']);
  step();
  step();
  schedule.ask(RIVALS);
  expect([jobs.length, stateOf(REGRET), stateOf(RIVALS)]).toEqual([2, 'running', 'waiting']);
  step('time-limit');
  expect([stateOf(REGRET), stateOf(RIVALS)]).toEqual(['out-of-time', 'running']);
  expect(jobs.map(({ questions }) => questions)).toEqual([[], [REGRET], [RIVALS]]);
});

it('another cut takes the place of the one that is running', () => {
  const { schedule, jobs, step, finish } = desk();
  finish();
  schedule.ask(REGRET);
  step();
  schedule.ask(HALF_REGRET);
  expect(jobs.at(-1).questions).toEqual([HALF_REGRET]);
});

it('only a quick answer follows an edit, and only while a report is open', () => {
  const { schedule, jobs, finish, stateOf } = desk();
  schedule.ask(REGRET);
  finish('done', 5000);
  schedule.ask(RIVALS);
  finish('done', 50);
  schedule.edit();
  expect([jobs.at(-1).questions, stateOf(REGRET)]).toEqual([[RIVALS], 'replaced']);
  schedule.loseInterest();
  schedule.edit();
  expect(jobs.at(-1).questions).toEqual([]);
});

it('a question whose answer is a warning goes with every job', () => {
  const { schedule, jobs, finish } = desk();
  finish();
  schedule.ask(REGRET);
  schedule.advance('over', {}, 0);
  schedule.ask(RIVALS);
  expect(jobs.at(-1).questions).toEqual([REGRET, RIVALS]);
});

it('keeps its promises through any sequence of events', () => {
  const seen = new Set();
  for (const seed of seeds(300)) {
    const [random, world] = [seeded(seed), desk()];
    const { schedule, jobs, answers, stateOf } = world;
    /** By topic, what the user is owed an answer to; and what the user has cancelled. */
    const [owed, cancelled] = [new Map(), new Set()];
    const history = [];
    const events = {
      step: () => world.step(random.pick(['done', 'done', 'time-limit']), random.pick([10, 9000])),
      ask() {
        const question = random.pick(QUESTIONS);
        schedule.ask(question);
        owed.set(topicOf(question), question);
      },
      edit() {
        world.isBroken = random.chance(0.3);
        if (random.chance(0.5)) answers.clear();
        schedule.edit();
      },
      cancel() {
        if (jobs.at(-1).stage !== 'over') owed.clear();
        if (jobs.at(-1).stage !== 'over')
          for (const one of schedule.questionsThatAre('running', 'waiting')) cancelled.add(one);
        schedule.cancel();
      },
      goOn() {
        schedule.goOn();
        expect(schedule.questionsThatAre('cancelled', 'out-of-time')).toEqual([]);
      },
      closeReport: () => (schedule.loseInterest(), owed.clear()),
      wantPictures: () => schedule.requestJob(),
    };
    for (let count = 0; count < 40; count++) {
      const name = random.chance(0.6) ? random.pick(['step', 'step', 'ask']) : random.pick(Object.keys(events));
      const where = `seed ${seed}: ${history.push(name) && history.join(' ')}`;
      const [job, stops, running] = [jobs.at(-1), world.stops, schedule.questionsThatAre('running')];
      events[name]();

      if (name !== 'cancel' && world.stops !== stops) expect.fail(`stopped by no cancel, ${where}`);
      if (name === 'edit' && jobs.at(-1) === job) expect.fail(`an edit waits, ${where}`);
      if (name !== 'edit' && jobs.at(-1) !== job && job.stage !== 'over') {
        const isInterrupted = !job.isAnswered && running.some((question) => stateOf(question));
        if (job.stage === 'measuring' || job.isStopped || isInterrupted) expect.fail(`a job is cut short, ${where}`);
      }
      for (const question of schedule.questionsThatAre('cancelled'))
        if (!cancelled.has(question)) expect.fail(`cancelled by nobody, ${where}`);
      for (const question of schedule.questionsThatAre('running'))
        if (!jobs.at(-1).questions.includes(question) || jobs.at(-1).stage === 'over') expect.fail(`idle, ${where}`);
      for (const [topic, question] of owed) {
        const state = stateOf(question);
        if (state === 'waiting' || state === 'running') continue;
        if (answers.get(topic)?.question !== question || answers.get(topic).progress === 'running')
          expect.fail(`${topic} is lost, ${where}`);
        owed.delete(topic);
      }
      for (const question of QUESTIONS) seen.add(stateOf(question));
    }
    world.isBroken = false;
    schedule.edit();
    world.finish();
    expect([schedule.questionsThatAre('waiting', 'running'), schedule.isThrough], `seed ${seed}`).toEqual([[], true]);
    for (const [topic, question] of owed) expect(answers.get(topic)).toEqual({ question, progress: 'done' });
    expect([...answers.values()].map(({ progress }) => progress)).not.toContain('running');
  }
  expect([...seen]).toEqual(expect.arrayContaining(STATES));
});
