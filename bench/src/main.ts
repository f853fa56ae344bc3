/** The benchmark command. docs/performance.md gives the method. */
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { Argument, Command } from 'commander';
import { corpusFolder } from './inputs.js';
import { measure, type CaseResult, type Settings } from './measure.js';
import { loadSuite, suiteNames } from './suites.js';
import { header, rows } from './table.js';

const command = new Command('bench')
  .description('Time each package beside its peers, checking every result.')
  .addArgument(
    new Argument('[suites...]', 'packages to time; all by default').choices(suiteNames()),
  )
  .option('--match <pattern>', 'only cases whose name matches this regular expression')
  .option('--json <file>', 'also write the results as JSON')
  .option('--seconds <n>', 'how long to time each contender', Number, 0.7)
  .option('--best', 'compare fastest samples, not medians: steadier on a busy machine', false)
  .option('--no-memory', 'skip the memory measurements')
  .option('--plain', 'turn WebAssembly off, and time our code alone')
  .option('--long', 'include the cases that take minutes')
  .parse();
const options = command.opts<
  Settings & { match?: string; json?: string; long?: boolean; plain?: boolean }
>();
// Kernels look for WebAssembly as their suite loads.
if (options.plain) Reflect.deleteProperty(globalThis, 'WebAssembly');

const machine = {
  cpu: cpus()[0]?.model,
  cores: cpus().length,
  node: process.version,
  input: corpusFolder ? 'Canterbury Corpus' : 'generated (DOPQL_TEST_DATA is not set)',
};
console.log(
  `${machine.cpu}, ${machine.cores} cores, Node ${machine.node}; input: ${machine.input}\n`,
);
console.log(header.join('\n'));

const results: CaseResult[] = [];
const pattern = new RegExp(options.match ?? '');
for (const suite of command.args.length > 0 ? command.args : suiteNames()) {
  for (const benchCase of await loadSuite(suite)) {
    if (!pattern.test(benchCase.name) || (benchCase.long && !options.long)) continue;
    const result = options.plain
      ? await measure(suite, { ...benchCase, peers: [] }, { ...options, memory: false })
      : await measure(suite, benchCase, options);
    results.push(result);
    console.log(rows(result).join('\n'));
  }
}
if (options.json) {
  const path = resolve(process.env.INIT_CWD ?? '.', options.json);
  writeFileSync(path, `${JSON.stringify({ machine, results }, null, 2)}\n`);
}
