/// <reference types="vite/client" />
import roster from "../../../examples/roster.opb?raw";

export interface Example {
  readonly title: string;
  readonly name: string;
  text(): string;
}

export const examples: readonly Example[] = [
  { title: "Place sensors at least cost", name: "sensors.opb", text: () => sensors(90, 260) },
  { title: "A week's roster", name: "roster.opb", text: () => roster },
  { title: "Choose projects within five budgets", name: "projects.opb", text: () => projects(40, 5) },
  { title: "21 pigeons in 20 holes", name: "pigeons.opb", text: () => pigeons(20) },
];

function sensors(sites: number, spots: number): string {
  const draw = dice();
  const cover = (): string => [...new Set(range(6).map(() => draw(sites)))].map((site) => `+1 site${site}`).join(" ");
  return lines(
    "* Each line is a spot, which must be seen from one of its sites.",
    `min: ${range(sites)
      .map((site) => `+${10 + draw(90)} site${site}`)
      .join(" ")} ;`,
    ...range(spots).map(() => `${cover()} >= 1 ;`),
  );
}

function projects(count: number, years: number): string {
  const draw = dice();
  const amounts = (): string =>
    range(count)
      .map((project) => `+${10 + draw(90)} project${project}`)
      .join(" ");
  return lines(
    "* The most profit, within each year's budget.",
    `max: ${amounts()} ;`,
    ...range(years).map((year) => `@year${year} ${amounts()} <= ${20 * count} ;`),
  );
}

function pigeons(holes: number): string {
  const birds = range(holes + 1);
  return lines(
    "* How few pigeons are left outside? Cutting planes can count; clauses cannot.",
    `min: ${birds.map((bird) => `+1 outside${bird}`).join(" ")} ;`,
    ...birds.map(
      (bird) =>
        `+1 outside${bird} ${range(holes)
          .map((hole) => `+1 p${bird}_h${hole}`)
          .join(" ")} >= 1 ;`,
    ),
    ...range(holes).map((hole) => `${birds.map((bird) => `+1 p${bird}_h${hole}`).join(" ")} <= 1 ;`),
  );
}

/** Draws below a limit, the same on every visit. */
function dice(): (limit: number) => number {
  let state = 1;
  return (limit) => {
    state = (state * 48271) % 2147483647;
    return state % limit;
  };
}

function range(length: number): number[] {
  return Array.from({ length }, (_, at) => at);
}

function lines(...texts: string[]): string {
  return `${texts.join("\n")}\n`;
}
