/**
 * Finds what compiled against one set of API reports and does not against another. A program may
 * read a value of an exported type, build one, or pass it wherever it fitted, so three things are
 * compared: each type with its older self in both directions, and every pair of types.
 */
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './workspace.js';

/** The text of each entry's report, by a name such as `bwt/index`. */
export type Reports = Map<string, string>;

/** Where a type stands. A program never receives a parameter, and never builds a value or a class. */
interface Place {
  type: ts.Type;
  role: 'type' | 'result' | 'parameter' | 'value' | 'class';
}

const FOLDER = join(root, 'checks/reports');

/** Generic types can be compared only once they have arguments, so `Name$` is `Name` with some. */
function withInstances(report: string): string {
  const file = ts.createSourceFile('report.d.ts', report, ts.ScriptTarget.Latest);
  const instances = file.statements.flatMap((node) => {
    const isType = ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
    if (!isType || !node.typeParameters) return [];
    const values = node.typeParameters.map((one) => one.default?.getText(file) ?? 'any');
    return `export type ${node.name.text}$ = ${node.name.text}<${values.join()}>;`;
  });
  return [report, ...instances].join('\n');
}

function compile(sides: Record<string, Reports>): ts.Program {
  const files = new Map<string, string>();
  for (const [side, reports] of Object.entries(sides)) {
    for (const [entry, report] of reports) {
      const text = withInstances(report).replace(
        /'@dopql\/([\w-]+)(\/\w+)?'/g,
        (_, name: string, path = '/index') => `'../${name}${path}'`,
      );
      files.set(join(FOLDER, side, `${entry}.d.ts`), text);
    }
  }
  const options = { strict: true, target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Preserve };
  const host = ts.createCompilerHost(options);
  host.readFile = (path): string | undefined => files.get(path) ?? ts.sys.readFile(path);
  host.fileExists = (path): boolean => files.has(path) || ts.sys.fileExists(path);
  host.directoryExists = (path): boolean => path.startsWith(FOLDER) || ts.sys.directoryExists(path);
  host.getCurrentDirectory = (): string => root;
  return ts.createProgram([...files.keys()], { ...options, types: ['node'] }, host);
}

function placesOf(program: ts.Program, side: string, reports: Reports): Map<string, Place> {
  const checker = program.getTypeChecker();
  const places = new Map<string, Place>();

  function addValue(path: string, type: ts.Type): void {
    places.set(path, { type, role: 'value' });
    const signature = type.getCallSignatures().at(-1);
    if (signature && !signature.typeParameters) {
      const result = checker.getAwaitedType(signature.getReturnType()) as ts.Type;
      places.set(`${path}()`, { type: result, role: 'result' });
      signature.parameters.forEach((parameter, i) => {
        places.set(`${path}(${i})`, {
          type: checker.getTypeOfSymbol(parameter),
          role: 'parameter',
        });
      });
    } else if (type.flags & ts.TypeFlags.Object && type.getConstructSignatures().length === 0) {
      for (const member of type.getProperties()) {
        const inner = checker.getTypeOfSymbol(member);
        if (inner.getCallSignatures().length > 0) addValue(`${path}.${member.name}`, inner);
      }
    }
  }

  for (const entry of reports.keys()) {
    const file = program.getSourceFile(join(FOLDER, side, `${entry}.d.ts`)) as ts.SourceFile;
    const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(file) as ts.Symbol);
    for (const given of exported.filter(({ name }) => !name.endsWith('$'))) {
      const symbol = given.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(given) : given;
      const path = `${entry}.${given.name}`;
      if (symbol.flags & ts.SymbolFlags.Value) addValue(path, checker.getTypeOfSymbol(symbol));
      if (symbol.flags & ts.SymbolFlags.Type) {
        const instance = exported.find(({ name }) => name === `${symbol.name}$`) ?? symbol;
        const role = symbol.flags & ts.SymbolFlags.Class ? 'class' : 'type';
        places.set(`type ${path}`, { type: checker.getDeclaredTypeOfSymbol(instance), role });
      }
    }
  }
  return places;
}

/** One line for each break. */
export function typeBreaks(released: Reports, current: Reports): string[] {
  const program = compile({ released, current });
  const checker = program.getTypeChecker();
  const fits = (source: Place, target: Place): boolean =>
    checker.isTypeAssignableTo(source.type, target.type);
  const currentPlaces = placesOf(program, 'current', current);
  const breaks: string[] = [];
  const objects = new Map<ts.Type, { path: string; before: Place; now: Place }>();

  for (const [path, before] of placesOf(program, 'released', released)) {
    const now = currentPlaces.get(path);
    if (!now) {
      breaks.push(`${path} is gone`);
      continue;
    }
    const { role } = before;
    if (role !== 'parameter' && !fits(now, before)) breaks.push(`${path} cannot be used as before`);
    const isBuilt = role !== 'value' && role !== 'class';
    if (isBuilt && !fits(before, now)) breaks.push(`${path} cannot be built as before`);
    const type = checker.getNonNullableType(before.type);
    const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
    if (isObject && type.getCallSignatures().length === 0 && !objects.has(before.type)) {
      objects.set(before.type, { path, before, now });
    }
  }

  for (const source of objects.values()) {
    if (source.before.role === 'parameter') continue;
    for (const target of objects.values()) {
      if (target.before.role === 'class' || !fits(source.before, target.before)) continue;
      if (!fits(source.now, target.now))
        breaks.push(`${source.path} no longer fits ${target.path}`);
    }
  }
  return breaks;
}
