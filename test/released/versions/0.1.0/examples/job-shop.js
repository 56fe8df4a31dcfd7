// A joinery's orders. Each passes the machines in its own order, and a machine does one thing at a time.
import { interval, Model, max, noOverlap, solve } from "cutplane";

// The minutes on each machine, in the order of the work.
const orders = {
  table: { saw: 30, lathe: 45, sander: 20, booth: 35 },
  chairs: { lathe: 50, saw: 25, sander: 40, booth: 30 },
  shelf: { saw: 40, sander: 15, booth: 25 },
  door: { sander: 30, saw: 20, booth: 45 },
  stool: { saw: 10, lathe: 35, booth: 15, sander: 10 },
};
const horizon = 480;

const model = new Model();
const steps = [];
for (const [order, route] of Object.entries(orders)) {
  let previous;
  for (const [machine, minutes] of Object.entries(route)) {
    const task = interval(model.int(`${order} at the ${machine}`, 0, horizon - minutes), minutes);
    if (previous) model.require(previous.end.atMost(task.start));
    steps.push({ order, machine, task });
    previous = task;
  }
}

const machines = [...new Set(steps.map((step) => step.machine))];
const stepsAt = (machine) => steps.filter((step) => step.machine === machine);
for (const machine of machines) model.require(noOverlap(stepsAt(machine).map((step) => step.task)), machine);
model.minimize(max(steps.map((step) => step.task.end)));

const result = await solve(model, { timeLimit: 10 });
if (result.status === "unsatisfiable" || result.status === "unknown") throw new Error(`no plan: ${result.status}`);

for (const machine of machines) {
  const plan = stepsAt(machine).map(({ order, task }) => [...result.values([task.start, task.end]), order]);
  plan.sort(([a], [b]) => a - b);
  console.log(`${machine}: ${plan.map(([start, end, order]) => `${order} ${start}-${end}`).join(", ")}`);
}
console.log(`${result.status}: all done after ${result.objective} minutes`);
