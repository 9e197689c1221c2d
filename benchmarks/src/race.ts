/** One way to do a job. */
export interface Runner {
  name: string;
  /** Does the work, and returns a check of its result, which runs outside the timing. */
  run: () => () => void;
}

/** Allot and a peer on the same input. */
export interface Race {
  name: string;
  /** How many times as fast as the peer Allot should be. */
  aim: number;
  rounds: number;
  /** How many runs make one timing, for jobs too short to time singly. */
  repeats?: number;
  prepare: () => { ours: Runner; peer: Runner };
}

export interface Outcome {
  peer: string;
  /** Medians, in milliseconds. */
  ourTime: number;
  peerTime: number;
}

/** Times both sides in turns, after one untimed run of each, and checks a result of every timing. */
export function runRace({ prepare, rounds, repeats = 1 }: Race): Outcome {
  const { ours, peer } = prepare();
  const times = new Map([ours, peer].map((runner) => [runner, [] as number[]]));
  for (let round = 0; round <= rounds; round++) {
    for (const runner of round % 2 === 0 ? [ours, peer] : [peer, ours]) {
      const start = performance.now();
      for (let i = 1; i < repeats; i++) runner.run();
      const check = runner.run();
      const elapsed = (performance.now() - start) / repeats;
      check();
      if (round > 0) times.get(runner)!.push(elapsed);
    }
  }
  return { peer: peer.name, ourTime: median(times.get(ours)!), peerTime: median(times.get(peer)!) };
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
