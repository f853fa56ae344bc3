export {
  CodecError,
  type CodecErrorCode,
  DEFAULT_MAX_COMMANDS,
  type BytesOrString,
  type CommandLimitOptions,
  type Pieces,
  type SignalOptions,
} from '@dopql/internal';
export { commandsOf, validate, type CommandsOptions } from './source/commands.js';
export { TAPE_LENGTH } from './language.js';
export type { RunLimitError, RunOptions } from './limits.js';
export { Machine } from './machine/machine.js';
export { parse, type Program } from './source/parse.js';
export { run, runChunks, runStream, type RunProgressOptions } from './run/run.js';
export { UnmatchedLoopError, type Source } from './source/source.js';
export {
  generate,
  generateWords,
  strategiesFor,
  type WordProgram,
  type GenerateOptions,
  type Strategy,
} from './generate/index.js';
