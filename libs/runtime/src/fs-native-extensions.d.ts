// Kept at 1.5.0, which has no types: the binary of 1.6.0 needs Node 22, and crashes Node 20 as it loads.
declare module 'fs-native-extensions' {
  /** Takes the whole file's exclusive lock; false where another has it. */
  export function tryLock(descriptor: number): boolean;
}
