/** A machine that throws where ours would clamp, since other interpreters wrap there. */
export function runStrictly(program) {
  const partner = new Int32Array(program.length);
  const open = [];
  for (let at = 0; at < program.length; at++) {
    if (program[at] === 'p') open.push(at);
    if (program[at] !== 'q') continue;
    if (open.length === 0) throw new Error(`unmatched q at ${at}`);
    partner[at] = open.pop();
    partner[partner[at]] = at;
  }
  if (open.length > 0) throw new Error('unmatched p');

  const tape = new Int32Array(10_000);
  const output = [];
  let [pointer, steps] = [0, 0];
  for (let at = 0; at < program.length; at++, steps++) {
    const command = program[at];
    if (command === 'i') tape[pointer]++;
    else if (command === 'd') tape[pointer]--;
    else if (command === 'r') pointer = (pointer + 1) % tape.length;
    else if (command === 'l') pointer = (pointer + tape.length - 1) % tape.length;
    else if (command === 'o') output.push(tape[pointer]);
    else if (command === 'p') at = tape[pointer] === 0 ? partner[at] : at;
    else if (command === 'q') at = tape[pointer] === 0 ? at : partner[at];
    else throw new Error(`not a command at ${at}`);
    if (tape[pointer] < 0 || tape[pointer] > 255) throw new Error(`clamped at ${at}`);
    if (steps > 100 * program.length) throw new Error('over 100 steps a command');
  }
  return Uint8Array.from(output);
}
