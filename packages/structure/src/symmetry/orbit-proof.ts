import type { Claim, Handle, ProofSteps, Substitution } from "@cutplane/core/internal";
import type { Symmetry } from "./matcher.ts";
import type { Hop, TracedOrbit } from "./traced-orbit.ts";

/** Leaves out the orbits whose generators do not keep all that the checker holds, such as what other passes have left there. */
export function provable(proof: ProofSteps, orbits: readonly TracedOrbit[]): TracedOrbit[] {
  const used = [...new Set(orbits.flatMap(({ generators }) => generators))];
  const verdicts = proof.areSymmetries(used.map(witnessOf));
  const kept = new Set(used.filter((_, at) => verdicts[at]));
  return orbits.filter(({ generators }) => generators.every((generator) => kept.has(generator)));
}

function witnessOf(symmetry: Symmetry): Substitution {
  const witness = new Map<number, number>();
  for (const [literal, image] of symmetry) if ((literal & 1) === 0) witness.set(literal >> 1, image);
  return witness;
}

/**
 * Takes one hop back: from "if a literal of the orbit is true, then one of the first `to` is" to the same for `from`.
 * Where only the former holds, the hop has reached a true literal, so its symmetry makes one of the first `from` true.
 * `wider` is the former, or null for the last hop, where it says nothing.
 *
 * The symmetry must map every other constraint of the checker to one that it holds. What remains after the first hop
 * does not stand in the way of later orbits: their symmetries fix this point, and map this orbit onto itself.
 */
export function narrow(proof: ProofSteps, orbit: TracedOrbit, hop: Hop, wider: Handle | null): Handle {
  const former = wider === null ? [] : [wider];
  const handle = proof.red(amongFirst(orbit, hop.from), witnessOf(hop.symmetry), ({ negation, goal }) => {
    const literals = orbit.literals.slice(hop.from, hop.to);
    const reached = proof.rupGuessing({ literals }, [negation, ...former, negation]);
    for (const target of ["claim" as const, ...former])
      goal(target, (violated) => proof.rupGuessing({ literals: [] }, [violated, reached]));
  });
  if (wider !== null) proof.delete(wider);
  return handle;
}

function amongFirst({ literals, hasOpposites }: TracedOrbit, count: number): Claim {
  if (hasOpposites) return { literals: literals.slice(0, count) };
  const rest = literals.length - count;
  return {
    literals: literals.map((literal, at) => (at < count ? literal : literal ^ 1)),
    coefficients: literals.map((_, at) => (at < count ? rest : 1)),
    degree: rest,
  };
}
