import { cumulative, interval, Model, max, noOverlap, not, solveSync } from "cutplane";

const model = new Model();
const starts = model.ints("start", 3, 0, 20);
const [cutTable, paintTable] = [interval(starts[0], 3), interval(starts[1], 4)];
model.require(cutTable.end.atMost(paintTable.start), "cut before painting");

// The shelf is cut either on the saw or, more slowly, by hand.
const bySaw = model.bool("bySaw");
const [sawShelf, handShelf] = [interval(starts[2], 2, bySaw), interval(starts[2], 9, not(bySaw))];
model.require(noOverlap(cutTable, sawShelf), "one saw");
model.require(cumulative([cutTable, paintTable, sawShelf, handShelf], [2, 1, 1, 1], 2), "two joiners");
model.minimize(max(paintTable.end, sawShelf.end.times(bySaw), handShelf.end.times(not(bySaw))));

const result = solveSync(model);
console.log(result.objective, result.isTrue(bySaw)); // → 7 true
