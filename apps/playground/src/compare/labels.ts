/** Finds each dot of a chart a place for its name, where nothing runs through it. */
import { range } from '../ui/format.js';

/** Of the monospace font that names are set in. */
const CHARACTER_WIDTH = 6.7;
const HEIGHT = 14;
const DOT_RADIUS = 5;

export interface Point {
  x: number;
  y: number;
}

export interface Dot extends Point {
  name: string;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface Label extends Dot {
  box: Box;
  /** Where a line from the dot meets the box. */
  end: Point;
}

/** The ways from a dot to its label, shortest first. */
const OFFSETS = range(0, 24).flatMap((ring) =>
  [0, 8, 12, 4, 14, 2, 10, 6, 15, 1, 9, 7, 13, 3, 11, 5].map((sixteenth) => {
    const [angle, distance] = [(sixteenth * Math.PI) / 8, 8 + 7 * ring];
    return { x: Math.round(distance * Math.cos(angle)), y: Math.round(distance * Math.sin(angle)) };
  }),
);

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

const within = (a: Box, b: Box): boolean =>
  a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom;

function around({ x, y }: Point, radius: number): Box {
  return { left: x - radius, right: x + radius, top: y - radius, bottom: y + radius };
}

/** A line meets a box if their bounds overlap and the box has corners on both its sides. */
function strikes({ x, y, end }: Label, box: Box): boolean {
  const [left, right] = [Math.min(x, end.x), Math.max(x, end.x)];
  const [top, bottom] = [Math.min(y, end.y), Math.max(y, end.y)];
  if (!overlap({ left, right, top, bottom }, box)) return false;
  const sides = [box.left, box.right].flatMap((across) =>
    [box.top, box.bottom].map((down) => (end.x - x) * (down - y) - (end.y - y) * (across - x)),
  );
  return Math.min(...sides) < 0 && Math.max(...sides) > 0;
}

function labelAt(dot: Dot, offset: Point): Label {
  const end = { x: dot.x + offset.x, y: dot.y + offset.y };
  const width = dot.name.length * CHARACTER_WIDTH + 4;
  const left = end.x - (width * (1 - Math.sign(offset.x))) / 2;
  const top = end.y - (offset.x === 0 && offset.y < 0 ? HEIGHT : offset.x === 0 ? 0 : HEIGHT / 2);
  return { ...dot, end, box: { left, top, right: left + width, bottom: top + HEIGHT } };
}

function placeInTurn(dots: Dot[], frame: Box, obstacles: Box[]): Label[] {
  const placed: Label[] = [];
  const fits = (label: Label): boolean =>
    within(label.box, frame) &&
    !obstacles.some((box) => overlap(box, label.box)) &&
    !placed.some(
      (other) =>
        overlap(other.box, label.box) || strikes(other, label.box) || strikes(label, other.box),
    );
  for (const dot of dots) {
    const offset = OFFSETS.find((way) => fits(labelAt(dot, way)));
    if (offset) placed.push(labelAt(dot, offset));
  }
  return placed;
}

/** Labels keep inside `frame` and off `obstacles`. A dot with no room left is left out. */
export function placeLabels(dots: Dot[], frame: Box, obstacles: Box[]): Label[] {
  const taken = [...obstacles, ...dots.map((dot) => around(dot, DOT_RADIUS))];
  let order = dots;
  let best: Label[] = [];
  // A dot that its neighbours' labels shut in goes first the next time.
  for (let attempt = 0; attempt < 8 && best.length < dots.length; attempt++) {
    const placed = placeInTurn(order, frame, taken);
    if (placed.length > best.length) best = placed;
    const has = (dot: Dot): number => Number(placed.some(({ name }) => name === dot.name));
    order = [...order].sort((a, b) => has(a) - has(b));
  }
  return best;
}
