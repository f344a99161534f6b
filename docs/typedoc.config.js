import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { Converter, ReflectionKind } from 'typedoc';

const packages = join(import.meta.dirname, '../packages');

const entryPoints = readdirSync(packages).flatMap((name) => {
  const { exports } = JSON.parse(readFileSync(join(packages, name, 'package.json'), 'utf8'));
  return Object.keys(exports)
    .filter((subpath) => !subpath.endsWith('.json') && subpath !== './internal')
    .map((subpath) => posix.join('../packages', name, 'src', subpath, 'index.ts'));
});

function nameForReaders(app) {
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    // TypeDoc names a module by its folder, `io/src/node`; a reader imports `@gait/io/node`.
    for (const module of project.getChildrenByKind(ReflectionKind.Module)) {
      module.name = `@gait/${module.name.replace('/src', '')}`;
    }
    for (const parameter of project.getReflectionsByKind(ReflectionKind.Parameter)) {
      if (parameter.name === '__namedParameters') parameter.name = 'options';
    }
  });
}

export default {
  name: 'API reference',
  entryPoints,
  tsconfig: '../tsconfig.json',
  out: 'api',
  plugin: ['typedoc-plugin-markdown', nameForReaders],
  readme: 'none',
  logLevel: 'Warn',
  skipErrorChecking: true,
  disableSources: true,
  excludeExternals: true,
  validation: { notExported: false },
  groupOrder: ['Functions', 'Variables', 'Classes', '*'],
  router: 'module',
  entryFileName: 'index',
  excludeScopesInPaths: true,
  // TypeDoc and VitePress make different anchors of a heading, so TypeDoc writes its own.
  useHTMLAnchors: true,
  anchorPrefix: 'api-',
  hidePageHeader: true,
  hideBreadcrumbs: true,
  sanitizeComments: true,
  parametersFormat: 'table',
  interfacePropertiesFormat: 'table',
  classPropertiesFormat: 'table',
  typeAliasPropertiesFormat: 'table',
  typeDeclarationFormat: 'table',
  propertyMembersFormat: 'table',
  tableColumnSettings: { hideInherited: true, hideModifiers: true, hideOverrides: true },
};
