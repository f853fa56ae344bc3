/**
 * The one rule for how long working memory lives. What a call has finished with waits for the next
 * call. The next garbage collection frees it, unless all of its kind is under 2 MiB.
 */
const KEPT_BYTES = 2 ** 21;
/** Enough for a stream's kernel, which would otherwise be instantiated for each chunk. */
const KEPT_WITHOUT_WEAK_REF = 2 ** 25;
/** A loop that never returns to the event loop would keep even a weakly held item. */
const MAX_ITEM_BYTES = 2 ** 27;

/** Unused buffers or instances of one kind. Reusing them spares their page faults. */
export class Spares<Item> {
  private kept: Item[] | undefined = [];
  /** It refers to the list, so that an item that has been taken is not held by it. */
  private weak: WeakRef<Item[]> | undefined;

  constructor(
    private readonly maxCount: number,
    private readonly sizeOf: (item: Item) => number,
  ) {}

  /** Removes the newest item that `fits`. It still holds its last user's data. */
  take(fits?: (item: Item) => boolean): Item | undefined {
    const items = this.kept ?? this.weak?.deref() ?? [];
    if (!fits) return items.pop();
    for (let at = items.length; at-- > 0;) if (fits(items[at])) return items.splice(at, 1)[0];
    return undefined;
  }

  /** Adds an item that nothing uses any more. */
  offer(item: Item): void {
    if (this.sizeOf(item) > MAX_ITEM_BYTES) return;
    const old = this.kept ?? this.weak?.deref();
    const items = old ?? [];
    if (!old) this.weak = undefined;
    if (items.push(item) > this.maxCount) items.shift();
    let total = 0;
    for (const each of items) total += this.sizeOf(each);
    this.kept = items;
    if (typeof WeakRef !== 'function') {
      if (total > KEPT_WITHOUT_WEAK_REF) items.pop();
    } else if (total > KEPT_BYTES) {
      this.weak ??= new WeakRef(items);
      this.kept = undefined;
    }
  }
}
