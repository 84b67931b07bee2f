// The nearest of many points to a place, by a k-d tree that is kept in one array. Unlike a grid of
// cells, it stays quick for a thin cloud of debris far from a dense plate.

const LEAF = 8;
/** Among points that coincide, this many are tried for one that is not taken yet. */
const MOST_TIES = 64;

export class NearestPoints {
  /** x, y and z of each point, in the order of the tree. A subtree's root is in its middle. */
  private readonly points: Float64Array;
  private readonly indices: Uint32Array;
  /** Along which axis each root splits its subtree. */
  private readonly axes: Uint8Array;
  private readonly place = new Float64Array(3);
  private isTaken: Uint8Array = new Uint8Array();
  private best = { index: 0, squared: Infinity, ties: 0 };

  /** `read` gives the coordinates along one axis. */
  constructor(count: number, read: (axis: number) => Float64Array) {
    this.points = new Float64Array(3 * count);
    for (let axis = 0; axis < 3; axis++)
      read(axis).forEach((value, n) => (this.points[3 * n + axis] = value));
    this.indices = new Uint32Array(count).map((_, n) => n);
    this.axes = new Uint8Array(count);
    this.split(0, count);
  }

  /** The index of the nearest point. Of several that are as near, one that is not taken. */
  nearest(x: number, y: number, z: number, isTaken: Uint8Array): number {
    const { place, best } = this;
    [place[0], place[1], place[2]] = [x, y, z];
    this.isTaken = isTaken;
    best.squared = Infinity;
    best.ties = 0;
    this.search(0, this.indices.length);
    return best.index;
  }

  private at(point: number, axis: number): number {
    return this.points[3 * point + axis] ?? NaN;
  }

  private swap(a: number, b: number): void {
    const { points, indices } = this;
    for (let axis = 0; axis < 3; axis++) {
      const value = this.at(a, axis);
      points[3 * a + axis] = this.at(b, axis);
      points[3 * b + axis] = value;
    }
    const index = indices[a] ?? 0;
    indices[a] = indices[b] ?? 0;
    indices[b] = index;
  }

  /** Judged by a sample of the points. */
  private widestAxis(from: number, to: number): number {
    const stride = ((to - from) >> 5) | 1;
    let [widest, width] = [0, -1];
    for (let axis = 0; axis < 3; axis++) {
      let [low, high] = [Infinity, -Infinity];
      for (let n = from; n < to; n += stride) {
        low = Math.min(low, this.at(n, axis));
        high = Math.max(high, this.at(n, axis));
      }
      if (high - low > width) [widest, width] = [axis, high - low];
    }
    return widest;
  }

  /** Hoare's selection puts the median in the middle, and the others on their sides of it. */
  private split(from: number, to: number): void {
    if (to - from <= LEAF) return;
    const [middle, axis] = [(from + to) >>> 1, this.widestAxis(from, to)];
    for (let left = from, right = to - 1; left < right;) {
      const pivot = this.at(middle, axis);
      let [i, j] = [left, right];
      while (i <= j) {
        while (this.at(i, axis) < pivot) i++;
        while (this.at(j, axis) > pivot) j--;
        if (i <= j) this.swap(i++, j--);
      }
      if (j < middle) left = i;
      if (i > middle) right = j;
    }
    this.axes[middle] = axis;
    this.split(from, middle);
    this.split(middle + 1, to);
  }

  private consider(point: number): void {
    const { place, best } = this;
    const dx = this.at(point, 0) - (place[0] ?? 0);
    const dy = this.at(point, 1) - (place[1] ?? 0);
    const dz = this.at(point, 2) - (place[2] ?? 0);
    const squared = dx * dx + dy * dy + dz * dz;
    if (squared < best.squared || (squared === best.squared && this.wantsTie() && ++best.ties)) {
      best.squared = squared;
      best.index = this.indices[point] ?? 0;
    }
  }

  private wantsTie(): boolean {
    return this.isTaken[this.best.index] === 1 && this.best.ties < MOST_TIES;
  }

  private search(from: number, to: number): void {
    if (to - from <= LEAF) {
      for (let point = from; point < to; point++) this.consider(point);
      return;
    }
    const middle = (from + to) >>> 1;
    const axis = this.axes[middle] ?? 0;
    const gap = (this.place[axis] ?? 0) - this.at(middle, axis);
    if (gap < 0) this.search(from, middle);
    else this.search(middle + 1, to);
    const room = this.best.squared - gap * gap;
    if (room < 0 || (room === 0 && !this.wantsTie())) return;
    this.consider(middle);
    if (gap < 0) this.search(middle + 1, to);
    else this.search(from, middle);
  }
}
