const FRAME_MILLISECONDS = 45;
/** However many frames wait, about this many are shown. */
const MOST_FRAMES = 16;

/** Shows frames slowly enough for the eye, since the worker makes them far faster. */
export class Player<Frame> {
  private readonly waiting: Frame[] = [];
  private playing?: Promise<void>;
  private stride = 1;

  constructor(
    private readonly show: (frame: Frame) => void,
    private readonly signal: AbortSignal,
  ) {}

  add(frame: Frame): void {
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) return;
    this.waiting.push(frame);
    this.stride = Math.ceil(this.waiting.length / MOST_FRAMES);
    this.playing ??= this.play();
  }

  /** Waits for the last frame. */
  async finish(): Promise<void> {
    await this.playing;
    this.signal.throwIfAborted();
  }

  /** Drops the frames that wait. */
  clear(): void {
    this.waiting.length = 0;
  }

  private async play(): Promise<void> {
    do {
      if (this.signal.aborted) return;
      this.show(this.waiting.splice(0, this.stride)[0]);
      await new Promise((resolve) => setTimeout(resolve, FRAME_MILLISECONDS));
    } while (this.waiting.length > 0);
    this.playing = undefined;
  }
}
