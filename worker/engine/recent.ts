/** A map that forgets what was least recently used, half of its capacity at a time. */
export class Recent<Value> {
  private young = new Map<string, Value>();
  private old = new Map<string, Value>();
  private weight = 0;

  constructor(
    private readonly capacity: number,
    private readonly forget?: (value: Value) => void,
  ) {}

  /** Hands a value over; set it again to keep it. */
  take(key: string): Value | undefined {
    const value = this.young.get(key) ?? this.old.get(key);
    if (value !== undefined && !this.young.delete(key)) this.old.delete(key);
    return value;
  }

  /** Looks a value up, and keeps it for longer. */
  get(key: string, weight: number): Value | undefined {
    const young = this.young.get(key);
    const old = young === undefined ? this.take(key) : undefined;
    if (old !== undefined) this.set(key, old, weight);
    return young ?? old;
  }

  set(key: string, value: Value, weight: number): void {
    this.young.set(key, value);
    this.weight += weight;
    if (this.weight < this.capacity / 2) return;
    if (this.forget) this.old.forEach(this.forget);
    [this.old, this.young, this.weight] = [this.young, new Map<string, Value>(), 0];
  }
}
