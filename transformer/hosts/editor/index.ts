/**
 * The language-service plugin, `"name": "heddle/editor"`. tsserver ignores package.json's `exports`, so `typesVersions`
 * leads it here.
 */
import type ts from "typescript";
import { EditorProject } from "./project.js";

/** tsserver makes the plugin again whenever the tsconfig changes, and hands it the service that it has already wrapped. */
const WRAPPED = Symbol.for("heddle.editor");

function editor({ typescript }: { readonly typescript: typeof ts }): ts.server.PluginModule {
  return {
    create(info) {
      const service = info.languageService;
      if (WRAPPED in info.project) return service;
      Object.assign(info.project, { [WRAPPED]: true });
      const project = new EditorProject(typescript, info);
      return {
        ...service,
        getSemanticDiagnostics: (fileName) => [
          ...service.getSemanticDiagnostics(fileName),
          ...project.diagnostics(fileName),
        ],
        getQuickInfoAtPosition(fileName, position, ...rest) {
          const own = service.getQuickInfoAtPosition(fileName, position, ...rest);
          const ours = own && project.hover(fileName, position);
          if (!ours?.length) return own;
          const above = own?.documentation?.length ? [...own.documentation, { kind: "text", text: "\n\n" }] : [];
          return own && { ...own, documentation: [...above, ...ours] };
        },
        getDefinitionAndBoundSpan(fileName, position) {
          const own = service.getDefinitionAndBoundSpan(fileName, position);
          const ours = project.definitions(fileName, position);
          if (!ours) return own;
          const textSpan = own?.definitions?.length ? own.textSpan : ours.textSpan;
          return { textSpan, definitions: together(own?.definitions, ours.definitions) };
        },
        getDefinitionAtPosition(fileName, position, ...rest: []) {
          const own = service.getDefinitionAtPosition(fileName, position, ...rest);
          const ours = project.definitions(fileName, position);
          return ours ? together(own, ours.definitions) : own;
        },
      };
    },
  };
}

function together(own: readonly ts.DefinitionInfo[] = [], ours: readonly ts.DefinitionInfo[] = []) {
  const placeOf = ({ fileName, textSpan }: ts.DefinitionInfo) => `${textSpan.start} ${fileName}`;
  const known = new Set(own.map(placeOf));
  return [...own, ...ours.filter((one) => !known.has(placeOf(one)) && known.add(placeOf(one)))];
}

export = editor;
