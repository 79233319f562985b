/** Long enough for a busy machine or a slow network, and short enough that nobody waits long for a dead worker. */
export const DEFAULT_LEASE_SECONDS = 10;
