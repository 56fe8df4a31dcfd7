import type { Argument } from "@cutplane/problem/internal";
import { type Builder, TRUE } from "../builder.ts";
import { BOOL, type Signature } from "../call.ts";
import { type Named, type Predicate, predicate, type Rounds } from "../predicate.ts";
import type { Term } from "../syntax.ts";

/** Makes a condition true, or false, wherever `when` holds. */
export type Enforce = (isTrue: boolean, when: Argument) => void;

export interface Condition<Types extends unknown[]> extends Omit<Rounds<Types>, "post"> {
  of(builder: Builder, ...values: Types): Enforce;
}

/**
 * A condition's predicates: it holds; it holds exactly if a further argument does (`_reif`);
 * it holds if that argument does (`_imp`).
 */
export function reifiable<Types extends unknown[]>(
  name: string,
  parameters: Signature<Types>,
  { of, ...rounds }: Condition<NoInfer<Types>>,
): Named[] {
  const controlled = (isEquivalent: boolean): Predicate => ({
    parameters: [...parameters, BOOL],
    post(builder, ...values) {
      const control = builder.argument(values.pop() as Term);
      const enforce = of(builder, ...(values as Types));
      enforce(true, control);
      if (isEquivalent) enforce(false, builder.not(control));
    },
  });
  return [
    predicate(name, parameters, { ...rounds, post: (builder, ...values) => of(builder, ...values)(true, TRUE) }),
    [`${name}_reif`, controlled(true)],
    [`${name}_imp`, controlled(false)],
  ];
}

/** For the predicates, such as `bool_and(a, b, r)`, whose plain name takes the result too. */
export function withResult(forms: readonly Named[]): Named[] {
  const [[name], [, reified]] = forms;
  return [[name, reified], ...forms];
}
