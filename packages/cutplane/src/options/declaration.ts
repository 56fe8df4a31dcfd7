/** How a run's counters show what a switch did, so that `compare --ablate` can skip the runs that it cannot change. */
export interface Firing {
  /** While it is on, one of these counters moves whenever it changes the search. */
  readonly firedBy?: readonly string[];
  /** Unless one of these counters moves, the run never comes to where the switch matters, on or off. */
  readonly mattersOnlyIf?: readonly string[];
}

interface Declared<Value> extends Firing {
  readonly description: string;
  /** The heading that the option stands under. The short help lists only "Strategy" and "Run". */
  readonly group?: string;
  /** The plain engine's value. An option whose default is null may be left unset. */
  readonly default: Value;
  /** Its value in the `auto` preset, if that differs. */
  readonly auto?: Value;
  /** @internal It matters only while each of these options has one of the listed values. */
  readonly onlyFor?: Readonly<Record<string, readonly string[]>>;
}

interface Choice extends Declared<string | null> {
  readonly type: "choice";
  readonly choices: readonly string[];
}

/** A Boolean in the library, and `on` or `off` on the command line. */
interface Switch extends Declared<boolean> {
  readonly type: "switch";
}

interface Quantity extends Declared<number | null> {
  readonly type: "integer" | "number";
  readonly min: number;
  readonly max?: number;
  /** Names the flag's argument in the help. */
  readonly unit?: string;
}

/** An option, from which its flag, help, validation and type follow. */
export type OptionDeclaration = Choice | Switch | Quantity;

export type OptionDeclarations = Readonly<Record<string, OptionDeclaration>>;

type ValueOf<Option extends OptionDeclaration> = Option extends unknown
  ?
      | (Option extends Choice ? Option["choices"][number] : Option extends Switch ? boolean : number)
      | (null extends Option["default"] ? null : never)
  : never;

export type OptionValues<Declarations extends OptionDeclarations> = {
  readonly [Name in keyof Declarations]: ValueOf<Declarations[Name]>;
};
