/**
 * The VM's only way to the world. Every call is synchronous, and takes and gives plain data, so that
 * a run can be recorded and played back.
 */
export interface Host {
  /** Writes all of the bytes. Descriptors 0, 1 and 2 are the standard streams. */
  write(descriptor: number, bytes: Uint8Array): void;
}
