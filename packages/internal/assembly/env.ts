/** The one import that a kernel may have. The file's name is the module's. */

/** Calls the instance's `onTick`, so that a long call can show progress. */
export declare function tick(): void;
