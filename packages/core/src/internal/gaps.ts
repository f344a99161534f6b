/** A loss up to this long is bridged: wireless sensors drop single packets all the time. */
export const MAX_BRIDGED_GAP_S = 0.1;
