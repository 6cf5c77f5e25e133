/** All in milliseconds. */
export interface DeliverySettings {
  /** How long one attempt may last. */
  timeout: number;
  firstWait: number;
  longestWait: number;
  /** How long after its first failure a delivery is still tried. */
  giveUpAfter: number;
}

/** Doubles with each attempt, and is spread out so that what failed together does not come back together. */
export function backOff(attempts: number, { firstWait, longestWait }: DeliverySettings): number {
  const wait = Math.min(firstWait * 2 ** (attempts - 1), longestWait);
  return Math.round(wait * (1 - Math.random() / 2));
}
