// Grades a folder of .dopqlz files that should all print one message:
//
//   node grade.js FOLDER MESSAGE_FILE
//
// Without arguments, it grades a sample folder.
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { diagnose } from '@dopql/container/steps';

// A faulty file can hold a huge or endless program, so keep the limits low.
const LIMITS = { maxCommands: 2 ** 20, maxSteps: 2 ** 26, maxOutputLength: 2 ** 20 };

/**
 * @param {string} folder
 * @param {string | Uint8Array} message
 */
function grade(folder, message) {
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  return files
    .map(({ name }) => name)
    .sort()
    .map((name) => {
      // Bytes, so that a file in UTF-16 is read too.
      const { fault } = diagnose(readFileSync(join(folder, name)), { message, ...LIMITS });
      const verdict = fault ? `fail (${fault.mistakes.join(', ') || fault.stage})` : 'pass';
      return { summary: `${name}: ${verdict}`, feedback: fault?.explanation };
    });
}

const [folder, messageFile] = process.argv.slice(2);
if (folder && messageFile) {
  for (const { summary, feedback } of grade(folder, readFileSync(messageFile))) {
    console.log(feedback ? `${summary}\n  ${feedback}` : summary);
  }
} else if (folder) {
  console.error('usage: node grade.js FOLDER MESSAGE_FILE');
  process.exitCode = 2;
} else {
  const sample = mkdtempSync(join(tmpdir(), 'submissions-'));
  const submissions = {
    '1.dopqlz': 'DIROPQLZ00000000081ONa4000009s~ja0tEm91q1{D000000Hy;uBn<QY-~',
    '2.dopqlz': 'DIROPQLZ2mk;8000001RekY0000000aU60tEm91q1{D000000Hy;uBn<QY-~',
    '3.dopqlz': 'DIROPQLZ00000000081ONa4000009s~ja0tEm91q1{D0000008##|)B2G(um',
    '4.dopqlz': 'DIROPQLZ00000000090RR91000009s>dZ0|f*E1q1{D0000009t`Mje#>gKfC',
  };
  for (const [name, text] of Object.entries(submissions)) writeFileSync(join(sample, name), text);
  const [first, second, third, fourth] = grade(sample, 'Hi');
  rmSync(sample, { recursive: true });
  console.log(first.summary); // => 1.dopqlz: pass
  console.log(second.summary); // => 2.dopqlz: fail (little-endian)
  console.log(third.summary); // => 3.dopqlz: fail (tree-codes)
  console.log(fourth.summary); // => 4.dopqlz: fail (program)
}
