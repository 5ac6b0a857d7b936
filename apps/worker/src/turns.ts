/** Lets work run side by side, except that which asks to be alone. Turns are given in the order of asking. */
export class Turns {
  private readonly unfinished = new Set<Promise<unknown>>();
  private lastAlone: Promise<unknown> = Promise.resolve();

  take<T>(alone: boolean, work: () => Promise<T>): Promise<T> {
    const result = (alone ? Promise.all(this.unfinished) : this.lastAlone).then(work);
    const ended: Promise<unknown> = result
      .catch(() => undefined)
      .then(() => void this.unfinished.delete(ended));
    this.unfinished.add(ended);
    if (alone) this.lastAlone = ended;
    return result;
  }
}
