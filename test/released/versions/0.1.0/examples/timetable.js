// Two days of lessons for two classes. Each lesson gets a period and a room.
import { allDifferent, inTable, Model, quotient, remainder, solve } from "cutplane";

const days = ["Mon", "Tue"];
const periodsPerDay = 3;
const rooms = ["room 1", "room 2", "lab"];
// Periods count on through the week, so 3 is the first on Tuesday.
const available = { Ada: [0, 1, 2, 3, 4, 5], Ben: [0, 1, 4, 5], Cho: [1, 2, 3, 5] };
const subjects = [
  { subject: "maths", teacher: "Ada", times: 2, suitable: [0, 1] },
  { subject: "physics", teacher: "Ben", times: 2, suitable: [2] },
  { subject: "French", teacher: "Cho", times: 1, suitable: [0, 1] },
];

const model = new Model();
const dayOf = (period) => quotient(period, periodsPerDay);
const lessons = [];
for (const group of ["7a", "7b"]) {
  for (const { subject, teacher, times, suitable } of subjects) {
    const periods = model.ints(`${group} ${subject} period`, times, available[teacher]);
    const places = model.ints(`${group} ${subject} room`, times, suitable);
    model.require(allDifferent(periods.map(dayOf)), `${group} has ${subject} once a day`);
    lessons.push(...periods.map((period, at) => ({ group, subject, teacher, period, room: places[at] })));
  }
}

const periodsOf = (who) => lessons.filter((one) => one.group === who || one.teacher === who).map((one) => one.period);
for (const who of ["7a", "7b", ...Object.keys(available)]) {
  model.require(allDifferent(periodsOf(who)), `${who} is in one place at a time`);
}
const bookings = lessons.map(({ period, room }) => period.times(rooms.length).plus(room));
model.require(allDifferent(bookings), "a room holds one class at a time");

// Cho's books are in room 1 on Monday, and in room 2 on Tuesday.
const books = [
  [0, 0],
  [1, 1],
];
for (const { group, subject, period, room } of lessons) {
  if (subject === "French") model.require(inTable([dayOf(period), room], books), `books for ${group}`);
  if (subject === "maths") model.prefer(remainder(period, periodsPerDay).equals(0), 1.5, `${group} starts with maths`);
}

const result = await solve(model, { timeLimit: 10 });
if (result.status === "unsatisfiable" || result.status === "unknown") throw new Error(`no timetable: ${result.status}`);

lessons.sort((a, b) => result.value(a.period) - result.value(b.period));
for (const { group, subject, teacher, period, room } of lessons) {
  const [day, hour, place] = result.values([dayOf(period), remainder(period, periodsPerDay), room]);
  console.log(`${days[day]} ${hour + 1}  ${group} ${subject} with ${teacher} in ${rooms[place]}`);
}
console.log(`${result.status}: ${result.broken().length} wishes not granted, at a cost of ${result.objective}`);
