import type { Regret } from '../result';
import type { Adversary } from '../worst-case/adversary';
import type { WorstCase } from '../worst-case/worst-case';
import { regretFigure, type Losses } from './losses';
import type { AbsoluteRating } from './rating';
import type { Task } from './tasks';

const STEPS = 5;
const WEIGHT = 0.1;

/** The regret of the optimum and of the minimax plan on ever narrower cuts. */
export class RegretCurve {
  private readonly levels: number[];

  /** `safest` gives the minimax plan so far, rated on the widest cut. */
  constructor(
    level: number,
    private readonly losses: Losses,
    private readonly adversary: Adversary,
    private readonly safest: () => AbsoluteRating,
  ) {
    const steps = adversary.context.costs.measure === 'spreads' && level < 1 ? STEPS : 0;
    this.levels = Array.from({ length: steps + 1 }, (_, step) =>
      step === 0 ? level : level + ((1 - level) * step) / steps,
    );
  }

  private searchesAt(level: number): WorstCase[] {
    const { losses, adversary } = this;
    const { plan, figure } = this.safest();
    const ofSafest = losses.of(plan, level, adversary);
    ofSafest.limitTo(figure.upper);
    return [losses.of(adversary.optimum, level, adversary), ofSafest];
  }

  get tasks(): Task[] {
    return this.levels.slice(1).flatMap((level) =>
      [0, 1].map((which): Task => ({
        weight: WEIGHT,
        isOpen: () => !this.searchesAt(level)[which].isClosed,
        run: (effort) => this.searchesAt(level)[which].tighten(this.adversary, effort),
      })),
    );
  }

  describe(): Regret['curve'] {
    return this.levels.map((level) => {
      const [optimum, minimax] = this.searchesAt(level).map(regretFigure);
      return { level, optimum, minimax };
    });
  }
}
