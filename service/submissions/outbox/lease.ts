/** An attempt stops with this share of its lease gone, which leaves it time to wind down before another starts. */
const SAFE_SHARE = 0.8;
const RENEWALS = 5;

interface Lease {
  /** False once the lease is another's. */
  renew: () => Promise<boolean>;
  leaseMs: number;
  /** By `performance.now()`, from before the database granted it. */
  askedAt: number;
}

/** Keeps renewing a lease until the function that it returns is called. Calls `onLost` before it can run out. */
export function holdLease({ renew, leaseMs, askedAt }: Lease, onLost: () => void): () => void {
  let safeUntil = askedAt + leaseMs * SAFE_SHARE;
  let watchdog: NodeJS.Timeout | undefined;

  function watch(): void {
    const left = safeUntil - performance.now();
    if (left > 0) watchdog = setTimeout(watch, left);
    else onLost();
  }

  async function extend(): Promise<void> {
    const now = performance.now();
    if (await renew()) safeUntil = Math.max(safeUntil, now + leaseMs * SAFE_SHARE);
    else onLost();
  }

  // One renewal that fails does no harm, and the watchdog notices when they all do.
  const renewals = setInterval(() => void extend().catch(() => undefined), leaseMs / RENEWALS);
  watch();
  return () => {
    clearInterval(renewals);
    clearTimeout(watchdog);
  };
}
