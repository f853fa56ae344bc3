import { expect, test } from 'vitest';
import { lz77DecodeSteps, lz77Steps, lz78DecodeSteps, lz78Steps } from '../steps.js';

test.each(['', 'bcabccabc', 'aaaaaaa', 'abababababc'])('the reader retraces “%s”', (text) => {
  const written = lz77Steps(text, { window: 4 });
  expect(lz77DecodeSteps(written.map(({ triple }) => triple))).toEqual(
    written.map(({ position, triple, match }) => ({
      position,
      triple,
      copied: match?.bytes ?? [],
    })),
  );
  const phrases = lz78Steps(text);
  expect(lz78DecodeSteps(phrases.map(({ label, next }) => ({ label, next })))).toEqual(phrases);
});

const A = { offset: 0, length: 0, label: 0, next: 97 };

test.each([
  [
    'a match before the start',
    () => lz77DecodeSteps([{ ...A, offset: 1, length: 1 }]),
    'INVALID_DATA',
  ],
  ['a huge match', () => lz77DecodeSteps([A, { ...A, offset: 1, length: 1e6 }]), 'OUTPUT_LIMIT'],
  ['an unknown label', () => lz78DecodeSteps([A, { ...A, label: 2 }]), 'INVALID_DATA'],
  ['an early end', () => lz78DecodeSteps([{ ...A, next: null }, A]), 'INVALID_DATA'],
  ['a missing pair', () => lz78DecodeSteps([null]), 'INVALID_DATA'],
  ['too many phrases', () => lz78DecodeSteps([A, A], { maxOutputLength: 1 }), 'OUTPUT_LIMIT'],
])('refuses %s', (_, call, code) => {
  expect(call).toThrow(expect.objectContaining({ code }));
});
