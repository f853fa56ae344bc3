/** The transform step by step, for teaching. */
export {};
