// A week's roster for a small ward. The rules must hold; wishes are granted as far as the rules allow.
import { atMost, exactly, Model, not, or, solve, sum } from "cutplane";

const days = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const staff = ["Ada", "Ben", "Cho", "Dev"];

const model = new Model();
const week = (name, shift) => days.map((day) => model.bool(`${name}_${day}_${shift}`));
const nurses = staff.map((name) => ({ name, day: week(name, "day"), night: week(name, "night") }));
const [ada, ben, cho, dev] = nurses;
const isOff = (nurse, d) => not(or(nurse.day[d], nurse.night[d]));

for (const [d, day] of days.entries()) {
  const onDay = nurses.map((nurse) => nurse.day[d]);
  const onNight = nurses.map((nurse) => nurse.night[d]);
  model.require(exactly(d < 5 ? 2 : 1, onDay), `cover ${day}`);
  model.require(exactly(1, onNight), `cover ${day} night`);
}

const mostNights = model.int("mostNights", 0, 7);
for (const { name, day, night } of nurses) {
  model.require(sum(day, night).atMost(5), `${name} works five shifts at most`);
  model.require(sum(night).atMost(mostNights));
  for (const d of days.keys()) {
    model.require(atMost(1, [day[d], night[d]]), `${name} works one shift a day`);
    if (d > 0) model.require(night[d - 1].implies(not(day[d])), `${name} rests after a night`);
  }
}

model.prefer(sum(ada.night).equals(0), 3, "Ada works no nights");
model.prefer(isOff(ben, 5), 2, "Ben has Saturday off");
model.prefer(isOff(ben, 6), 2, "Ben has Sunday off");
model.prefer(isOff(cho, 2), 4, "Cho has Wednesday off");
model.prefer(isOff(dev, 2), 1, "Dev has Wednesday off");

// The wishes come first. Among the rosters that serve them best, share out the nights.
model.thenMinimize(mostNights);

const result = await solve(model, { timeLimit: 10 });
if (result.status === "unsatisfiable" || result.status === "unknown") throw new Error(`no roster: ${result.status}`);

console.log(`     ${days.join("   ")}`);
for (const { name, day, night } of nurses) {
  const shifts = days.map((_, d) => (result.isTrue(day[d]) ? "day  " : result.isTrue(night[d]) ? "night" : "-    "));
  console.log(`${name}  ${shifts.join(" ")}`);
}
console.log(`${result.status}; nobody has more than ${result.value(mostNights)} nights`);
console.log(`Not granted: ${result.broken().join(", ")}`);
