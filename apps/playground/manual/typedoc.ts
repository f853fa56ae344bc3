/** Runs TypeDoc with its Markdown plugin. */
import { join } from 'node:path';
import {
  Application,
  Comment,
  CommentTag,
  Converter,
  normalizePath,
  ReflectionFlag,
  ReflectionKind,
  TSConfigReader,
  type ProjectReflection,
  type Reflection,
  type TypeDocOptions,
} from 'typedoc';
import {
  load as markdown,
  type MarkdownApplication,
  type PluginOptions,
} from 'typedoc-plugin-markdown';
// @ts-expect-error This plugin has no types.
import { load as missingExports } from 'typedoc-plugin-missing-exports';

export interface Entry {
  /** What users import, such as `@dopql/bwt/steps`. */
  specifier: string;
  /** The path of its source file, with forward slashes. */
  source: string;
  /** Its page is `README.md` in this folder of the output. */
  folder: string;
}

const NOT_EXPORTED = 'Not exported';

const OPTIONS: TypeDocOptions & PluginOptions & { placeInternalsInOwningModule: boolean } = {
  router: 'module',
  readme: 'none',
  cleanOutputDir: false,
  disableSources: true,
  disableGit: true,
  excludeInternal: true,
  excludeProtected: true,
  placeInternalsInOwningModule: true,
  // Members that come from Error, Transform and the like are documented elsewhere.
  excludeExternals: true,
  // That is the `typecheck` task's job.
  skipErrorChecking: true,
  logLevel: 'Warn',
  groupOrder: ['Functions', 'Namespaces', 'Variables', 'Classes', '*', NOT_EXPORTED],
  hidePageHeader: true,
  hideBreadcrumbs: true,
  useHTMLEncodedBrackets: true,
  sanitizeComments: true,
  expandParameters: true,
  expandObjects: true,
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  typeAliasPropertiesFormat: 'table',
  // A table has no room for the examples of an object's methods, such as `lzw.encode`.
  typeDeclarationFormat: 'list',
  propertyMembersFormat: 'table',
  tableColumnSettings: { hideDefaults: true, hideInherited: true, hideOverrides: true },
};

/** The ids of `roots`, and of the declarations that their types lead to. */
function reachable(app: Application, project: ProjectReflection, roots: Set<number>): Set<number> {
  const { children = [] } = app.serializer.projectToObject(project, normalizePath(process.cwd()));
  const ids = new Set(roots);
  for (const id of ids) {
    const declaration = children.find((child) => child.id === id);
    // `stringify` serves to visit every nested type.
    JSON.stringify(declaration, (key, value) => {
      if (value?.type === 'reference' && key !== 'overwrites') ids.add(value.target);
      return value;
    });
  }
  return ids;
}

/** Puts the types that `missingExports` adds in a group of their own, since nobody can import them. */
function separateUnexported(app: Application): void {
  let exported = new Set<number>();
  app.converter.on(
    Converter.EVENT_RESOLVE_BEGIN,
    ({ project }) => {
      exported = new Set(project.children?.map(({ id }) => id));
    },
    Infinity,
  );
  app.converter.on(
    Converter.EVENT_RESOLVE_BEGIN,
    ({ project }) => {
      const used = reachable(app, project, exported);
      for (const one of project.children?.filter(({ id }) => !exported.has(id)) ?? []) {
        // Some were added for private members, which TypeDoc has removed by now.
        if (!used.has(one.id)) project.removeReflection(one);
        one.comment ??= new Comment();
        one.comment.blockTags.push(
          new CommentTag('@group', [{ kind: 'text', text: NOT_EXPORTED }]),
        );
      }
    },
    -1,
  );
}

/** Shows `options = {}` as `options?`, and hides initializers, which name private variables. */
function hideInitializers(app: Application): void {
  app.converter.on(Converter.EVENT_RESOLVE, (_, reflection) => {
    if (reflection.isParameter() && reflection.defaultValue) {
      reflection.setFlag(ReflectionFlag.Optional);
    }
    if (reflection.isDeclaration() && reflection.kindOf(ReflectionKind.Property)) {
      delete reflection.defaultValue;
    }
  });
}

/** Opens each page with links to its exports. */
function listExports({ renderer }: MarkdownApplication): void {
  renderer.markdownHooks.on('content.begin', (context) => {
    const { groups = [] } = context.page.model as ProjectReflection;
    const link = (one: Reflection): string => `[\`${one.name}\`](${context.urlTo(one)})`;
    return groups
      .filter(({ title }) => title !== NOT_EXPORTED)
      .map(({ title, children }) => `- **${title}:** ${children.map(link).join(', ')}`)
      .join('\n');
  });
}

export async function writeMarkdown(
  tsconfig: string,
  entries: Entry[],
  output: string,
): Promise<void> {
  const app = await Application.bootstrapWithPlugins(
    {
      ...OPTIONS,
      plugin: [markdown, missingExports, separateUnexported, hideInitializers],
      tsconfig,
      entryPoints: entries.map(({ source }) => source),
    },
    [new TSConfigReader()],
  );
  listExports(app as MarkdownApplication);
  // One TypeScript program serves all entries. Each is converted alone, so that its page has the
  // types that it shares with others, and not a link to whichever package comes first.
  const entryPoints = app.getEntryPoints() ?? [];
  for (const { specifier, source, folder } of entries) {
    const own = entryPoints.filter(({ sourceFile }) => sourceFile.fileName === source);
    if (own.length === 0) throw new Error(`TypeDoc cannot read ${specifier}`);
    const project = app.converter.convert(own);
    project.name = specifier;
    await app.outputs.writeOutput({ name: 'markdown', path: join(output, folder) }, project);
  }
  if (app.logger.hasErrors()) throw new Error('TypeDoc failed: see the errors above');
}
