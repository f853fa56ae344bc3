/** Which files a command line means, and what their outputs are called. */
import { existsSync, lstatSync, readdirSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { attempt } from '../errors.js';
import { identityOf } from '../io/identity.js';
import { inFolder } from '../io/windows.js';
import { Refusal, type Job, type Settings, type Suffix, type Tool } from './tool.js';

function suffixesOf(tool: Tool, { suffix }: Settings): Suffix[] {
  return suffix === undefined ? tool.suffixes : [[suffix, ''], ...tool.suffixes];
}

function findSuffix(tool: Tool, file: string, settings: Settings): Suffix | undefined {
  const name = basename(file).toLowerCase();
  return suffixesOf(tool, settings).find(([ending]) =>
    tool.looseSuffixes
      ? name.length > ending.length && name.endsWith(ending.toLowerCase())
      : file.endsWith(ending),
  );
}

/** The name that the ending of `file` gives its original, if it has a known one. */
export function withoutSuffix(tool: Tool, file: string, settings: Settings): string | undefined {
  const suffix = findSuffix(tool, file, settings);
  return suffix && file.slice(0, -suffix[0].length) + suffix[1];
}

/** `file`, with the name `name` in the same folder. `join` would shorten `link/..`. */
export function renamed(file: string, name: string): string {
  return file.slice(0, -basename(file).length) + name;
}

function unknownSuffix(file: string): Refusal {
  return new Refusal('lacksSuffix', `${file} has no known ending; use -c or -S to read it`);
}

/** Refuses a file whose name says that it is not meant. */
export function checkSuffix(tool: Tool, file: string, settings: Settings): void {
  const { action, recursive } = settings;
  const suffix = findSuffix(tool, file, settings);
  if (!suffix && action === 'test' && recursive) throw unknownSuffix(file);
  if (!suffix || action !== 'compress' || !tool.suffixBars(settings)) return;
  throw new Refusal('hasSuffix', `${file} already ends in ${suffix[0]}; use -d to decompress it`);
}

export function outputName(tool: Tool, file: string, { settings, warn }: Job): string {
  if (settings.action === 'compress') return file + suffixesOf(tool, settings)[0][0];
  const original = withoutSuffix(tool, file, settings);
  if (original !== undefined) return original;
  if (tool.fallbackSuffix === undefined) throw unknownSuffix(file);
  const name = file + tool.fallbackSuffix;
  warn('lacksSuffix', `${file} has no known ending, so its output is named ${name}`);
  return name;
}

function replacesFiles({ action, toStdout }: Settings): boolean {
  return action !== 'test' && !toStdout;
}

export function followsLinks(settings: Settings): boolean {
  return settings.force === true || !replacesFiles(settings);
}

/**
 * What cannot be listed stands for itself, and is refused in its turn. `entered` holds the folders
 * that a link must not lead into again: those above `path`, and any whose files will be replaced.
 */
function filesUnder(path: string, settings: Settings, entered = new Set<string>()): string[] {
  const stat = followsLinks(settings) ? statSync : lstatSync;
  let names: string[] | undefined;
  attempt(() => stat(path).isDirectory() && (names = readdirSync(path)));
  if (!names) return [path];
  const identity = identityOf(path);
  if (entered.has(identity)) return [];
  entered.add(identity);
  const files = names.sort().flatMap((name) => filesUnder(inFolder(path, name), settings, entered));
  if (!replacesFiles(settings)) entered.delete(identity);
  return files;
}

/** The files that a name on the command line stands for. */
export function filesMeant(tool: Tool, file: string, settings: Settings): string[] {
  const { action, recursive, suffix } = settings;
  if (existsSync(file)) return recursive ? filesUnder(file, settings) : [file];
  if (action === 'compress' || !tool.impliedSuffixes) return [file];
  const endings = suffix === undefined ? tool.impliedSuffixes : [suffix, ...tool.impliedSuffixes];
  return [endings.map((ending) => file + ending).find(existsSync) ?? file];
}
