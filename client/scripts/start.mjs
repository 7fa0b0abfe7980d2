// Builds the extension, shows what it does, and opens it or says how to install it.
import { execSync, spawnSync } from 'node:child_process';
import './ensure-installed.mjs';

const SAMPLE = 'samples/paper-example-2.flp';
const run = (command) => execSync(command, { stdio: 'inherit' });

execSync('npm run package', { stdio: ['ignore', 'ignore', 'inherit'] });
const report = execSync(`node dist/flp.js analyze ${SAMPLE}`, { encoding: 'utf8' });
// The report is longer than a terminal, so its verdict is also the last thing on the screen.
const [, verdict] = report.split('\n\n');

console.log(`$ flp analyze ${SAMPLE}\n\n${report}
In short: ${verdict}

Built fuzzy-lp.vsix. To install it, run
  code --install-extension fuzzy-lp.vsix
or choose "Extensions: Install from VSIX…" in VS Code's command palette. Then open ${SAMPLE}.`);

if (spawnSync('code --version', { shell: true }).status === 0) {
  console.log('\nOpening it in a trial window, which installs nothing.');
  run(`code --new-window "--extensionDevelopmentPath=${process.cwd()}" samples ${SAMPLE}`);
}
