// Random initial configurations (ICs).

import { facts } from "./facts.js";
import { countOnes } from "./lattice.js";

const isRefusedTie = (ones, count) => facts.task === "density" && 2 * ones === count;

export function fairCoins(count) {
  const ic = Uint8Array.from({ length: count }, () => Math.random() < 0.5);
  return isRefusedTie(countOnes(ic), count) ? fairCoins(count) : ic;
}

export function smallestMajority(count) {
  const minority = (count - 1) >> 1;
  return icWithOnes(count, Math.random() < 0.5 ? minority : count - minority);
}

// As near to the density as the lattice allows. Chance decides which way one half is missed.
export function icOfDensity(count, density) {
  let ones = Math.round(density * count + (Math.random() - 0.5) * 1e-6);
  if (isRefusedTie(ones, count)) ones += Math.sign(density - 0.5 || Math.random() - 0.5);
  return icWithOnes(count, ones);
}

function icWithOnes(count, ones) {
  const ic = new Uint8Array(count);
  for (let cell = 0; cell < count; cell++) {
    ic[cell] = Math.random() * (count - cell) < ones;
    ones -= ic[cell];
  }
  return ic;
}
