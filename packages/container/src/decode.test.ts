import { readFileSync } from 'node:fs';
import { catchCodecError, fromUtf8, testData } from '@dopql/internal/testing';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { decode, pack, unpack } from './index.js';

describe('decode', () => {
  it('runs the worked program', () => {
    const text = 'DIROPQLZ00000000050ssI2000000|W#B1Ox;F0t5m8000000FmPBaP$';
    expect(decode(text)).toEqual(Uint8Array.of(9));
  });

  it('opens the golden file', () => {
    const golden = (name) => readFileSync(new URL(`../golden/${name}`, import.meta.url));
    expect(Buffer.from(decode(golden('message.dopqlz')))).toEqual(golden('message.txt'));
  });

  it.each([
    ['an endless program at the default limit', 'ipq', {}, 'STEP_LIMIT'],
    ['a loop that clamping makes endless', 'ipiq', { maxSteps: 1000 }, 'STEP_LIMIT'],
    ['endless output', 'ipoq', { maxOutputLength: 1000 }, 'OUTPUT_LIMIT'],
  ])('stops %s', (_, program, options, code) => {
    expect(catchCodecError(() => decode(pack(program), options)).code).toBe(code);
  });

  it('keeps calling onProgress while a loop runs, so that it can end the call', () => {
    let now = 0;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 20));
    onTestFinished(() => clock.mockRestore());
    const fractions = [];
    const onProgress = ({ fraction }) => {
      if (fractions.push(fraction) === 30) throw new Error('deadline');
    };
    expect(() => decode(pack('ipq'), { maxSteps: Infinity, onProgress })).toThrow('deadline');
    expect(fractions.every((fraction, at) => fraction > (fractions[at - 1] ?? 0))).toBe(true);
    expect(fractions.at(-1)).toBeLessThan(1);
  });

  it.skipIf(!testData)("gives the stated result for each of other writers' messages", () => {
    const messages = JSON.parse(readFileSync(`${testData}/messages/messages.json`, 'utf8'));
    expect(messages.length).toBeGreaterThan(0);
    for (const { case: name, text, output, error, repacks } of messages) {
      if (error) expect(catchCodecError(() => decode(text)).message, name).toContain(error);
      else expect(fromUtf8(decode(text)), name).toBe(output);
      if (repacks) expect(pack(unpack(text)), name).toBe(text);
    }
  });
});
