// Seeded small cases of the constraints over tasks.

import { cumulative, noOverlap } from "@cutplane/constraints/internal";
import { constantArgument } from "@cutplane/problem/internal";

/** Starts come first, so that they get most of the points of a case. */
function drawTasks(draw) {
  const starts = draw.some(draw.oneIn(20) ? 0 : 2, 5, () => draw.argument(0, draw.between(2, 6)));
  return starts.map((start) => ({
    start,
    size: drawAmount(draw),
    presence: draw.oneIn(3) ? draw.argument(0, 1) : constantArgument(1),
  }));
}

function drawAmount(draw) {
  return draw.oneIn(3) ? draw.argument(draw.oneIn(4) ? -1 : 0, 3) : constantArgument(draw.between(1, 2));
}

export const TASK_GENERATORS = {
  noOverlap: (draw) => noOverlap(drawTasks(draw)),
  cumulative(draw) {
    const capacity = draw.oneIn(3) ? draw.argument(-1, 4) : constantArgument(draw.between(1, 4));
    const tasks = drawTasks(draw);
    return cumulative(
      tasks,
      tasks.map(() => drawAmount(draw)),
      capacity,
    );
  },
};
