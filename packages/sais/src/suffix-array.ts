/** Suffix sorting by induction: SA-IS, by Nong, Zhang and Chan (2009). */
import { checkBytes } from '@dopql/internal';

/** The start of every suffix of `text`, in rising order of the suffixes. */
export function suffixArray(text: Uint8Array): Int32Array<ArrayBuffer> {
  checkBytes(text);
  return sort(text, 256);
}

function sort(text: Uint8Array | Int32Array, alphabetSize: number): Int32Array<ArrayBuffer> {
  const n = text.length;
  const order = new Int32Array(n);
  if (n < 2) return order;
  const rising = new Uint8Array(n);
  for (let i = n - 2; i >= 0; i--) rising[i] = +(text[i] < text[i + 1] + rising[i + 1]);
  const isLms = (i: number): boolean => i > 0 && rising[i] > rising[i - 1];
  const bounds = new Int32Array(alphabetSize + 1);
  for (const symbol of text) bounds[symbol + 1]++;
  for (let c = 0; c < alphabetSize; c++) bounds[c + 1] += bounds[c];
  const induce = (seeds: Int32Array): void => {
    order.fill(0);
    let next = bounds.slice(1);
    for (let i = seeds.length - 1; i >= 0; i--) order[--next[text[seeds[i]]]] = seeds[i];
    next = bounds.slice();
    order[next[text[n - 1]]++] = n - 1;
    for (let i = 0; i < n; i++) {
      const p = order[i] - 1;
      if (p >= 0 && !rising[p]) order[next[text[p]]++] = p;
    }
    next = bounds.slice(1);
    for (let i = n - 1; i >= 0; i--) {
      const p = order[i] - 1;
      if (p >= 0 && rising[p]) order[--next[text[p]]] = p;
    }
  };
  const lms = order.map((_, i) => i).filter(isLms);
  induce(lms);
  const names = new Int32Array(n);
  let count = 0;
  let previous = n;
  for (const p of order.filter(isLms)) {
    let k = 0;
    while (text[p + k] === text[previous + k] && (k === 0 || !isLms(p + k))) k++;
    if (text[p + k] !== text[previous + k] || !isLms(previous + k)) count++;
    names[(previous = p)] = count - 1;
  }
  const reduced = lms.map((p) => names[p]);
  induce(sort(reduced, count).map((i) => lms[i]));
  return order;
}
