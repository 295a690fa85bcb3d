/** Finds the libraries that the project has opted in to, by importing from them or by listing them. */
import { posix } from "node:path";
import { append } from "../../context.js";
import { report } from "../../diagnostics/catalogue.js";
import type { Place } from "../../diagnostics/diagnostic.js";
import { Decoder, type LibraryDecl } from "../../library/decode.js";
import { FORMAT, type OwnClass } from "../../library/format.js";
import type { Origin } from "../declarations.js";
import type { AnnotationDecl, AnnotationUse, Constant } from "../markers.js";
import type { Library, ScopeCall } from "../model.js";
import { specifierIn, targetOf } from "./imports.js";
import { withoutExtension, type FoundManifest } from "./paths.js";
import type { Reader } from "./reader.js";

/** One way in to a library. */
interface Way {
  readonly specifier: string;
  /** The `.d.ts` file that it leads to. */
  readonly target: string;
  readonly place: Place;
  /** False when only another library asks for it. */
  readonly isDirect: boolean;
}

const NOWHERE: Place = { file: "", start: 0, end: 0 };

export class Libraries {
  private readonly ways = new Map<FoundManifest, Way[]>();
  private readonly decoders = new Map<FoundManifest, Decoder | undefined>();

  constructor(private readonly reader: Reader) {}

  read(listed: readonly string[]): Library[] {
    const { reader } = this;
    for (const file of reader.scans.keys()) {
      for (const node of file.statements.flatMap((statement) => specifierIn(reader, statement) ?? [])) {
        const target = targetOf(reader, node);
        if (target?.isDeclarationFile)
          this.add({ specifier: node.text, target: target.fileName, place: reader.placeOf(node), isDirect: true });
      }
    }
    for (const specifier of listed) this.follow(specifier, NOWHERE, undefined);
    for (const [found, [way]] of this.ways)
      for (const specifier of this.decoderOf(found)?.shelf.manifest.uses ?? [])
        this.follow(specifier, way?.place ?? NOWHERE, this.nameOf(found));
    return [...this.ways.keys()]
      .sort((a, b) => (this.nameOf(a) < this.nameOf(b) ? -1 : 1))
      .flatMap((found) => this.libraryOf(found) ?? []);
  }

  /** What a manifest says of a class that a `.d.ts` file declares. */
  classIn(fileName: string, key: string): LibraryDecl | undefined {
    const decoder = this.decoderFor(fileName);
    return decoder?.shelf.manifest.types[key]?.own ? decoder.decl(key) : undefined;
  }

  documentedIn(fileName: string, key: string): readonly AnnotationUse[] {
    const decoder = this.decoderFor(fileName);
    const marks = decoder?.shelf.manifest.documented?.[key];
    return marks ? decoder.marks(marks).annotations : [];
  }

  annotationIn(fileName: string, key: string): AnnotationDecl | undefined {
    const decoder = this.decoderFor(fileName);
    return decoder?.shelf.manifest.annotations[key] ? decoder.annotation(key) : undefined;
  }

  annotations(): AnnotationDecl[] {
    return [...this.ways.keys()]
      .flatMap((found) => this.decoderOf(found) ?? [])
      .flatMap((decoder) => Object.keys(decoder.shelf.manifest.annotations).map((key) => decoder.annotation(key)));
  }

  private add(way: Way): boolean {
    const found = this.reader.paths.manifestFor(way.target);
    if (found) append(this.ways, found, way);
    return found !== undefined;
  }

  private follow(specifier: string, place: Place, user: string | undefined): void {
    const { ts, program, paths, compiler, diagnostics } = this.reader;
    const host = {
      readFile: (path: string) => compiler.readFile(path),
      fileExists: (path: string) => compiler.readFile(path) !== undefined,
      realpath: ts.sys?.realpath,
    };
    const from = posix.join(paths.projectFolder, "index.ts");
    const [target] = ([ts.ModuleKind.ESNext, ts.ModuleKind.CommonJS] as const).flatMap(
      (mode) =>
        ts.resolveModuleName(specifier, from, program.getCompilerOptions(), host, undefined, undefined, mode)
          .resolvedModule?.resolvedFileName ?? [],
    );
    if (target && this.add({ specifier, target, place, isDirect: !user })) return;
    diagnostics.push(report("missingLibrary", place, { specifier, user, isInstalled: target !== undefined }));
  }

  private nameOf(found: FoundManifest): string {
    const owner = this.reader.paths.packageOf(found.folder);
    return owner && owner !== this.reader.paths.packageOf(this.reader.paths.projectFolder)
      ? owner.name
      : this.reader.paths.relative(found.folder, this.reader.paths.projectFolder);
  }

  /** The package's entry point that a specifier names. Undefined for a relative path or an alias. */
  private subpathOf(found: FoundManifest, { specifier }: Way): string | undefined {
    const name = this.nameOf(found);
    return `${specifier}/`.startsWith(`${name}/`) && !name.startsWith(".")
      ? `.${specifier.slice(name.length)}`
      : undefined;
  }

  private decoderFor(fileName: string): Decoder | undefined {
    const found = this.reader.paths.manifestFor(fileName);
    return found && this.decoderOf(found);
  }

  private decoderOf(found: FoundManifest): Decoder | undefined {
    if (this.decoders.has(found)) return this.decoders.get(found);
    const { manifest } = found;
    const name = this.nameOf(found);
    const place = { ...(this.ways.get(found)?.[0]?.place ?? NOWHERE), library: name };
    const isWhole =
      manifest &&
      typeof manifest.keyPrefix === "string" &&
      Array.isArray(manifest.uses) &&
      manifest.types &&
      manifest.annotations;
    const decoder =
      manifest?.format === FORMAT && isWhole
        ? new Decoder({
            name,
            manifest,
            place,
            originOf: (own) => this.originOf(found, own),
            scriptAt: (path) => scriptAt(found, path),
            elsewhere: (key) => this.anywhere(key),
          })
        : undefined;
    this.decoders.set(found, decoder);
    if (decoder) return decoder;
    const isUnknown = manifest?.format !== undefined && manifest.format !== FORMAT;
    this.reader.diagnostics.push(
      isUnknown
        ? report("manifestVersion", place, { name, found: JSON.stringify(manifest.format), known: FORMAT })
        : report("damagedManifest", place, { name, reason: "it is not the JSON that Heddle writes" }),
    );
    return undefined;
  }

  private anywhere(key: string): LibraryDecl | undefined {
    const decoders = [...this.ways.keys()].map((found) => this.decoderOf(found));
    return decoders.find((decoder) => decoder?.shelf.manifest.types[key]?.own)?.decl(key);
  }

  private libraryOf(found: FoundManifest): Library | undefined {
    const decoder = this.decoderOf(found);
    if (!decoder) return undefined;
    const { name, manifest, place } = decoder.shelf;
    const ways = this.ways.get(found) ?? [];
    const isBroughtBy = ({ onlyWith }: OwnClass, way: Way) => {
      const subpath = this.subpathOf(found, way);
      return !onlyWith || subpath === undefined || onlyWith.includes(subpath);
    };
    try {
      const brought = (some: readonly Way[]) =>
        Object.entries(manifest.types).flatMap(([key, { own }]) =>
          own && some.some((way) => isBroughtBy(own, way)) ? [decoder.decl(key)] : [],
        );
      const classes = brought(ways);
      // Decoded now, so that damage is reported here and not met halfway through the build.
      for (const decl of classes)
        void [decl.members, decl.markers, decl.extends, decl.implements, decl.constructorParameters, decl.advisedBy];
      for (const key of Object.keys(manifest.annotations)) decoder.annotation(key);
      for (const marks of Object.values(manifest.documented ?? {})) decoder.marks(marks);
      const provisions = manifest.provisions?.map(({ type, tags, name: given }): Constant => {
        const provision = {
          place,
          callee: place,
          list: place,
          args: [],
          type: decoder.type(type),
          tags: decoder.tags(tags),
          name: given === undefined ? undefined : decoder.constant(given),
        };
        return { kind: "provision", provision, place };
      });
      const scopeCalls: ScopeCall[] = provisions
        ? [{ container: { kind: "unknown", place }, provisions: { kind: "array", items: provisions, place } }]
        : [];
      const direct = ways.filter(({ isDirect }) => isDirect);
      const specifiers = direct
        .filter((way) => this.subpathOf(found, way) !== undefined && brought([way]).length > 0)
        .map(({ specifier }) => specifier);
      return { name, specifiers, classes, weaving: brought(direct), scopeCalls };
    } catch (error) {
      this.decoders.set(found, undefined);
      this.reader.diagnostics.push(report("damagedManifest", place, { name, reason: (error as Error).message }));
      return undefined;
    }
  }

  /** Generated imports take the same way in as the project's own. */
  private originOf(found: FoundManifest, { entry, file, path }: OwnClass): Origin | undefined {
    const { paths } = this.reader;
    const name = this.nameOf(found);
    const ways = this.ways.get(found) ?? [];
    const script = scriptAt(found, file);
    const [way] = ways;
    if (!way || ways.some((one) => this.subpathOf(found, one) !== undefined)) {
      if (entry) return { specifier: name + entry.subpath.slice(1), path: entry.path };
      return path && { specifier: `${name}/${paths.relative(script, paths.packageOf(found.folder)?.folder)}`, path };
    }
    const namesFile = posix.basename(withoutExtension(way.specifier)) === posix.basename(withoutExtension(way.target));
    const folder = namesFile ? posix.dirname(way.specifier) : way.specifier;
    const specifier = posix.join(
      folder,
      paths.relative(posix.join(found.folder, file), posix.dirname(paths.absolute(way.target))),
    );
    const base = way.place.file ? posix.dirname(paths.absolute(way.place.file)) : paths.projectFolder;
    return (
      path && (way.specifier.startsWith(".") ? { script: posix.join(base, specifier), path } : { specifier, path })
    );
  }
}

function scriptAt({ folder, manifest }: FoundManifest, path: string): string {
  return posix.join(folder, manifest?.outDir ?? "", path);
}
