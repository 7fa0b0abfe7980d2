// Integer models must get glpsol's optimum, and a loss with a top. It needs Debian's glpk-utils, so `npm test` leaves it out.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, it } from 'node:test';
import { GLPK_EXAMPLES, glpsolOptimum, integerExamples } from './support/glpk-examples.mjs';
import { FLP } from './support/lsp-client.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'flp-integer-'));
cpSync(GLPK_EXAMPLES, scratch, { recursive: true });
after(() => rmSync(scratch, { recursive: true }));

const solved = integerExamples(scratch).flatMap((name) => {
  const optimum = glpsolOptimum(scratch, name);
  return optimum ? { name, ...optimum } : [];
});

it("glpsol solves most of GLPK's integer examples", () => assert.ok(solved.length >= 16, `only ${solved.length}`));

for (const { name, objective } of solved) {
  it(name, () => {
    const args = [FLP, 'analyze', join(scratch, name), '--spread', '5%', '--time-limit', '120', '--json'];
    const { status, plans } = JSON.parse(execFileSync(process.execPath, args, { maxBuffer: 2 ** 28 }));
    assert.deepEqual([status, plans[0].kind], ['optimal', 'integer']);
    const found = plans[0].objective;
    assert.ok(Math.abs(found - objective) <= 1e-7 * Math.max(1, Math.abs(objective)), `${found} against ${objective}`);
    assert.notEqual(plans[0].loss.upper, null);
  });
}
