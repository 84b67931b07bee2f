/** Seconds on the system's monotonic clock, which all processes of a machine share. */
export function systemSeconds(): number {
  return Number(process.hrtime.bigint()) / 1e9;
}
