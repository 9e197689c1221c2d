import { distance, positionOf, signedArea, type Position } from '@x/core';
import { leastBy } from '@x/core/internal';
import { exactWeight } from './fit-weights.js';
import type { Plot } from './plot.js';
import { bisectSamples } from './samples/bisect-samples.js';
import { centerOf, pointIn, type Sample } from './samples/samples.js';
import { isOccupied, survey, type Survey } from './survey.js';

/** A site and a weight for each claim to start from. */
export interface Start {
  centers: Position[];
  weights: number[];
}

export function startFrom({ sites, weights }: Survey): Start {
  return { centers: Array.from(weights, (_, i) => positionOf(sites, i)), weights: [...weights] };
}

/** A site for each claim, inside the island and roughly in the middle of a part of the right mass. */
export function seedSites(
  { claims }: Plot,
  samples: Sample[],
  places: (Position | undefined)[],
  tries: number,
  random: () => number,
): Position[] {
  const wishes = claims.map(({ mass, anchor, part }) => ({ mass, near: anchor ?? places[part] }));
  return bisectSamples(samples, wishes, tries, random).map((own) => {
    const center = centerOf(own);
    return pointIn(
      leastBy(own, ({ at }) => distance(at, center)),
      random,
    );
  });
}

/**
 * A first diagram in which every site has some of the island, as Newton's method needs. If the given
 * weights do not manage that, it tries those that draw the cells together round a point well inside.
 */
export function firstSurvey(
  plot: Plot,
  { centers, weights }: Start,
  samples: Sample[],
): Survey | undefined {
  const sites = new Float64Array(centers.flat());
  const given = survey(plot, sites, Float64Array.from(weights, exactWeight));
  if (isOccupied(given)) return given;

  const { at: heart } = leastBy(samples, ({ corners }) => -signedArea(corners));
  for (let shrink = 1; shrink > 1e-7; shrink /= 2) {
    // The diagram of the sites moved to heart + shrink · (site − heart), without weights.
    const drawn = survey(
      plot,
      sites,
      Float64Array.from(centers, (center) =>
        exactWeight((1 - shrink) * distance(center, heart) ** 2),
      ),
    );
    if (isOccupied(drawn)) return drawn;
  }
  return undefined;
}
