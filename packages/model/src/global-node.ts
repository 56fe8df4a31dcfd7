import type { Argument, Global } from "@cutplane/problem/internal";

/** What a user holds as a `GlobalConstraint`. Its operands have been checked, so `build` cannot fail. */
export class GlobalNode<Value> {
  /** As the user calls it. */
  readonly name: string;
  readonly owner: object | null;
  readonly build: (argumentOf: (value: Value) => Argument) => Global;

  constructor(name: string, owner: object | null, build: GlobalNode<Value>["build"]) {
    this.name = name;
    this.owner = owner;
    this.build = build;
  }
}
