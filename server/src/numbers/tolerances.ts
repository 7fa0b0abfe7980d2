// Every tolerance of the analysis, with its reason. Unless it says otherwise, each is a share of the size of the terms of
// the one value that it judges: none is absolute, and none refers to other values of the model.

// What is zero

/** Sums in extended precision have about 32 digits. A residual below this is not worth another correction. */
export const RESOLUTION = 1e-25;

/** What rounding leaves of an exact zero in a sum of numbers that are right to their last digit. */
export const ROUNDING = 1e-13;

/** Two routes to one number in exact data differ by no more than these last bits. */
export const LAST_BITS = 1e-15;

/** What it leaves inside a solve with a basis, whose errors are tracked: some thousand times what they are expected to be. */
export const SOLVE_ROUNDING = 1e-12;

/** The same in a sum of what such solves gave. */
export const CANCELLATION = 1e-11;

/** What the formula of a shape, whose values lie between 0 and 1, may be off by. */
export const FORMULA_ROUNDING = 1e-12;

/** Absolute: a shape that is this low just before it is 0 has got there by underflow only. */
export const UNDERFLOW = 1e-250;

// How far data is trusted

/** A number with this many digits was rounded for print, as PuLP does. A shorter one is taken at its word. */
export const FEWEST_ROUNDED_DIGITS = 12;

/** Costs are taken at their word for longer: a tie that their rounding breaks still has a μ_NS next to 0. */
export const FEWEST_ROUNDED_COST_DIGITS = 14;

/** Later digits of a computed number are the round-off of its computation. */
export const MOST_TRUSTED_DIGITS = 15;

/** The effect of digits in doubt is sampled, not bounded, so it is taken this many times. */
export const DOUBT_MARGIN = 16;

/** Data printed with twelve digits misses by less than this, and still counts as feasible. No answer may miss by more. */
export const PRINTED_DATA = 1e-9;

/** Excel's Solver meets a constraint to this precision, unless it is told otherwise. */
export const SOLVER_PRECISION = 1e-6;

/** An entry this small beside its row, and beside its column too, is what cos(π/2) leaves of a zero. */
export const ROUND_OFF_SHARE = 1e-14;

/** Absolute: a larger entry is never round-off, so that a 1 beside two big-Ms stays. */
export const ROUND_OFF_SIZE = 1e-10;

// When figures are settled. These are ratios and degrees, so they have no units.

/** A ratio this close to 1 is 1, as a margin that is used up exactly at the end of the support is common. */
export const WHOLE_RATIO = 1e-10;

/** A ratio or a level below this is 0. */
export const LEAST_RATIO = 1e-12;

/** A step of a search that gains less than this share is rounding, and so is this step away from a level. */
export const PROGRESS = 1e-12;

/** μ_NS is settled when its bounds are this close. */
export const NECESSITY_GAP = 1e-9;

/** Figures that come from different LPs agree when they are this close. */
export const AGREEMENT = 1e-8;

/** A degree found by a search over levels is settled when its bounds are this close. */
export const DEGREE_GAP = 1e-7;

/** The relative gap at which a search for the worst regret counts as closed. */
export const REGRET_GAP = 2e-7;

/** A MIP's bound may fall short of a known solution by this share: branch and bound works to looser tolerances. */
export const MIP_SLACK = 1e-6;

/** A range this many times longer on one side of a plan counts as endless there: as a big-M it would swamp the solver. */
export const LOOSE_RANGE = 1e5;

/** A factor of a whole number that is this many times the other terms of its row lets a trace of 1e-8 count as 1. */
export const HUGE_FACTOR = 1e7;

// What HiGHS is asked for. These are absolute, in its scaled units, and decide no answer: the gate does.

/** HiGHS's own default. A cold solve is quicker with it, and its basis is nearly always right. */
export const COLD_TOLERANCE = 1e-7;

/** For warm starts and repairs. */
export const WARM_TOLERANCE = 1e-9;

/** A tolerance of this share of a value still shows in their sum, also after HiGHS has scaled it; but it is never coarser than the second. */
export const [VISIBLE_SHARE, COARSEST_TOLERANCE] = [1e-14, 1e-5];

/** How far from whole a whole number may be. Each plan is rounded and solved again. */
export const MIP_TOLERANCE = 1e-7;

/** The least that HiGHS allows as the size below which it drops an entry. */
export const SMALLEST_ENTRY = 1e-12;

/** A bound this far away leaves too few digits for the tolerances, so HiGHS sees it only once it matters. */
export const FAR_BOUND = 1e9;

/** A limit this many times the largest demand most likely stands for none. */
export const LOOSE_LIMIT = 100;

/** A plan must promise to lose this share less than the best so far, so that the solver's tolerances admit no old one. */
export const LEAST_GAIN = 1e-4;
